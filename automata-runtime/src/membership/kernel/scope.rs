//! What every kernel offers, and the test of whether input is within its scope.

use crate::layout::{Scope, State, Table};

/// Runs a DFA over bytes, with states that fit a `u8`.
pub(super) trait Kernel: Copy {
    fn run(&self, state: u8, input: &[u8]) -> u8;

    /// Reads input that does not begin with ASCII, if it can although its scope is ASCII only.
    #[inline(always)]
    fn run_wide(&self, _state: u8, _input: &[u8]) -> Option<u8> {
        None
    }

    /// The state of the table after `input`, unless it takes the table to tell.
    #[cfg_attr(optimized, inline(always))]
    fn run_within(&self, scope: Scope, table: &Table, state: State, input: &[u8]) -> Option<State> {
        if state.0 >= scope.covered {
            return None;
        }
        let end = match input.first() {
            Some(0x80..) if scope.ascii_only => self.run_wide(state.0 as u8, input)?,
            _ => self.run(state.0 as u8, input),
        };
        match usize::from(end) {
            end if !scope.ascii_only || end < scope.covered => Some(State(end)),
            end => (end == scope.covered).then_some(table.transitions.dead()),
        }
    }
}
