//! Up to ten states, with each byte's moves packed into a `u64`: a step is one shift.

use super::Kernel;
use crate::table::Reader;

const FIELD_BITS: u8 = 6;

/// A state is the position of its field, and a field holds the position of the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    rows: &'static [u8; 256 * 8],
}

impl Shift {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Self {
        Self { rows: reader.array() }
    }

    /// The shift ignores the fields above the lowest, so they need no masking.
    #[inline(always)]
    fn step(&self, fields: u64, byte: u8) -> u64 {
        let row = self.rows[usize::from(byte) * 8..].first_chunk().copied().unwrap_or_default();
        u64::from_le_bytes(row).wrapping_shr(fields as u32)
    }
}

impl Kernel for Shift {
    #[inline(always)]
    fn run(&self, state: u8, mut input: &[u8]) -> u8 {
        let mut fields = u64::from(state) * u64::from(FIELD_BITS);
        while let Some((bytes, rest)) = input.split_first_chunk::<4>() {
            for &byte in bytes {
                fields = self.step(fields, byte);
            }
            input = rest;
        }
        for &byte in input {
            fields = self.step(fields, byte);
        }
        (fields as u8 & 63) / FIELD_BITS
    }
}
