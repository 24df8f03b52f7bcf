//! Sets of bytes that two shuffles can test a whole vector against.

use super::probes::Test;
use super::simd::Simd;
use crate::layout::NibbleSet;

impl NibbleSet {
    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        self.on_byte(byte) != 0
    }
}

impl Test for NibbleSet {
    type Loaded<S: Simd> = [S::Vector; 2];

    #[inline(always)]
    fn on_byte(self, byte: u8) -> u8 {
        self.tables[usize::from(byte & 15)] & self.tables[16 + usize::from(byte >> 4)]
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S) -> [S::Vector; 2] {
        simd.load_tables(self.tables)
    }

    #[inline(always)]
    fn on_vector<S: Simd>(simd: S, [low, high]: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        let low = simd.look_up(low, simd.and(bytes, simd.splat(15)));
        simd.and(low, simd.look_up(high, simd.high_nibbles(bytes)))
    }
}
