//! Up to ten states, with each byte's moves packed into a `u64`: a step is one shift.

use super::Kernel;
use super::chunks::Chunked;
use super::pairs::Pairs;
use crate::table::Reader;

const FIELD_BITS: u8 = 6;

/// Fields with the position of `state` in the lowest.
#[inline(always)]
pub(super) fn fields_of(state: u8) -> u64 {
    u64::from(state) * u64::from(FIELD_BITS)
}

/// One step, by the row with this number.
#[inline(always)]
pub(super) fn shifted(fields: u64, rows: &[u8], row: u8) -> u64 {
    let row = rows[usize::from(row) * 8..].first_chunk().copied().unwrap_or_default();
    u64::from_le_bytes(row).wrapping_shr(fields as u32)
}

/// The state whose position is in the lowest field.
#[inline(always)]
pub(super) fn state_of(fields: u64) -> u8 {
    (fields as u8 & 63) / FIELD_BITS
}

/// A state is the position of its field, and a field holds the position of the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    /// A row that changes no state, then one for each byte.
    rows: &'static [u8; 257 * 8],
    pairs: Option<Pairs>,
}

impl Shift {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Self {
        Self {
            rows: reader.array(),
            pairs: if reader.flag() { Some(Pairs::read(reader)) } else { None },
        }
    }
}

impl Chunked for Shift {
    /// A shift ignores the fields above the lowest, so they need no masking.
    type State = u64;

    #[cfg_attr(not(debug_assertions), inline(always))]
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
