//! Nondeterministic automata with ε-moves.

use crate::Error;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::{NfaStateId, ProbeId, RuleId, SetId, StateId, TagId};
use crate::letters::{Alphabet, Guard};

/// Includes what ε-removal sets aside for each state.
const WORK_PER_STATE: usize = 40;
const WORK_PER_EDGE: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Edge {
    Letter(SetId, NfaStateId),
    Empty(NfaStateId),
    /// An ε-move that is open only between some letters.
    Check(Guard, NfaStateId),
    /// An ε-move that is open only where an assertion holds. No DFA is built until these are gone.
    Probe(ProbeId, NfaStateId),
    /// An ε-move that notes the position.
    Tag(TagId, NfaStateId),
    Accept(RuleId),
}

impl Edge {
    pub(crate) fn target(mut self) -> Option<NfaStateId> {
        self.target_mut().copied()
    }

    pub(crate) fn leading_to(mut self, state: NfaStateId) -> Self {
        if let Some(to) = self.target_mut() {
            *to = state;
        }
        self
    }

    #[inline(always)]
    pub(crate) fn target_mut(&mut self) -> Option<&mut NfaStateId> {
        match self {
            Self::Letter(_, to)
            | Self::Empty(to)
            | Self::Check(_, to)
            | Self::Probe(_, to)
            | Self::Tag(_, to) => Some(to),
            Self::Accept(_) => None,
        }
    }
}

/// Where a state is among the written-out turns of a counted repeat. It accepts all that a twin with fewer turns left does.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    /// The same state in the last turn.
    pub(crate) twin: NfaStateId,
    /// The optional turns after this one.
    pub(crate) left: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct EpsilonNfa {
    /// The edges of each state, in order of priority.
    pub(crate) states: Vec<Vec<Edge>>,
    pub(crate) start: NfaStateId,
    /// Those of the first states, or of none.
    pub(crate) turns: Vec<Option<Turn>>,
}

impl EpsilonNfa {
    /// An automaton with no states yet, which will start in the first one added.
    pub(crate) fn new() -> Self {
        Self { states: Vec::new(), start: NfaStateId(0), turns: Vec::new() }
    }

    pub(crate) fn add(
        &mut self,
        edges: Vec<Edge>,
        budget: &mut Budget,
    ) -> Result<NfaStateId, Error> {
        budget.spend(WORK_PER_STATE + edges.len() * WORK_PER_EDGE)?;
        self.states.push(edges);
        Ok(NfaStateId::new(self.states.len() - 1))
    }

    pub(crate) fn connect(&mut self, from: NfaStateId, edge: Edge) {
        self.states[from.index()].push(edge);
    }

    /// Adds a copy of `dfa` whose accepting states have the edge `exit`, and returns its start.
    /// The copied states are the last ones, in order.
    pub(crate) fn embed(
        &mut self,
        dfa: &Dfa<bool>,
        exit: Edge,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<NfaStateId, Error> {
        if !dfa.start().is_live() {
            return self.add(Vec::new(), budget);
        }
        let first = self.states.len();
        let copy = |state: StateId| NfaStateId::new(first + state.index());
        for state in dfa.states() {
            budget.spend(dfa.class_count)?;
            let mut edges: Vec<_> = dfa
                .moves(state)
                .map(|(class, to)| Edge::Letter(alphabet.only(class), copy(to)))
                .collect();
            edges.extend(dfa.label(state).then_some(exit));
            self.add(edges, budget)?;
        }
        Ok(copy(dfa.start()))
    }

    /// Lets a match start after any input, and prefers the one that starts first.
    /// The new start state is the one that waits for a match to begin.
    pub(crate) fn unanchored(
        mut self,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let waiting = self.add(vec![Edge::Empty(self.start)], budget)?;
        self.connect(waiting, Edge::Letter(alphabet.anything(), waiting));
        self.start = waiting;
        Ok(self)
    }

    /// The automaton that accepts the same strings backwards. Priorities and tags are lost, and its
    /// guards need a mirrored alphabet.
    pub(crate) fn reversed(&self, budget: &mut Budget) -> Result<Self, Error> {
        let mut reversed = Self { states: vec![Vec::new(); self.states.len()], ..Self::new() };
        reversed.connect(self.start, Edge::Accept(RuleId::ONLY));
        reversed.start = reversed.add(Vec::new(), budget)?;
        for (from, edges) in self.states.iter().enumerate() {
            budget.spend(WORK_PER_STATE + edges.len() * WORK_PER_EDGE)?;
            let from = NfaStateId::new(from);
            for &edge in edges {
                match edge {
                    Edge::Letter(_, to) | Edge::Check(_, to) | Edge::Probe(_, to) => {
                        reversed.connect(to, edge.leading_to(from))
                    }
                    Edge::Empty(to) | Edge::Tag(_, to) => reversed.connect(to, Edge::Empty(from)),
                    Edge::Accept(_) => reversed.connect(reversed.start, Edge::Empty(from)),
                }
            }
        }
        Ok(reversed)
    }
}
