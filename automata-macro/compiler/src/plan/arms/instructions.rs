//! Turns the graph of a round into chains of instructions, in which equal tails are one.
//!
//! A state passes its loop, and looks at the next letter to choose a move. Only then does it update the registers,
//! and take that letter.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use automata_layout::arms::Op;

use super::graph::{Graph, Node};
use crate::id::{LinkId, RuleId, StateId};
use crate::plan::nesting::Nesting;

/// Ranges, each a first letter and a count of further ones.
pub(super) type Set = Vec<[u8; 2]>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Instruction {
    /// Does nothing. It is where a state begins.
    Entry,
    One(Set),
    Plus(Set),
    Star(Set),
    If(Set, LinkId),
    /// A target and a source register.
    Update([u8; 2]),
    Accept(RuleId),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub(super) instruction: Instruction,
    pub(super) next: Option<LinkId>,
}

/// The first link is the start.
pub(super) fn chains(graph: &Graph) -> Vec<Link> {
    let entry = Link { instruction: Instruction::Entry, next: None };
    let mut chains = Chains {
        graph,
        nesting: graph.nesting(),
        links: vec![entry; graph.nodes.len()],
        ids: BTreeMap::new(),
    };
    for (id, node) in graph.nodes.iter().enumerate() {
        if let Node::State { at_end } = *node {
            chains.links[id].next = Some(chains.state(StateId::new(id), at_end));
        }
    }
    chains.links
}

/// A move, or with `None` the end of the input.
struct Edge<'a> {
    letters: Option<&'a [RangeInclusive<u8>]>,
    updates: &'a [[u8; 2]],
    to: StateId,
}

struct Chains<'a> {
    graph: &'a Graph,
    nesting: Nesting,
    /// First the entry of each node of the graph.
    links: Vec<Link>,
    ids: BTreeMap<Link, LinkId>,
}

impl<'a> Chains<'a> {
    fn state(&mut self, id: StateId, at_end: StateId) -> LinkId {
        let mut edges = Vec::new();
        for (&to, letters) in &self.graph.moves[id.index()] {
            let parts = letters.chunks(Op::MAX_RANGES).skip(usize::from(to == id));
            edges.extend(parts.map(|letters| self.edge(Some(letters), to)));
        }
        // The last edge needs no test beforehand, and its chain comes next. The others may then jump into that.
        let ranges = |edge: &Edge| edge.letters.map_or(usize::MAX, <[_]>::len);
        let is_set = |edge: &Edge| !matches!(edge.letters, Some([only]) if only.len() == 1);
        edges.sort_by_key(|edge| (is_set(edge), std::cmp::Reverse(self.nesting.label(edge.to)), ranges(edge)));
        edges.extend(at_end.is_live().then(|| self.edge(None, at_end)));

        let mut common = edges.first().map_or(&[][..], |first| first.updates);
        match edges.iter().all(|edge| edge.updates == common) {
            true => edges.iter_mut().for_each(|edge| edge.updates = &[]),
            false => common = &[],
        }
        let (mut tested, mut sets) = (Vec::new(), Vec::new());
        tested.extend(self.looping(id).iter().flat_map(|letters| letters.iter().cloned()));
        for letters in edges.iter().flat_map(|edge| edge.letters) {
            sets.push(self.set(letters, &tested));
            tested.extend(letters.iter().cloned());
        }

        let mut chain = None;
        for (index, edge) in edges.iter().enumerate().rev() {
            let (set, is_tested) = (sets.get(index), chain.is_some());
            let own = self.take(edge, set, is_tested);
            chain = Some(match set.filter(|_| is_tested) {
                Some(set) => self.link(Instruction::If(set.clone(), own), chain),
                None => own,
            });
        }
        let chain = self.updating(common, chain.expect("a minimal DFA can reach a match from each state"));
        match self.looping(id).filter(|_| !self.is_entered_by_plus(id)) {
            Some(letters) => self.link(Instruction::Star(self.set(letters, &[])), Some(chain)),
            None => chain,
        }
    }

    fn edge(&self, letters: Option<&'a [RangeInclusive<u8>]>, to: StateId) -> Edge<'a> {
        match &self.graph.nodes[to.index()] {
            Node::Update { updates, to } => Edge { letters, updates, to: *to },
            _ => Edge { letters, updates: &[], to },
        }
    }

    /// The chain that follows an edge. `is_tested` says that its letter is known to be next.
    fn take(&mut self, edge: &Edge<'_>, set: Option<&Set>, is_tested: bool) -> LinkId {
        let entry = Some(LinkId(edge.to.0));
        let chain = match (&self.graph.nodes[edge.to.index()], set) {
            (Node::Accept(rule), _) => self.link(Instruction::Accept(*rule), None),
            (_, Some(_)) if self.is_entered_by_plus(edge.to) => {
                self.link(Instruction::Plus(self.set(edge.letters.unwrap_or_default(), &[])), entry)
            }
            (_, Some(set)) if !is_tested || self.looping(edge.to) != edge.letters => {
                self.link(Instruction::One(set.clone()), entry)
            }
            _ => LinkId(edge.to.0),
        };
        self.updating(edge.updates, chain)
    }

    fn looping(&self, id: StateId) -> Option<&'a [RangeInclusive<u8>]> {
        self.graph.moves[id.index()].get(&id)?.chunks(Op::MAX_RANGES).next()
    }

    /// Whether the letters of a state's loop are those of the only other move to it, as in `\d+`.
    fn is_entered_by_plus(&self, id: StateId) -> bool {
        let Some(looping) = self.graph.moves[id.index()].get(&id) else { return false };
        let Some(mut from) = self.nesting.only_entrance(id) else { return false };
        let mut to = id;
        if let Node::Update { .. } = self.graph.nodes[from.index()] {
            let Some(state) = self.nesting.only_entrance(from) else { return false };
            (from, to) = (state, from);
        }
        looping.len() <= Op::MAX_RANGES && self.graph.moves[from.index()].get(&to) == Some(looping)
    }

    /// The fewest ranges that hold `letters`. They may also hold what was `tested` before.
    fn set(&self, letters: &[RangeInclusive<u8>], tested: &[RangeInclusive<u8>]) -> Set {
        let is_free = |letter: u8| {
            letter > self.graph.last_letter || tested.iter().any(|range| range.contains(&letter))
        };
        let bridges = |last: u8, first: u8| {
            (1..first.wrapping_sub(last)).all(|step| is_free(last.wrapping_add(step)))
        };
        let mut ends: Vec<[u8; 2]> = Vec::new();
        for range in letters {
            match ends.last_mut().filter(|[_, last]| bridges(*last, *range.start())) {
                Some([_, last]) => *last = *range.end(),
                None => ends.push([*range.start(), *range.end()]),
            }
        }
        if let [[first, _], .., [wrapping, last]] = &mut ends[..] {
            if bridges(*last, *first) {
                *first = *wrapping;
                ends.pop();
            }
        }
        ends.into_iter().map(|[first, last]| [first, last.wrapping_sub(first)]).collect()
    }

    fn updating(&mut self, updates: &[[u8; 2]], next: LinkId) -> LinkId {
        updates.iter().rev().fold(next, |next, &update| self.link(Instruction::Update(update), Some(next)))
    }

    fn link(&mut self, instruction: Instruction, next: Option<LinkId>) -> LinkId {
        *self.ids.entry(Link { instruction, next }).or_insert_with_key(|link| {
            self.links.push(link.clone());
            LinkId::new(self.links.len() - 1)
        })
    }
}
