//! Faster ways to get the answers of the plain table walk.
//!
//! A walk waits for one load a letter. Each kernel shortens that chain or runs several side by side.

mod both_ends;
mod chunks;
mod direct;
mod fields;
mod lanes;
mod long_input;
mod pairs;
mod positions;
mod scope;
mod shift;
mod shuffle;
mod stride;
mod two_byte;

use self::scope::{Kernel, NoKernel, Scoped};
use self::stride::ByStride;
use crate::layout::{Choice, Speed, State, Table};

impl Speed {
    /// Whether the input is one for the kernels that take time to set up.
    #[inline(always)]
    pub(crate) fn is_long(&self, input: &[u8]) -> bool {
        matches!(&self.long, Some(long) if input.len() >= long.min_len)
    }

    /// Whether the input is accepted, if there is a quicker way to tell than to find its last state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn verdict(&self, table: &Table, input: &[u8]) -> Option<bool> {
        match (&self.positions, &self.choice) {
            (Some(positions), _) => Some(positions.accepts(input)),
            (_, Choice::Stride2 { stride, both_ends: Some(both_ends) }) if !self.is_long(input) => {
                both_ends.accepts(ByStride(*stride), self.scope, table.start.0 as u8, input)
            }
            _ => None,
        }
    }

    /// Gives the answer of [`Table::walk`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance<'i>(
        &self,
        table: &Table,
        state: State,
        input: &'i [u8],
    ) -> (State, &'i [u8]) {
        match &self.choice {
            Choice::Walk => self.advance_with(&NoKernel, table, state, input),
            Choice::Shift { shift } => self.advance_with(shift, table, state, input),
            Choice::Stride2 { stride, .. } => {
                self.advance_with(&ByStride::<2>(*stride), table, state, input)
            }
            Choice::Stride4 { stride } => {
                self.advance_with(&ByStride::<4>(*stride), table, state, input)
            }
            Choice::Direct { direct } => self.advance_with(direct, table, state, input),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_with<'i>(
        &self,
        kernel: &impl Kernel,
        table: &Table,
        state: State,
        input: &'i [u8],
    ) -> (State, &'i [u8]) {
        let scoped = &Scoped { kernel, scope: self.scope, table };
        match &self.long {
            Some(long) if self.is_long(input) => long.advance(scoped, state, input),
            _ => scoped.advance(state, input),
        }
    }
}
