//! The shift kernel for a word whose characters all take two bytes, as in Russian or Arabic.
//!
//! Like `chunks`, it reads the end of the word without a branch.

use automata_layout::membership::pair_index;

use super::fields::{fields_of, shifted, state_of};
use crate::layout::Pairs;

/// The marker bits of a two-byte character, in little-endian order, and their mask.
const MARKERS: u16 = 0x80C0;
const MARKER_MASK: u16 = 0xC0E0;
/// Stands in for characters that are not there. It is overlong, so it has the row 0.
const FILLER: [u8; 8] = [0xC0, 0x80, 0xC0, 0x80, 0xC0, 0x80, 0xC0, 0x80];

/// The shift fields, and the marker bits that were wrong.
type Progress = (u64, u16);

impl Pairs {
    /// `None` unless the input is all two-byte characters.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn run(&self, state: u8, mut input: &[u8]) -> Option<u8> {
        if input.len() % 2 != 0 {
            return None;
        }
        let mut progress = (fields_of(state), 0);
        while let Some((bytes, rest)) = input.split_first_chunk::<16>() {
            (progress, input) = (self.step(progress, bytes, true), rest);
        }
        let len = input.len();
        progress = self.step(progress, chunk_or_filler::<8>(input), len & 8 != 0);
        progress = self.step(progress, chunk_or_filler::<4>(&input[len & 8..]), len & 4 != 0);
        let (fields, wrong) =
            self.step(progress, chunk_or_filler::<2>(&input[len & 12..]), len & 2 != 0);
        (wrong & MARKER_MASK == 0).then_some(state_of(fields))
    }

    #[cfg_attr(optimized, inline(always))]
    fn step<const N: usize>(
        &self,
        (mut fields, mut wrong): Progress,
        bytes: &[u8; N],
        is_real: bool,
    ) -> Progress {
        let rows = &self.rows[usize::from(is_real) * 8..];
        for at in (0..N / 2).map(|index| index * 2) {
            let bits = u16::from_le_bytes([bytes[at], bytes[at + 1]]) ^ MARKERS;
            let row = self.row_of_char[pair_index(bits)];
            (fields, wrong) = (shifted(fields, rows, row), wrong | bits);
        }
        (fields, wrong)
    }
}

#[inline(always)]
fn chunk_or_filler<const N: usize>(bytes: &[u8]) -> &[u8; N] {
    bytes.first_chunk().unwrap_or(const { FILLER.first_chunk().unwrap() })
}
