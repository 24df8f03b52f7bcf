//! Up to sixteen states, with each byte's moves in a vector: a shuffle composes two steps.

use crate::layout::Shuffle;
use crate::vector::simd::{self, Simd, Task};

impl Shuffle {
    /// `None` on a CPU that cannot shuffle.
    pub(super) fn run(&self, state: u8, input: &[u8]) -> Option<u8> {
        simd::run(Run { rows: self.rows, state, input })
    }
}

struct Run<'a> {
    rows: &'a [u8; 256 * 16],
    state: u8,
    input: &'a [u8],
}

impl Run<'_> {
    #[inline(always)]
    fn row<S: Simd>(&self, simd: S, byte: u8) -> S::Row {
        simd.load_row(self.rows[usize::from(byte) * 16..].first_chunk().unwrap_or(&[0; 16]))
    }
}

impl Task for Run<'_> {
    type Output = Option<u8>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> Option<u8> {
        let mut state = simd.load_row(&[self.state; 16]);
        let mut input = self.input;
        // The moves of a group are composed without the state, so groups overlap in the CPU.
        while let Some(([earlier @ .., last], rest)) = input.split_first_chunk::<16>() {
            let mut group = self.row(simd, *last);
            for &byte in earlier.iter().rev() {
                group = simd.compose(self.row(simd, byte), group);
            }
            (state, input) = (simd.compose(state, group), rest);
        }
        for &byte in input {
            state = simd.compose(state, self.row(simd, byte));
        }
        Some(simd.first_of_row(state))
    }

    fn without_vectors(self) -> Option<u8> {
        None
    }
}
