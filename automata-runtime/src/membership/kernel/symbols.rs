//! Turns a chunk of input into the symbols of a packing.

use automata_layout::membership::{CHUNK, FOREIGN, MAX_JOINS};

use crate::layout::Packed;
use crate::vector::simd::Simd;

/// Where the column of a symbol begins among the cells.
pub(super) type Column = u32;
/// The first are those of the symbols of a chunk.
pub(super) type Columns = [Column; CHUNK];

pub(super) trait Translator: Copy {
    /// Turns bytes into digits, and tells whether none was foreign.
    fn digits(self, packed: &Packed, chunk: &[u8; CHUNK], digits: &mut [u8; CHUNK]) -> bool;

    /// Makes one digit of each pair among the first `len`, and puts those first.
    fn join_pairs(self, digits: &mut [u8; CHUNK], len: usize, radix: u8);

    /// The symbols of the chunk that `input` begins with, if it has one that can be read.
    #[cfg_attr(optimized, inline(always))]
    fn symbols<'d>(
        self,
        packed: &Packed,
        input: &[u8],
        digits: &'d mut [u8; CHUNK],
    ) -> Option<&'d [u8]> {
        self.digits(packed, input.first_chunk()?, digits).then_some(())?;
        let mut radix = packed.radix as u8;
        for join in (0..MAX_JOINS).take_while(|&join| join < packed.joins) {
            self.join_pairs(digits, CHUNK >> join, radix);
            radix = radix.wrapping_mul(radix);
        }
        Some(&digits[..packed.symbols()])
    }

    /// Finds the columns of the symbols of the chunk that `input` begins with.
    #[cfg_attr(optimized, inline(always))]
    fn pack(self, packed: &Packed, input: &[u8], columns: &mut Columns) -> Option<()> {
        let digits = &mut [0; CHUNK];
        for (column, &symbol) in columns.iter_mut().zip(self.symbols(packed, input, digits)?) {
            *column = Column::from(symbol).wrapping_mul(packed.transitions.states as Column);
        }
        Some(())
    }
}

impl<S: Simd> Translator for S {
    #[cfg_attr(optimized, inline(always))]
    fn digits(self, packed: &Packed, chunk: &[u8; CHUNK], digits: &mut [u8; CHUNK]) -> bool {
        let mut all = self.splat(0);
        for first in (0..CHUNK / (4 * S::WIDTH)).map(|group| group * 4 * S::WIDTH) {
            let mut vectors = [all; 4];
            for (index, vector) in vectors.iter_mut().enumerate() {
                *vector = self.load(&chunk[first + index * S::WIDTH..]);
            }
            for (index, &vector) in self.translate(&packed.digits, vectors).iter().enumerate() {
                self.store(vector, &mut digits[first + index * S::WIDTH..]);
                all = self.or(all, vector);
            }
        }
        !self.any(self.and(all, self.splat(FOREIGN)))
    }

    #[cfg_attr(optimized, inline(always))]
    fn join_pairs(self, digits: &mut [u8; CHUNK], len: usize, radix: u8) {
        for at in (0..len.div_ceil(2 * S::WIDTH)).map(|vector| vector * S::WIDTH) {
            let (first, second) =
                (self.load(&digits[2 * at..]), self.load(&digits[2 * at + S::WIDTH..]));
            self.store(self.join(first, second, radix), &mut digits[at..]);
        }
    }
}

/// For a CPU without vectors.
#[derive(Clone, Copy)]
pub(super) struct ByteByByte;

impl Translator for ByteByByte {
    fn digits(self, packed: &Packed, chunk: &[u8; CHUNK], digits: &mut [u8; CHUNK]) -> bool {
        *digits = chunk.map(|byte| packed.digits.table[usize::from(byte)]);
        digits.iter().fold(0, |all, digit| all | digit) & FOREIGN == 0
    }

    fn join_pairs(self, digits: &mut [u8; CHUNK], len: usize, radix: u8) {
        for at in 0..len / 2 {
            digits[at] = digits[2 * at].wrapping_mul(radix).wrapping_add(digits[2 * at + 1]);
        }
    }
}
