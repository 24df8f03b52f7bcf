//! What every kernel offers, and the way back to the table for input outside its scope.

use super::two_byte;
use crate::layout::{Scope, State, Table};

/// Runs a DFA over bytes, with states that fit a `u8`.
pub(super) trait Kernel: Copy {
    fn run(&self, state: u8, input: &[u8]) -> u8;

    /// Reads input that does not begin with ASCII, if it can although its scope is ASCII only.
    #[inline(always)]
    fn run_wide(&self, _state: u8, _input: &[u8]) -> Option<u8> {
        None
    }

    /// As `run`, without the steps that would read a remainder.
    #[inline(always)]
    fn run_eight(&self, state: u8, bytes: &[u8; 8]) -> u8 {
        self.run(state, bytes)
    }
}

impl Scope {
    /// The table's name for where a kernel ended, unless it gave up.
    #[inline(always)]
    pub(super) fn outcome(self, table: &Table, end: u8) -> Option<State> {
        match usize::from(end) {
            end if !self.ascii_only || end < self.covered => Some(State(end)),
            end => (end == self.covered).then_some(table.grid.dead()),
        }
    }
}

/// A kernel, and the table to fall back on.
pub(super) struct Scoped<'a, K> {
    pub(super) kernel: &'a K,
    pub(super) scope: Scope,
    pub(super) table: &'a Table,
}

impl<K: Kernel> Scoped<'_, K> {
    /// Runs the kernel if it can, and the plain walk if not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance<'i>(&self, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        let Self { kernel, scope, table } = *self;
        if state.0 < scope.covered {
            let end = match input.first() {
                Some(0x80..) if scope.ascii_only => kernel.run_wide(state.0 as u8, input),
                _ => Some(kernel.run(state.0 as u8, input)),
            };
            if let Some(end) = end.and_then(|end| scope.outcome(table, end)) {
                return (end, &[]);
            }
        }
        if table.letters.are_chars() {
            two_byte::walk(table, state, input)
        } else {
            table.walk(state, input)
        }
    }
}

/// Stands in where no kernel fits. Its scope is empty, so it never runs.
#[derive(Clone, Copy, Debug)]
pub(super) struct NoKernel;

impl Kernel for NoKernel {
    #[inline(always)]
    fn run(&self, state: u8, _: &[u8]) -> u8 {
        state
    }
}
