//! Up to ten states, with each byte's moves packed into a `u64`: a step is one shift.

use super::chunks::Chunked;
use super::fields::{fields_of, shifted, state_of};
use super::scope::Kernel;
use crate::layout::Shift;

impl Chunked for Shift {
    /// A shift ignores the fields above the lowest, so they need no masking.
    type State = u64;

    #[cfg_attr(optimized, inline(always))]
    fn step<const N: usize>(&self, mut fields: u64, bytes: &[u8; N], is_real: bool) -> u64 {
        let rows = &self.rows[usize::from(is_real) * 8..];
        for &byte in bytes {
            fields = shifted(fields, rows, byte);
        }
        fields
    }
}

impl Kernel for Shift {
    #[inline(always)]
    fn run(&self, state: u8, input: &[u8]) -> u8 {
        state_of(self.run_in_chunks(fields_of(state), input))
    }

    #[inline(always)]
    fn run_wide(&self, state: u8, input: &[u8]) -> Option<u8> {
        match &self.pairs {
            Some(pairs) => pairs.run(state, input),
            None => None,
        }
    }
}
