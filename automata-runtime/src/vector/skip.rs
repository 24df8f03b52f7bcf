//! Passes over the bytes that bring a state back to itself.

use automata_layout::vector::FEW_STOPS_MARK;

use super::probes::{self, Test};
use super::simd::Simd;
use crate::layout::Skips;
use crate::table::tail;

impl Skips {
    /// How much of `input` the skip with this number passes over. Number 0 passes nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn length(&self, number: usize, input: &[u8]) -> usize {
        let Some(index) = number.checked_sub(1) else { return 0 };
        let Some(stops) = tail(self.stops, index * 32).first_chunk() else { return 0 };
        let run = match FewStops::read(stops) {
            Some(few) => few.distance_to(input),
            None => Stops(stops).distance_to(input),
        };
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
pub(crate) struct Stops(&'static [u8; 32]);

impl Stops {
    pub(crate) const NON_ASCII: Self =
        Self(b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01");

    /// How many bytes of `input` come before the first stop.
    #[inline(always)]
    pub(crate) fn distance_to(self, input: &[u8]) -> usize {
        probes::find_first(self, input).unwrap_or(input.len())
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

/// The usual stops, as of `[^"\\]` or `.`, in a form that takes a third fewer instructions: at most
/// one byte for each low nibble, and every byte that is less than `floor` as an `i8`.
#[derive(Clone, Copy)]
struct FewStops {
    exceptions: &'static [u8; 16],
    floor: i8,
}

impl FewStops {
    #[inline(always)]
    fn read(tables: &'static [u8; 32]) -> Option<Self> {
        let (exceptions, &[FEW_STOPS_MARK, floor, ..]) = tables.split_first_chunk()? else {
            return None;
        };
        Some(Self { exceptions, floor: floor as i8 })
    }

    #[inline(always)]
    fn distance_to(self, input: &[u8]) -> usize {
        probes::find_first(self, input).unwrap_or(input.len())
    }

    #[inline(always)]
    fn exceptions_in<S: Simd>(simd: S, exceptions: S::Vector, bytes: S::Vector) -> S::Vector {
        simd.equal(simd.look_up_ascii(exceptions, bytes), bytes)
    }
}

impl Test for FewStops {
    type Loaded<S: Simd> = [S::Vector; 2];

    #[inline(always)]
    fn on_byte(self, byte: u8) -> u8 {
        ((byte as i8) < self.floor || self.exceptions[usize::from(byte & 15)] == byte).into()
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S) -> [S::Vector; 2] {
        [simd.load_table(self.exceptions), simd.splat(self.floor as u8)]
    }

    #[inline(always)]
    fn on_vector<S: Simd>(
        simd: S,
        [exceptions, floor]: [S::Vector; 2],
        bytes: S::Vector,
    ) -> S::Vector {
        simd.or(Self::exceptions_in(simd, exceptions, bytes), simd.less_signed(bytes, floor))
    }

    /// The floor is tested once, against the least of the four.
    #[inline(always)]
    fn rules_out<S: Simd>(simd: S, [exceptions, floor]: [S::Vector; 2], bytes: &[u8]) -> bool {
        let mut least = simd.load(bytes);
        let mut stops = Self::exceptions_in(simd, exceptions, least);
        for vector in 1..4 {
            let bytes = simd.load(&bytes[vector * S::WIDTH..]);
            least = simd.min_signed(least, bytes);
            stops = simd.or(stops, Self::exceptions_in(simd, exceptions, bytes));
        }
        !simd.any(simd.or(stops, simd.less_signed(least, floor)))
    }
}
