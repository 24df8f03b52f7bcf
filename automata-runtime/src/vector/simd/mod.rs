//! The few vector operations that the kernels need, so that each algorithm is written once.

#![allow(unsafe_code, reason = "intrinsics")]

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86_64.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
mod target;

pub(crate) use self::target::{first_outside, run};

/// Holding a value proves that the CPU has the instructions, which makes every method safe.
#[allow(dead_code, reason = "some targets have no vector unit")]
pub(crate) trait Simd: Copy {
    /// The bytes in a `Vector`: 16 or 32.
    const WIDTH: usize;
    type Vector: Copy;
    /// Sixteen bytes.
    type Row: Copy;

    /// Loads the first `WIDTH` bytes, and panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    /// Loads a table for `look_up`.
    fn load_table(self, table: &[u8; 16]) -> Self::Vector;
    /// Replaces each of `indices`, which are below 16, by its entry.
    fn look_up(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;
    /// Replaces each ASCII byte by the entry for its low nibble, and any other by 0.
    fn look_up_ascii(self, table: Self::Vector, bytes: Self::Vector) -> Self::Vector;
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn less_signed(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min_signed(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a & !b`.
    fn and_not(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn any(self, bytes: Self::Vector) -> bool;
    /// One bit for each byte, set if the byte is not 0.
    fn nonzero_bits(self, bytes: Self::Vector) -> u32;

    fn load_row(self, row: &[u8; 16]) -> Self::Row;
    /// The function that applies `first` and then `second`.
    fn compose(self, first: Self::Row, second: Self::Row) -> Self::Row;
    fn first_of_row(self, row: Self::Row) -> u8;

    #[inline(always)]
    fn load_tables(self, tables: &[u8; 32]) -> [Self::Vector; 2] {
        let (first, last) = (tables.first_chunk(), tables.last_chunk());
        [self.load_table(first.unwrap_or(&[0; 16])), self.load_table(last.unwrap_or(&[0; 16]))]
    }

    #[inline(always)]
    fn first_nonzero(self, bytes: Self::Vector) -> Option<usize> {
        match self.nonzero_bits(bytes) {
            0 => None,
            bits => Some(bits.trailing_zeros() as usize),
        }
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
