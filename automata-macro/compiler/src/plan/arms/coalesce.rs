//! Saves registers and copies.
//!
//! While it is open whether a group begins, the tagged DFA holds that position in a register apart. But only the
//! end of a group tells whether it took part. So its start can take the position at once, unless it has a value.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::{Graph, Target, Update, joined};

impl Graph {
    /// The first `tags` registers are those of the groups. Gives the number of registers that are left.
    pub(super) fn coalesce(&mut self, tags: usize) -> usize {
        let copies = BTreeSet::from_iter(
            self.updates().filter_map(|update| Some((update.target, update.source?))),
        );
        let mut names = BTreeMap::new();
        for &(start, apart) in &copies {
            let shares_one =
                |&&(a, b): &&(u8, u8)| [a, b].contains(&start) || [a, b].contains(&apart);
            let is_start = usize::from(start) < tags && start % 2 == 0;
            if is_start
                && copies.iter().filter(shares_one).count() == 1
                && !self.uses_after_writing(start, apart)
            {
                names.insert(apart, start);
            }
        }
        let is_apart =
            |register: &u8| usize::from(*register) >= tags && !names.contains_key(register);
        let others = BTreeSet::from_iter(copies.iter().map(|&(_, source)| source).filter(is_apart));
        names.extend(others.iter().zip(tags..).map(|(&old, new)| (old, new as u8)));
        names.extend((0..tags as u8).map(|tag| (tag, tag)));

        // A register that has no name is never read.
        let renamed = |Update { target, source }: &Update| {
            let (target, source) = (*names.get(target)?, source.map(|source| names[&source]));
            (source != Some(target)).then_some(Update { target, source })
        };
        for edges in &mut self.states {
            edges
                .iter_mut()
                .for_each(|edge| edge.updates = edge.updates.iter().filter_map(renamed).collect());
            *edges = joined(std::mem::take(edges));
        }
        tags + others.len()
    }

    fn updates(&self) -> impl Iterator<Item = &Update> {
        self.states.iter().flatten().flat_map(|edge| &edge.updates)
    }

    /// Whether `apart` is written or read once `start` has a value.
    fn uses_after_writing(&self, start: u8, apart: u8) -> bool {
        let copy = Update { target: start, source: Some(apart) };
        let uses = |update: &Update| update.target == apart || *update == copy;
        let writers = self
            .states
            .iter()
            .flatten()
            .filter(|edge| edge.updates.iter().any(|update| update.target == start));
        if writers.clone().flat_map(|edge| &edge.updates).any(|update| update.target == apart) {
            return true;
        }
        let (mut pending, mut is_seen) =
            (Vec::from_iter(writers.map(|edge| edge.to)), vec![false; self.states.len()]);
        while let Some(to) = pending.pop() {
            let Target::State(state) = to else { continue };
            if !std::mem::replace(&mut is_seen[state.index()], true) {
                let edges = &self.states[state.index()];
                if edges.iter().flat_map(|edge| &edge.updates).any(uses) {
                    return true;
                }
                pending.extend(edges.iter().map(|edge| edge.to));
            }
        }
        false
    }
}
