//! Sets of bytes that two shuffles can test a whole vector against.

use super::simd::{self, Simd, Task};
use crate::layout::NibbleSet;
use crate::table::tail;

impl NibbleSet {
    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        self.bits_of(byte) != 0
    }

    #[inline(always)]
    pub(crate) fn bits_of(self, byte: u8) -> u8 {
        self.tables[usize::from(byte & 15)] & self.tables[16 + usize::from(byte >> 4)]
    }

    /// How many bytes at the end of `input` are in the set.
    #[inline(always)]
    pub(crate) fn run_at_end(self, input: &[u8]) -> usize {
        /// Most runs are shorter, and not worth a call.
        const FEW: usize = 12;
        match (RunAtEnd { set: self, input: tail(input, input.len().saturating_sub(FEW)) })
            .without_vectors()
        {
            FEW => simd::run(RunAtEnd { set: self, input }),
            len => len,
        }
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

struct RunAtEnd<'a> {
    set: NibbleSet,
    input: &'a [u8],
}

impl Task for RunAtEnd<'_> {
    type Output = usize;

    #[cfg_attr(optimized, inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> usize {
        let (tables, mut rest) = (simd.load_tables(self.set.tables), self.input);
        while let Some((earlier, last)) =
            rest.len().checked_sub(S::WIDTH).map(|at| rest.split_at(at))
        {
            let members = simd.nonzero_bits(NibbleSet::bits_of_each(simd, tables, simd.load(last)));
            let run = (members << (u64::BITS as usize - S::WIDTH)).leading_ones() as usize;
            if run < S::WIDTH {
                return self.input.len() - rest.len() + run;
            }
            rest = earlier;
        }
        self.input.len() - rest.len() + Self { input: rest, ..self }.without_vectors()
    }

    #[inline(always)]
    fn without_vectors(self) -> usize {
        self.input.iter().rev().take_while(|&&byte| self.set.contains(byte)).count()
    }
}
