//! An *accelerator* passes over the bytes that bring a state back to itself.

use super::simd::Simd;
use super::sites::{self, SiteTests};
use crate::layout::Accelerators;
use crate::table::tail;

impl Accelerators {
    /// How much of `input` the accelerator with this number passes over. Number 0 passes nothing.
    #[inline(never)]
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

/// The bytes that stop an accelerator, in the form that takes the fewest instructions to test.
///
/// The second table gives each high nibble a bit, or none if all its bytes pass. The first gives
/// each low nibble the bits with which it passes, and counts for ASCII only.
#[derive(Clone, Copy)]
struct Stops(&'static [u8; 32]);

impl Stops {
    /// How many bytes of `input` come before the first stop.
    #[inline(always)]
    fn distance_to(self, input: &[u8]) -> usize {
        sites::find::<1>(self, input)
    }
}

impl SiteTests for Stops {
    #[inline(always)]
    fn offset(self, _: usize) -> usize {
        0
    }

    #[inline(always)]
    fn on_byte(self, _: usize, byte: u8) -> u8 {
        let passes = if byte.is_ascii() { self.0[usize::from(byte & 15)] } else { 0 };
        !passes & self.0[16 + usize::from(byte >> 4)]
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S, _: usize) -> [S::Vector; 2] {
        simd.load_tables(self.0)
    }

    #[inline(always)]
    fn on_vector<S: Simd>(simd: S, [low, high]: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        simd.and_not(simd.look_up_high(high, bytes), simd.look_up_ascii(low, bytes))
    }
}
