//! Several bytes a load, from a table with a column for each sequence of classes.

use automata_layout::membership::COLUMN_PADDING;

use super::chunks::Chunked;
use super::scope::Kernel;
use crate::layout::Stride;

/// A 0, and then for each byte its share of a column's offset, as `u16`s.
const MAP_LEN: usize = 257 * 2;

#[derive(Clone, Copy)]
pub(super) struct ByStride<const BYTES: usize>(pub(super) Stride);

impl<const BYTES: usize> Chunked for ByStride<BYTES> {
    /// Always a `u8`, but kept wide so that no step has to widen it.
    type State = usize;

    #[cfg_attr(optimized, inline(always))]
    fn step<const N: usize>(&self, mut state: usize, bytes: &[u8; N], is_real: bool) -> usize {
        let (len, first_map) = if N >= BYTES { (BYTES, 0) } else { (1, BYTES) };
        let maps = &self.0.maps[first_map * MAP_LEN + usize::from(is_real) * 2..];
        for step in 0..N / len {
            let mut offset = 0;
            for position in 0..len {
                let at = position * MAP_LEN + usize::from(bytes[step * len + position]) * 2;
                offset += usize::from(u16::from_le_bytes([maps[at], maps[at + 1]]));
            }
            // Masking changes no offset. Unlike a bounds check, it does not branch.
            let offset = offset & (self.0.columns.len() - COLUMN_PADDING - 1);
            state = self.0.columns[offset..offset + COLUMN_PADDING][state].into();
        }
        state
    }
}

impl<const BYTES: usize> Kernel for ByStride<BYTES> {
    #[inline(always)]
    fn run(&self, state: u8, input: &[u8]) -> u8 {
        self.run_in_chunks(state.into(), input) as u8
    }
}
