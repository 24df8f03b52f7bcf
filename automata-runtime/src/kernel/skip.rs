//! Passes over the bytes that bring a state back to itself.

use super::finder::{self, Test};
use super::vector::Simd;
use crate::table::{Cells, Reader, tail};

/// The skips of one automaton, numbered from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Skips {
    /// The `Stops` of each skip.
    stops: &'static [u8],
    /// After how many bytes each skip is back in its state. Empty if that is always 1.
    periods: Cells,
}

impl Skips {
    pub(crate) const fn read(reader: &mut Reader<'_>) -> Self {
        Self { stops: reader.bytes(), periods: reader.cells() }
    }

    /// How much of `input` the skip with this number passes over. Number 0 passes nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn length(&self, number: usize, input: &[u8]) -> usize {
        let Some(index) = number.checked_sub(1) else { return 0 };
        let Some(stops) = tail(self.stops, index * 32).first_chunk() else { return 0 };
        let run = Stops(stops).distance_to(input);
        match self.periods.get(index) {
            0 | 1 => run,
            period => run - run % period,
        }
    }
}

/// The bytes that end a skip, in the form that takes the fewest instructions to test.
///
/// The second table gives each high nibble a bit, or none if all its bytes pass. The first gives
/// each low nibble the bits with which it passes, and counts for ASCII only.
#[derive(Clone, Copy)]
pub(super) struct Stops(&'static [u8; 32]);

impl Stops {
    pub(super) const NON_ASCII: Self =
        Self(b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01");

    /// How many bytes of `input` come before the first stop.
    #[inline(always)]
    pub(super) fn distance_to(self, input: &[u8]) -> usize {
        finder::find_first(self, input).unwrap_or(input.len())
    }
}

impl Test for Stops {
    type Loaded<S: Simd> = [S::Vector; 2];

    #[inline(always)]
    fn on_byte(self, byte: u8) -> u8 {
        let passes = if byte.is_ascii() { self.0[usize::from(byte & 15)] } else { 0 };
        !passes & self.0[16 + usize::from(byte >> 4)]
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S) -> [S::Vector; 2] {
        simd.load_tables(self.0)
    }

    #[inline(always)]
    fn on_vector<S: Simd>(simd: S, [low, high]: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        simd.and_not(simd.look_up(high, simd.high_nibbles(bytes)), simd.look_up_ascii(low, bytes))
    }
}
