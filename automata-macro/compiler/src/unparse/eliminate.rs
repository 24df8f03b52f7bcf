//! State elimination: the moves carry patterns, and each state in turn is bypassed.

use std::collections::{BTreeMap, BTreeSet};

use super::too_long;
use super::tree::Tree;
use crate::Error;
use crate::automata::Dfa;
use crate::id::{NodeId, StateId};
use crate::letters::LetterSet;

/// How many times the limit the moves may gain together. Factoring can win some of it back.
const SLACK: usize = 4;

/// The order in which the DFA reads a string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forwards,
    Backwards,
}

/// The pattern of a minimal DFA whose classes have `letters`, unless its language is empty.
pub(super) fn eliminate(
    dfa: &Dfa<bool>,
    letters: &[LetterSet],
    direction: Direction,
    tree: &mut Tree,
) -> Result<Option<NodeId>, Error> {
    if !dfa.start().is_live() {
        return Ok(None);
    }
    let (entry, exit) = (StateId::new(dfa.state_count()), StateId::new(dfa.state_count() + 1));
    let classes = letters.iter().map(|set| tree.letters(set.clone()));
    let classes = classes.collect::<Result<Vec<_>, _>>()?;
    let mut network = Network { tree, states: vec![Links::default(); exit.index() + 1], size: 0 };
    let mut connect = |from, pattern, to| match direction {
        Direction::Forwards => network.connect(from, pattern, to),
        Direction::Backwards => network.connect(to, pattern, from),
    };
    connect(entry, NodeId::EMPTY, dfa.start())?;
    for state in dfa.states() {
        for (class, to) in dfa.moves(state) {
            connect(state, classes[class.index()], to)?;
        }
        if dfa.is_accepting(state) {
            connect(state, NodeId::EMPTY, exit)?;
        }
    }

    let max_len = network.tree.max_len;
    let max_size = network.size + max_len * SLACK;
    let mut costs: Vec<_> = dfa.states().map(|state| network.cost(state)).collect();
    let mut queue: BTreeSet<_> = costs.iter().copied().zip(dfa.states()).collect();
    while let Some((_, state)) = queue.pop_first() {
        for neighbour in network.bypass(state)? {
            if let Some(cost) = costs.get_mut(neighbour.index()) {
                queue.remove(&(*cost, neighbour));
                *cost = network.cost(neighbour);
                queue.insert((*cost, neighbour));
            }
        }
        if network.size > max_size {
            return Err(too_long(max_len));
        }
    }
    let first = if direction == Direction::Forwards { entry } else { exit };
    Ok(network.states[first.index()].outgoing.patterns.values().next().copied())
}

struct Network<'a> {
    tree: &'a mut Tree,
    states: Vec<Links>,
    /// The size of the patterns on all moves.
    size: usize,
}

#[derive(Clone, Default)]
struct Links {
    incoming: Side,
    outgoing: Side,
    own_loop: Side,
}

/// Some moves of a state, by the state at their other end.
#[derive(Clone, Default)]
struct Side {
    patterns: BTreeMap<StateId, NodeId>,
    size: usize,
}

impl Side {
    fn put(&mut self, other: StateId, pattern: NodeId, tree: &Tree) {
        self.patterns.insert(other, pattern);
        self.size += tree.size(pattern);
    }

    fn take(&mut self, other: StateId, tree: &Tree) -> Option<NodeId> {
        self.patterns.remove(&other).inspect(|&pattern| self.size -= tree.size(pattern))
    }
}

impl Network<'_> {
    /// Adds `pattern` to the ways from one state to another.
    fn connect(&mut self, from: StateId, pattern: NodeId, to: StateId) -> Result<(), Error> {
        let pattern = match self.disconnect(from, to) {
            Some(known) => self.tree.union(known, pattern)?,
            None => pattern,
        };
        if from == to {
            self.states[from.index()].own_loop.put(to, pattern, self.tree);
        } else {
            self.states[from.index()].outgoing.put(to, pattern, self.tree);
            self.states[to.index()].incoming.put(from, pattern, self.tree);
        }
        self.size += self.tree.size(pattern);
        Ok(())
    }

    fn disconnect(&mut self, from: StateId, to: StateId) -> Option<NodeId> {
        let pattern = if from == to {
            self.states[from.index()].own_loop.take(to, self.tree)?
        } else {
            self.states[from.index()].outgoing.take(to, self.tree);
            self.states[to.index()].incoming.take(from, self.tree)?
        };
        self.size -= self.tree.size(pattern);
        Some(pattern)
    }

    /// The size of what bypassing a state would copy, then of all that it would join. The second
    /// makes a long chain merge like a balanced tree.
    fn cost(&self, state: StateId) -> (usize, usize) {
        let Links { incoming, outgoing, own_loop } = &self.states[state.index()];
        // In a minimal DFA, every state has a way in and a way out.
        let (ins, outs) = (incoming.patterns.len(), outgoing.patterns.len());
        let copied = (incoming.size.saturating_mul(outs - 1))
            .saturating_add(outgoing.size.saturating_mul(ins - 1))
            .saturating_add(own_loop.size.saturating_mul(ins.saturating_mul(outs) - 1));
        (copied, incoming.size + outgoing.size + own_loop.size)
    }

    /// Replaces each way through a state with one move, and returns its neighbours.
    fn bypass(&mut self, state: StateId) -> Result<Vec<StateId>, Error> {
        let Links { incoming, outgoing, .. } = self.states[state.index()].clone();
        let turns = self.disconnect(state, state).unwrap_or(NodeId::EMPTY);
        let turns = self.tree.repeat(turns, 0, None)?;
        for &to in outgoing.patterns.keys() {
            self.disconnect(state, to);
        }
        for (&from, &arrival) in &incoming.patterns {
            self.disconnect(from, state);
            let arrival = self.tree.concat(arrival, turns)?;
            for (&to, &departure) in &outgoing.patterns {
                let through = self.tree.concat(arrival, departure)?;
                self.connect(from, through, to)?;
            }
        }
        Ok(incoming.patterns.into_keys().chain(outgoing.patterns.into_keys()).collect())
    }
}
