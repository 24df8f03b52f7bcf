//! Sets of bytes that two shuffles can test a whole vector against.

use super::finder;
use super::vector::Simd;
use crate::table::tail;

/// A table for the low nibble, then one for the high. A byte is in the set if its two entries share
/// a bit, and each bit can stand for a set of its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteSet(pub(crate) &'static [u8; 32]);

impl ByteSet {
    pub(super) const NON_ASCII: Self = Self(&[
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1,
        1, 1,
    ]);

    /// One of several sets that are stored in a row.
    #[inline(always)]
    pub(super) fn nth(sets: &'static [u8], index: usize) -> Option<Self> {
        tail(sets, index * 32).first_chunk().map(Self)
    }

    #[inline(always)]
    pub(super) fn bits_of(self, byte: u8) -> u8 {
        self.0[usize::from(byte & 15)] & self.0[16 + usize::from(byte >> 4)]
    }

    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        self.bits_of(byte) != 0
    }

    /// How many bytes of `input` come before the first that is in the set.
    #[inline(always)]
    pub(super) fn distance_to(self, input: &[u8]) -> usize {
        finder::find_member(self, input).unwrap_or(input.len())
    }

    #[inline(always)]
    pub(super) fn load<S: Simd>(self, simd: S) -> LoadedSet<S> {
        let (low, high) =
            (self.0.first_chunk().unwrap_or(&[0; 16]), self.0.last_chunk().unwrap_or(&[0; 16]));
        LoadedSet { simd, low: simd.load_table(low), high: simd.load_table(high) }
    }
}

/// A [`ByteSet`] in vector registers.
#[derive(Clone, Copy)]
pub(super) struct LoadedSet<S: Simd> {
    simd: S,
    low: S::Vector,
    high: S::Vector,
}

impl<S: Simd> LoadedSet<S> {
    #[inline(always)]
    pub(super) fn bits_of(self, bytes: S::Vector) -> S::Vector {
        let simd = self.simd;
        let low = simd.look_up(self.low, simd.and(bytes, simd.splat(15)));
        simd.and(low, simd.look_up(self.high, simd.high_nibbles(bytes)))
    }
}
