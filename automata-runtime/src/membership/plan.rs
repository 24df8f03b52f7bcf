//! The choice between the ways to run the tables of a `Dfa`.

use crate::layout::{Class, DfaPlan, State, Table};

impl DfaPlan {
    /// Whether input that ends in this state is accepted.
    #[inline(always)]
    pub const fn is_accepting(&self, state: State) -> bool {
        state.0 < self.accepting
    }

    /// The state after `input`, and the bytes of a last character that it cuts short.
    #[inline(always)]
    pub(super) fn advance<'i>(&self, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        match &self.speed {
            Some(speed) => speed.advance(&self.table, state, input),
            None => self.table.walk(state, input),
        }
    }

    #[inline(always)]
    pub(super) fn is_long(&self, input: &[u8]) -> bool {
        matches!(&self.speed, Some(speed) if speed.is_long(input))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn accepts(&self, input: &[u8]) -> bool {
        if let Some(speed) = &self.speed {
            if input.len() < speed.min_len || input.len() > speed.max_len {
                return false;
            }
            if let Some(verdict) = speed.verdict(&self.table, input) {
                return verdict;
            }
        }
        let (state, cut) = self.advance(self.table.start, input);
        cut.is_empty() && self.is_accepting(state)
    }

    /// See [`Dfa::longest_prefix`](crate::Dfa::longest_prefix).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        let Table { letters, grid, start } = &self.table;
        let (mut state, mut at, mut longest) = (*start, 0, None);
        while grid.is_live(state) {
            if self.is_accepting(state) {
                longest = Some(at);
            }
            let Some((class, len)) = letters.complete_at(input, at) else { break };
            (state, at) = (grid.step(state, class), at + len);
        }
        longest
    }
}

impl Table {
    /// Whether the plain walk ends in one of the first `accepting` states.
    #[inline(always)]
    pub(crate) const fn accepts(&self, accepting: usize, input: &[u8]) -> bool {
        let (state, cut) = self.walk(self.start, input);
        cut.is_empty() && state.0 < accepting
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
        self.table.letters.at(input, 0)
    }

    /// The next state.
    pub fn step(&self, state: State, class: Class) -> State {
        self.table.grid.step(state, class)
    }
}
