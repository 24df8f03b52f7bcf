//! The few vector operations that the kernels need, so that each algorithm is written once.

#![allow(unsafe_code, reason = "intrinsics")]

// The x86-64 targets without an operating system have a soft-float ABI, which no `+sse2` changes.
#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(any(target_os = "none", target_os = "uefi"))
    ),
    path = "x86_64.rs"
)]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
mod target;

pub(crate) use self::target::{first_outside, run};
use crate::layout::ByteMap;

/// Holding a value proves that the CPU has the instructions, which makes every method safe.
#[allow(dead_code, reason = "some targets have no vector unit")]
pub(crate) trait Simd: Copy {
    /// The bytes in a `Vector`: 16, 32 or 64.
    const WIDTH: usize;
    /// Whether `load_short` is quick.
    const LOADS_SHORT: bool = false;
    type Vector: Copy;
    /// Sixteen bytes.
    type Row: Copy;

    /// Loads the first `WIDTH` bytes, and panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// Stores over the first `WIDTH` bytes, and panics if there are fewer.
    fn store(self, vector: Self::Vector, bytes: &mut [u8]);
    fn splat(self, byte: u8) -> Self::Vector;
    /// Loads a table for the look-ups.
    fn load_table(self, table: &[u8; 16]) -> Self::Vector;
    /// Replaces each byte by the entry for its low nibble.
    fn look_up_low(self, table: Self::Vector, bytes: Self::Vector) -> Self::Vector;
    /// Replaces each ASCII byte by the entry for its low nibble, and any other by 0.
    fn look_up_ascii(self, table: Self::Vector, bytes: Self::Vector) -> Self::Vector;
    /// Replaces each byte by the entry for its high nibble.
    fn look_up_high(self, table: Self::Vector, bytes: Self::Vector) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a & !b`.
    fn and_not(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a - b` as `i8`s, which saturates.
    fn minus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a * radix + b` for each pair of bytes, those of `first` and then those of `second`. The radix is
    /// at most 16, and no result over 255.
    fn join(self, first: Self::Vector, second: Self::Vector, radix: u8) -> Self::Vector;
    fn any(self, bytes: Self::Vector) -> bool;
    /// One bit for each byte, set if the byte is not 0.
    fn nonzero_bits(self, bytes: Self::Vector) -> u64;

    fn load_row(self, row: &[u8; 16]) -> Self::Row;
    /// The function that applies `first` and then `second`.
    fn compose(self, first: Self::Row, second: Self::Row) -> Self::Row;
    fn first_of_row(self, row: Self::Row) -> u8;

    #[inline(always)]
    fn load_tables(self, tables: &[u8; 32]) -> [Self::Vector; 2] {
        let (first, last) = (tables.first_chunk(), tables.last_chunk());
        [self.load_table(first.unwrap_or(&[0; 16])), self.load_table(last.unwrap_or(&[0; 16]))]
    }

    /// Loads up to `WIDTH` bytes, and zeros after them.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> Self::Vector {
        let mut padded = [0; 64];
        padded.iter_mut().zip(bytes).for_each(|(copy, &byte)| *copy = byte);
        self.load(&padded)
    }

    /// Replaces each byte by its entry.
    #[inline(always)]
    fn translate<const N: usize>(
        self,
        map: &ByteMap,
        mut vectors: [Self::Vector; N],
    ) -> [Self::Vector; N] {
        let (mut entries, row_starts) = (vectors, self.load_table(map.row_starts));
        for bytes in &mut entries {
            *bytes = self.look_up_high(row_starts, *bytes);
        }
        for changes in [map.low_changes, map.high_changes] {
            for change in changes.chunks_exact(32) {
                let [first, flips] = self.load_tables(change.first_chunk().unwrap_or(&[0; 32]));
                for (entries, &bytes) in entries.iter_mut().zip(&vectors) {
                    *entries =
                        self.xor(*entries, self.look_up_ascii(flips, self.minus(bytes, first)));
                }
            }
            for bytes in &mut vectors {
                *bytes = self.xor(*bytes, self.splat(0x80));
            }
        }
        entries
    }
}

/// An algorithm, with a portable form. `with_vectors` and all that it calls must be
/// `inline(always)`, to be compiled with the instructions enabled.
#[allow(dead_code, reason = "each target uses the forms that it can")]
pub(crate) trait Task {
    type Output;

    fn with_vectors<S: Simd>(self, simd: S) -> Self::Output;
    fn without_vectors(self) -> Self::Output;
}
