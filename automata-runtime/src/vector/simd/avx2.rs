//! Vectors of 32 bytes.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::super::{Simd, Task};

cpufeatures::new!(detection, "avx2", "bmi1", "bmi2");

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        detection::get().then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        unsafe fn enabled<T: Task>(simd: Avx2, task: T) -> T::Output {
            task.with_vectors(simd)
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(self, task) }
    }
}

impl Simd for Avx2 {
    const WIDTH: usize = 32;
    type Vector = __m256i;
    type Row = __m128i;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: any bytes are a vector. With debug assertions, the intrinsic would check for overlap.
        unsafe { transmute::<[u8; 32], _>(*bytes.first_chunk().expect("a whole vector")) }
    }

    #[inline(always)]
    fn store(self, vector: __m256i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..Self::WIDTH];
        // SAFETY: `self` proves AVX2, and the store writes only the bytes that are borrowed.
        unsafe { _mm256_storeu_si256(bytes.as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load_table(self, table: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_broadcastsi128_si256(self.load_row(table)) }
    }

    #[inline(always)]
    fn look_up_low(self, table: __m256i, bytes: __m256i) -> __m256i {
        self.look_up_ascii(table, self.and(bytes, self.splat(15)))
    }

    #[inline(always)]
    fn look_up_ascii(self, table: __m256i, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_shuffle_epi8(table, bytes) }
    }

    #[inline(always)]
    fn look_up_high(self, table: __m256i, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        self.look_up_low(table, unsafe { _mm256_srli_epi16(bytes, 4) })
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn and_not(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_andnot_si256(b, a) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn minus(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_subs_epi8(a, b) }
    }

    #[inline(always)]
    fn join(self, first: __m256i, second: __m256i, radix: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let weights = _mm256_set1_epi16(i16::from_le_bytes([radix, 1]));
            let sums = _mm256_packus_epi16(
                _mm256_maddubs_epi16(first, weights),
                _mm256_maddubs_epi16(second, weights),
            );
            // Packing takes eight bytes from each in turn.
            _mm256_permute4x64_epi64(sums, 0b11_01_10_00)
        }
    }

    #[inline(always)]
    fn any(self, bytes: __m256i) -> bool {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_testz_si256(bytes, bytes) == 0 }
    }

    #[inline(always)]
    fn nonzero_bits(self, bytes: __m256i) -> u64 {
        // SAFETY: `self` proves AVX2.
        u64::from(unsafe { !_mm256_movemask_epi8(self.equal(bytes, self.splat(0))) } as u32)
    }

    #[inline(always)]
    fn load_row(self, row: &[u8; 16]) -> __m128i {
        // SAFETY: `self` proves AVX2, and the load reads only the bytes that are borrowed.
        unsafe { _mm_loadu_si128(row.as_ptr().cast()) }
    }

    #[inline(always)]
    fn compose(self, first: __m128i, second: __m128i) -> __m128i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm_shuffle_epi8(second, first) }
    }

    #[inline(always)]
    fn first_of_row(self, row: __m128i) -> u8 {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm_cvtsi128_si32(row) as u8 }
    }
}
