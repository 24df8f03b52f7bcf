//! Faster ways to get the answers of the plain table walk.
//!
//! A walk waits for one load a letter. Each kernel shortens that chain or runs several side by side.

mod both_ends;
mod chunks;
mod direct;
mod fields;
mod lanes;
mod long_input;
mod packed;
mod pairs;
mod positions;
mod scope;
mod shift;
mod stride;
mod symbols;

use self::scope::Kernel;
use self::stride::ByStride;
use crate::layout::{Choice, Speed, State, Table};
use crate::policy::Policy;

impl Speed {
    /// Whether the input is one for the kernels that take time to set up.
    #[inline(always)]
    pub(crate) fn is_long<P: Policy>(&self, input: &[u8]) -> bool {
        P::USES_VECTORS && matches!(&self.long, Some(long) if input.len() >= long.min_len)
    }

    /// Whether the input is accepted, if there is a quicker way to tell than to find its last state.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn verdict<P: Policy>(&self, table: &Table, input: &[u8]) -> Option<bool> {
        match (&self.positions, &self.choice) {
            (Some(positions), _) => Some(positions.accepts(input)),
            (_, Choice::Stride2 { stride, both_ends: Some(both_ends) })
                if !self.is_long::<P>(input) =>
            {
                both_ends.accepts(ByStride(*stride), self.scope, table.start.0 as u8, input)
            }
            _ => None,
        }
    }

    /// Gives the answer of [`Table::walk`].
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn advance<'i, P: Policy>(
        &self,
        table: &Table,
        state: State,
        input: &'i [u8],
    ) -> (State, &'i [u8]) {
        match &self.long {
            Some(long) if P::USES_VECTORS && self.is_long::<P>(input) => {
                long.advance(self, table, state, input)
            }
            _ => self.advance_briefly::<P>(table, state, input),
        }
    }

    /// Reads by the kernel for short input if it can, and by the table if not.
    #[cfg_attr(optimized, inline(always))]
    fn advance_briefly<'i, P: Policy>(
        &self,
        table: &Table,
        state: State,
        input: &'i [u8],
    ) -> (State, &'i [u8]) {
        let end = match &self.choice {
            Choice::Walk => None,
            Choice::Shift { shift } => shift.run_within(self.scope, table, state, input),
            Choice::Stride2 { stride, .. } => {
                ByStride::<2>(*stride).run_within(self.scope, table, state, input)
            }
            Choice::Stride4 { stride } => {
                ByStride::<4>(*stride).run_within(self.scope, table, state, input)
            }
            Choice::Direct { direct } => direct.run_within(self.scope, table, state, input),
        };
        match end {
            Some(end) => (end, &[]),
            None if P::USES_VECTORS => table.shared_walk(state, input),
            None => table.walk(state, input),
        }
    }
}
