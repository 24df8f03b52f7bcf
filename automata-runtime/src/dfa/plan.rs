//! The tables of a `Dfa`, and the choice between the ways to run them.

use crate::kernel::Tuned;
use crate::table::{Reader, State, Table};

/// The tables of a [`Dfa`](crate::Dfa).
#[derive(Clone, Copy, Debug)]
pub struct DfaPlan {
    pub(super) state_count: usize,
    pub(super) table: Table,
    /// The accepting states come first.
    accepting: usize,
    speed: Option<Speed>,
    pub(super) table_bytes: usize,
}

#[derive(Clone, Copy, Debug)]
struct Speed {
    min_len: usize,
    max_len: usize,
    kernels: Tuned,
}

impl DfaPlan {
    /// Reads what the compiler wrote.
    pub const fn new(header: &[u8], tables: &[&'static [u8]]) -> Self {
        Self::read(&mut Reader::new(header, tables))
    }

    pub(crate) const fn read(reader: &mut Reader<'_>) -> Self {
        Self {
            state_count: reader.number(),
            table: Table::read(reader),
            accepting: reader.number(),
            speed: if reader.flag() {
                Some(Speed {
                    min_len: reader.number(),
                    max_len: reader.number(),
                    kernels: Tuned::read(reader),
                })
            } else {
                None
            },
            table_bytes: reader.table_bytes(),
        }
    }

    #[inline(always)]
    pub(super) const fn is_accepting(&self, state: State) -> bool {
        state.0 < self.accepting
    }

    /// The state after `input`, and the bytes of a last character that it cuts short.
    #[inline(always)]
    pub(super) fn advance<'i>(&self, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        match &self.speed {
            Some(speed) => speed.kernels.advance(&self.table, state, input),
            None => self.table.walk(state, input),
        }
    }

    #[inline(always)]
    pub(super) fn is_long(&self, input: &[u8]) -> bool {
        matches!(&self.speed, Some(speed) if speed.kernels.is_long(input))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn accepts(&self, input: &[u8]) -> bool {
        if let Some(speed) = &self.speed {
            if input.len() < speed.min_len || input.len() > speed.max_len {
                return false;
            }
            if let Some(verdict) = speed.kernels.verdict(&self.table, input) {
                return verdict;
            }
        }
        let (state, cut) = self.advance(self.table.start, input);
        cut.is_empty() && self.is_accepting(state)
    }

    #[inline(always)]
    pub(crate) const fn accepts_by_walk(&self, input: &[u8]) -> bool {
        let (state, cut) = self.table.walk(self.table.start, input);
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
