//! Finds where a path through an automaton can be of any length.

use std::collections::BTreeSet;

use super::Dfa;
use crate::id::{ClassId, StateId};

/// Whether each node of a graph is in a cycle, or can be reached from one.
pub(crate) fn behind_cycles(successors: &[Vec<usize>]) -> Vec<bool> {
    let mut entrances = vec![0_usize; successors.len()];
    successors.iter().flatten().for_each(|&to| entrances[to] += 1);
    let mut free = Vec::from_iter((0..successors.len()).filter(|&node| entrances[node] == 0));
    while let Some(node) = free.pop() {
        for &to in &successors[node] {
            entrances[to] -= 1;
            free.extend((entrances[to] == 0).then_some(to));
        }
    }
    entrances.into_iter().map(|count| count > 0).collect()
}

/// Whether each node is in a cycle, or can reach one.
pub(crate) fn before_cycles(successors: &[Vec<usize>]) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&to| predecessors[to].push(from));
    }
    behind_cycles(&predecessors)
}

impl<L> Dfa<L> {
    /// The moves between open states that can be reached from `sources` through such states.
    fn open_graph(
        &self,
        mut sources: Vec<StateId>,
        is_open: impl Fn(StateId) -> bool,
    ) -> Vec<Vec<usize>> {
        let is_open: Vec<bool> = self.states().map(is_open).collect();
        let mut successors = vec![Vec::new(); self.state_count()];
        let mut last_source = vec![usize::MAX; self.state_count()];
        let mut is_waiting = is_open.clone();
        while let Some(state) = sources.pop() {
            if !state.is_live() || !std::mem::take(&mut is_waiting[state.index()]) {
                continue;
            }
            let mut row = self.row(state);
            while let [to, rest @ ..] = row {
                row = rest;
                if to.is_live() && is_open[to.index()] && last_source[to.index()] != state.index() {
                    last_source[to.index()] = state.index();
                    successors[state.index()].push(to.index());
                    sources.push(*to);
                }
            }
        }
        successors
    }

    /// Whether each state is reached from `sources` through open states, and can stay in such for ever.
    pub(crate) fn can_stay_open(
        &self,
        sources: Vec<StateId>,
        is_open: impl Fn(StateId) -> bool,
    ) -> Vec<bool> {
        before_cycles(&self.open_graph(sources, is_open))
    }

    /// The states that such a path can be in once it has met a loop.
    pub(crate) fn states_in_and_after_loops(
        &self,
        sources: Vec<StateId>,
        is_open: impl Fn(StateId) -> bool,
    ) -> Vec<StateId> {
        let behind = behind_cycles(&self.open_graph(sources, is_open));
        self.states().filter(|state| behind[state.index()]).collect()
    }

    /// The classes that such a path can read in and between its loops.
    pub(crate) fn looping_classes(
        &self,
        sources: Vec<StateId>,
        is_open: impl Fn(StateId) -> bool,
    ) -> BTreeSet<ClassId> {
        let graph = self.open_graph(sources, is_open);
        let (behind, before) = (behind_cycles(&graph), before_cycles(&graph));
        let moves =
            self.states().filter(|from| behind[from.index()]).flat_map(|from| self.moves(from));
        moves.filter(|(_, to)| before[to.index()]).map(|(class, _)| class).collect()
    }
}
