//! Vectors of 64 bytes. The CPUs that slow down for them lack VBMI, and so keep to AVX2.

use core::arch::x86_64::*;

use super::super::{Simd, Task};
use crate::layout::ByteMap;

cpufeatures::new!(
    detection,
    "avx2",
    "avx512f",
    "avx512bw",
    "avx512vl",
    "avx512vbmi",
    "bmi1",
    "bmi2"
);

#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        detection::get().then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,avx512f,avx512bw,avx512vl,avx512vbmi,bmi1,bmi2")]
        unsafe fn enabled<T: Task>(simd: Avx512, task: T) -> T::Output {
            task.with_vectors(simd)
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(self, task) }
    }
}

impl Simd for Avx512 {
    const WIDTH: usize = 64;
    const LOADS_SHORT: bool = true;
    type Vector = __m512i;
    type Row = __m128i;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        let bytes = &bytes[..Self::WIDTH];
        // SAFETY: `self` proves AVX-512, and the load reads only the bytes that are borrowed.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> __m512i {
        let len = bytes.len().min(Self::WIDTH) as u32;
        // SAFETY: `self` proves AVX-512, and the mask keeps the load to the bytes that are borrowed.
        unsafe { _mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, len), bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, vector: __m512i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..Self::WIDTH];
        // SAFETY: `self` proves AVX-512, and the store writes only the bytes that are borrowed.
        unsafe { _mm512_storeu_si512(bytes.as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load_table(self, table: &[u8; 16]) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_broadcast_i32x4(self.load_row(table)) }
    }

    /// The table is there four times, so the index needs no mask.
    #[inline(always)]
    fn look_up_low(self, table: __m512i, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_permutexvar_epi8(bytes, table) }
    }

    #[inline(always)]
    fn look_up_ascii(self, table: __m512i, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_shuffle_epi8(table, bytes) }
    }

    #[inline(always)]
    fn look_up_high(self, table: __m512i, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { self.look_up_low(table, _mm512_srli_epi16(bytes, 4)) }
    }

    #[inline(always)]
    fn equal(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn and_not(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_andnot_si512(b, a) }
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn minus(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_subs_epi8(a, b) }
    }

    #[inline(always)]
    fn join(self, first: __m512i, second: __m512i, radix: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let weights = _mm512_set1_epi16(i16::from_le_bytes([radix, 1]));
            let sums = _mm512_packus_epi16(
                _mm512_maddubs_epi16(first, weights),
                _mm512_maddubs_epi16(second, weights),
            );
            // Packing takes eight bytes from each in turn.
            _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), sums)
        }
    }

    #[inline(always)]
    fn any(self, bytes: __m512i) -> bool {
        self.nonzero_bits(bytes) != 0
    }

    #[inline(always)]
    fn nonzero_bits(self, bytes: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_test_epi8_mask(bytes, bytes) }
    }

    #[inline(always)]
    fn translate<const N: usize>(self, map: &ByteMap, vectors: [__m512i; N]) -> [__m512i; N] {
        let quarter = |number: usize| &map.table[number * Self::WIDTH..];
        let (a, b) = (self.load(quarter(0)), self.load(quarter(1)));
        let (c, d) = (self.load(quarter(2)), self.load(quarter(3)));
        let mut entries = vectors;
        for bytes in &mut entries {
            // SAFETY: `self` proves AVX-512.
            *bytes = unsafe {
                let ascii = _mm512_permutex2var_epi8(a, *bytes, b);
                let others = _mm512_permutex2var_epi8(c, *bytes, d);
                _mm512_mask_blend_epi8(_mm512_movepi8_mask(*bytes), ascii, others)
            };
        }
        entries
    }

    #[inline(always)]
    fn load_row(self, row: &[u8; 16]) -> __m128i {
        // SAFETY: `self` proves AVX-512, and the load reads only the bytes that are borrowed.
        unsafe { _mm_loadu_si128(row.as_ptr().cast()) }
    }

    #[inline(always)]
    fn compose(self, first: __m128i, second: __m128i) -> __m128i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm_shuffle_epi8(second, first) }
    }

    #[inline(always)]
    fn first_of_row(self, row: __m128i) -> u8 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm_cvtsi128_si32(row) as u8 }
    }
}
