//! Several bytes a load, from a table with a column for each sequence of classes.

use super::Kernel;
use crate::table::{Reader, tail};

/// For each byte, its share of a column's offset, as a `u16`.
type Map = [u8; 256 * 2];

#[derive(Clone, Copy, Debug)]
pub(super) struct Stride<const BYTES: usize> {
    /// A map for each position, then one for a byte on its own.
    maps: &'static [u8],
    columns: &'static [u8],
}

impl<const BYTES: usize> Stride<BYTES> {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Self {
        Self { maps: reader.bytes(), columns: reader.bytes() }
    }

    #[inline(always)]
    fn step(&self, state: u8, offset: usize) -> u8 {
        // The table is padded, so that only the offset is checked, and the state need not wait.
        tail(self.columns, offset)
            .first_chunk::<256>()
            .map_or(state, |column| column[usize::from(state)])
    }
}

#[inline(always)]
fn share(maps: &[u8], position: usize, byte: u8) -> usize {
    let at = position * size_of::<Map>() + usize::from(byte) * 2;
    u16::from_le_bytes([maps[at], maps[at + 1]]).into()
}

impl<const BYTES: usize> Kernel for Stride<BYTES> {
    #[inline(always)]
    fn run(&self, mut state: u8, mut input: &[u8]) -> u8 {
        let Some(maps) = self.maps.get(..(BYTES + 1) * size_of::<Map>()) else { return state };
        while let Some((bytes, rest)) = input.split_first_chunk::<BYTES>() {
            let mut offset = 0;
            for (position, &byte) in bytes.iter().enumerate() {
                offset += share(maps, position, byte);
            }
            (state, input) = (self.step(state, offset), rest);
        }
        for &byte in input {
            state = self.step(state, share(maps, BYTES, byte));
        }
        state
    }
}
