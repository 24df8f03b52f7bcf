//! Sets of bytes that two shuffles can test a whole vector against.

use super::finder::Test;
use super::vector::Simd;

/// A table for the low nibble, then one for the high. A byte is in the set if its two entries share
/// a bit, and each bit can stand for a set of its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteSet(pub(crate) &'static [u8; 32]);

impl ByteSet {
    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        self.on_byte(byte) != 0
    }
}

impl Test for ByteSet {
    type Loaded<S: Simd> = [S::Vector; 2];

    #[inline(always)]
    fn on_byte(self, byte: u8) -> u8 {
        self.0[usize::from(byte & 15)] & self.0[16 + usize::from(byte >> 4)]
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S) -> [S::Vector; 2] {
        simd.load_tables(self.0)
    }

    #[inline(always)]
    fn on_vector<S: Simd>(simd: S, [low, high]: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        let low = simd.look_up(low, simd.and(bytes, simd.splat(15)));
        simd.and(low, simd.look_up(high, simd.high_nibbles(bytes)))
    }
}
