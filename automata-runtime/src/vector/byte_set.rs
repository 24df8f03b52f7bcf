//! Sets of bytes that two shuffles can test a whole vector against.

use super::simd::Simd;
use crate::layout::NibbleSet;

impl NibbleSet {
    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        self.bits_of(byte) != 0
    }

    #[inline(always)]
    pub(crate) fn bits_of(self, byte: u8) -> u8 {
        self.tables[usize::from(byte & 15)] & self.tables[16 + usize::from(byte >> 4)]
    }

    /// The bits of each byte of a vector, given the tables as `Simd::load_tables` loads them.
    #[inline(always)]
    pub(crate) fn bits_of_each<S: Simd>(
        simd: S,
        [low, high]: [S::Vector; 2],
        bytes: S::Vector,
    ) -> S::Vector {
        simd.and(simd.look_up_low(low, bytes), simd.look_up_high(high, bytes))
    }
}
