//! The choice between the ways to run the tables of a `Dfa`.

use crate::layout::{Class, Compact, DfaPlan, Speed, State, Table};
use crate::policy::{Policy, Small, shared};

impl DfaPlan {
    /// Whether input that ends in this state is accepted.
    #[inline(always)]
    pub const fn is_accepting(&self, state: State) -> bool {
        self.table.is_accepting(self.accepting, state)
    }

    /// The kernels, if there are any and the policy runs them.
    #[inline(always)]
    pub(super) fn kernels<P: Policy>(&self) -> Option<&Speed> {
        if P::FOR_SPEED { self.speed.as_ref() } else { None }
    }

    /// The state after `input`, and the bytes of a last character that it cuts short.
    #[inline(always)]
    pub(super) fn advance<'i, P: Policy>(
        &self,
        state: State,
        input: &'i [u8],
    ) -> (State, &'i [u8]) {
        match &self.speed {
            Some(speed) if P::FOR_SPEED => speed.advance::<P>(&self.table, state, input),
            _ => self.table.walk(state, input),
        }
    }
}

shared!(
    pub(crate) fn accepts<P: Policy>(plan: &DfaPlan, input: &[u8]) -> bool {
        if let Some(speed) = plan.kernels::<P>() {
            if input.len() < speed.min_len || input.len() > speed.max_len {
                return false;
            }
            if let Some(verdict) = speed.verdict::<P>(&plan.table, input) {
                return verdict;
            }
        }
        let (state, cut) = plan.advance::<P>(plan.table.start, input);
        cut.is_empty() && plan.is_accepting(state)
    }
);

shared!(
    /// See [`Dfa::longest_prefix`](crate::Dfa::longest_prefix).
    pub fn longest_prefix<P: Policy>(plan: &DfaPlan, input: &[u8]) -> Option<usize> {
        let Table { letters, transitions, start } = &plan.table;
        let (mut state, mut at, mut longest) = (*start, 0, None);
        while transitions.is_live(state) {
            if plan.is_accepting(state) {
                longest = Some(at);
            }
            let Some((class, len)) = letters.complete_at(input, at) else { break };
            (state, at) = (transitions.step(state, class), at + len);
        }
        longest
    }
);

impl Table {
    /// Whether a state is one of the first `accepting` or, in the compact form, has a label.
    #[inline(always)]
    const fn is_accepting(&self, accepting: usize, state: State) -> bool {
        match self.transitions.compact {
            Some(_) => Compact::has_label(self.transitions.cells.bytes, state),
            None => state.0 < accepting,
        }
    }

    /// Whether the plain walk ends in an accepting state.
    #[inline(always)]
    pub(crate) const fn accepts(&self, accepting: usize, input: &[u8]) -> bool {
        let (state, cut) = self.walk(self.start, input);
        cut.is_empty() && self.is_accepting(accepting, state)
    }
}

/// The parts of the plain walk, for proofs about a table.
impl DfaPlan {
    /// The first state.
    pub fn start(&self) -> State {
        self.table.start
    }

    /// The class and the length of the letter that `input` begins with.
    pub fn letter(&self, input: &[u8]) -> Option<(Class, usize)> {
        self.table.letters.at::<Small>(input, 0)
    }

    /// The next state.
    pub fn step(&self, state: State, class: Class) -> State {
        self.table.transitions.step(state, class)
    }
}
