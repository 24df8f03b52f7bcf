//! Turns the graph of a round into chains of instructions, in which equal tails are one.
//!
//! A state passes its loop, and looks at the next letter to choose a move. Only then does it update the registers,
//! and take that letter.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::graph::{Edge, Graph, Target, Update};
use crate::id::{LinkId, RuleId, StateId};

/// Ranges, each a first and a last letter. One may wrap round from 255 to 0.
pub(super) type Set = Vec<[u8; 2]>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Instruction {
    /// Takes a letter.
    One(Set),
    /// Takes one if it is next.
    Maybe(Set),
    /// Takes any number.
    Star(Set),
    /// Goes on at that link if such a letter is next, without taking it.
    If(Set, LinkId),
    Update(Update),
    /// The arm matches if the input ends here. Otherwise the chain goes on, if it has more.
    Accept(RuleId),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub(super) instruction: Instruction,
    pub(super) next: Option<LinkId>,
}

pub(super) struct Chains {
    links: Vec<Link>,
    pub(super) start: LinkId,
}

impl Chains {
    pub(super) fn new(graph: &Graph) -> Self {
        // Until all are built, a link to a state has the id of that state.
        let mut builder =
            Builder { graph, arms: graph.arms_ahead(), links: Vec::new(), ids: BTreeMap::new() };
        let entries =
            Vec::from_iter((0..graph.states.len()).map(|id| builder.state(StateId::new(id))));
        let settle = |id: &mut LinkId| {
            while let Some(&entry) = entries.get(id.index()) {
                *id = entry;
            }
            *id = LinkId::new(id.index() - entries.len());
        };
        let (mut links, mut start) = (builder.links, LinkId(0));
        settle(&mut start);
        for Link { instruction, next } in &mut links {
            next.iter_mut().for_each(settle);
            if let Instruction::If(_, target) = instruction {
                settle(target);
            }
        }
        Self { links, start }
    }

    pub(super) fn len(&self) -> usize {
        self.links.len()
    }

    pub(super) fn get(&self, id: LinkId) -> &Link {
        &self.links[id.index()]
    }
}

struct Builder<'a> {
    graph: &'a Graph,
    /// For each state. The input is taken to be for any one arm, so the edge with the most is tested first.
    arms: Vec<usize>,
    links: Vec<Link>,
    ids: BTreeMap<Link, LinkId>,
}

impl Builder<'_> {
    fn state(&mut self, id: StateId) -> LinkId {
        let mut edges = Vec::from_iter(&self.graph.states[id.index()]);
        let looping = edges
            .iter()
            .position(|edge| edge.is_loop_of(id))
            .map(|index| &edges.remove(index).letters);
        let is_common = edges.iter().all(|edge| edge.updates == edges[0].updates);
        let common = if is_common { &edges[0].updates[..] } else { &[] };
        let (updates, chain) = match (self.graph.as_entrance(id), self.graph.as_option(id)) {
            (Some((updates, entered)), _) => (updates, LinkId(entered.0)),
            (_, Some((letters, rest))) if is_common => (
                common,
                self.link(Instruction::Maybe(self.set(letters, &[])), Some(LinkId(rest.0))),
            ),
            _ => (common, self.choice(edges, common.len(), looping.cloned().unwrap_or_default())),
        };
        let chain = self.updating(updates, chain);
        looping.map_or(chain, |letters| {
            self.link(Instruction::Star(self.set(letters, &[])), Some(chain))
        })
    }

    /// Chooses among edges whose first `done` updates are done. No letter that was `tested` can be next.
    fn choice(
        &mut self,
        mut edges: Vec<&Edge>,
        done: usize,
        mut tested: Vec<RangeInclusive<u8>>,
    ) -> LinkId {
        // The last edge needs no test beforehand, and its chain comes next. The others may then jump into that.
        edges.sort_by_key(|Edge { letters, updates, to }| {
            let is_one_letter = matches!(&letters[..], [only] if only.len() == 1);
            let arms = if let Target::State(to) = to { self.arms[to.index()] } else { 0 };
            let is_end = letters.is_empty();
            let has_updates = updates.len() > done;
            (is_end && has_updates, !is_end, !is_one_letter, has_updates, Reverse((arms, *to)))
        });
        let mut sets = Vec::new();
        for edge in &edges {
            sets.push(self.set(&edge.letters, &tested));
            tested.extend(edge.letters.iter().cloned());
        }
        let mut chain = None;
        for (edge, set) in edges.iter().zip(sets).rev() {
            let taken = match edge.to {
                Target::Accept(rule) => self.link(Instruction::Accept(rule), chain.take()),
                Target::State(to) => self.take(edge, to, &set, chain.is_some()),
            };
            let own = self.updating(&edge.updates[done..], taken);
            chain = Some(chain.map_or(own, |_| self.link(Instruction::If(set, own), chain)));
        }
        chain.expect("a minimal DFA can reach a match from each state")
    }

    /// The chain that takes the letter of an edge. `is_tested` says that such a letter is known to be next.
    fn take(&mut self, edge: &Edge, to: StateId, set: &Set, is_tested: bool) -> LinkId {
        let looping = self.graph.states[to.index()].iter().find(|edge| edge.is_loop_of(to));
        match (looping.is_some_and(|looping| looping.letters == edge.letters), is_tested) {
            (true, true) => LinkId(to.0),
            (true, false) => {
                self.link(Instruction::One(self.set(&edge.letters, &[])), Some(LinkId(to.0)))
            }
            (false, _) => self.link(Instruction::One(set.clone()), Some(LinkId(to.0))),
        }
    }

    /// The fewest ranges that hold `letters`. They may also hold what was `tested` before.
    fn set(&self, letters: &[RangeInclusive<u8>], tested: &[RangeInclusive<u8>]) -> Set {
        let is_free = |letter: u8| {
            letter > self.graph.last_letter || tested.iter().any(|range| range.contains(&letter))
        };
        let bridges = |last: u8, first: u8| {
            (1..first.wrapping_sub(last)).all(|step| is_free(last.wrapping_add(step)))
        };
        let mut set = Set::new();
        for range in letters {
            match set.last_mut().filter(|[_, last]| bridges(*last, *range.start())) {
                Some([_, last]) => *last = *range.end(),
                None => set.push([*range.start(), *range.end()]),
            }
        }
        if let [[first, _], .., [wrapping, last]] = &mut set[..] {
            if bridges(*last, *first) {
                *first = *wrapping;
                set.pop();
            }
        }
        set
    }

    fn updating(&mut self, updates: &[Update], next: LinkId) -> LinkId {
        updates
            .iter()
            .rev()
            .fold(next, |next, &update| self.link(Instruction::Update(update), Some(next)))
    }

    fn link(&mut self, instruction: Instruction, next: Option<LinkId>) -> LinkId {
        *self.ids.entry(Link { instruction, next }).or_insert_with_key(|link| {
            self.links.push(link.clone());
            LinkId::new(self.graph.states.len() + self.links.len() - 1)
        })
    }
}
