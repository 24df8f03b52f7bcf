//! x86-64, with AVX2 if that is detected when first needed.

use core::arch::x86_64::*;

use super::{Simd, Task};

cpufeatures::new!(detection, "avx2");

/// Runs a task in the best way that the CPU allows.
#[inline(always)]
pub(crate) fn run<T: Task>(task: T) -> T::Output {
    #[target_feature(enable = "avx2")]
    unsafe fn with_avx2<T: Task>(task: T) -> T::Output {
        task.with_vectors(Avx2(()))
    }

    #[cold]
    fn without_avx2<T: Task>(task: T) -> T::Output {
        task.without_vectors()
    }

    if detection::get() {
        // SAFETY: the CPU has AVX2.
        unsafe { with_avx2(task) }
    } else {
        without_avx2(task)
    }
}

/// The index of the first of `bytes` that is in none of the inclusive `ranges`.
///
/// Every CPU of the target can do this, so it can be inlined anywhere.
#[inline(always)]
pub(crate) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16]) -> Option<usize> {
    // SAFETY: the target has SSE2, and the load reads only the bytes that are borrowed.
    let outside = unsafe {
        let (bytes, mut outside) = (_mm_loadu_si128(bytes.as_ptr().cast()), _mm_set1_epi8(-1));
        for &(first, last) in ranges {
            // The comparison is signed, so the range is moved to begin at the least `i8`.
            let shift = 0x80_u8.wrapping_sub(first);
            let moved = _mm_add_epi8(bytes, _mm_set1_epi8(shift as i8));
            outside = _mm_and_si128(
                outside,
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(last.wrapping_add(shift) as i8)),
            );
        }
        _mm_movemask_epi8(outside)
    };
    if outside == 0 { None } else { Some(outside.trailing_zeros() as usize) }
}

#[derive(Clone, Copy)]
struct Avx2(());

impl Simd for Avx2 {
    const WIDTH: usize = 32;
    type Vector = __m256i;
    type Row = __m128i;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        let bytes = &bytes[..Self::WIDTH];
        // SAFETY: `self` proves AVX2, and the load reads only the bytes that are borrowed.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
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
    fn look_up(self, table: __m256i, indices: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_shuffle_epi8(table, indices) }
    }

    #[inline(always)]
    fn look_up_ascii(self, table: __m256i, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_shuffle_epi8(table, bytes) }
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { self.and(_mm256_srli_epi16(bytes, 4), self.splat(15)) }
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn less_signed(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpgt_epi8(b, a) }
    }

    #[inline(always)]
    fn min_signed(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_min_epi8(a, b) }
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
    fn any(self, bytes: __m256i) -> bool {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_testz_si256(bytes, bytes) == 0 }
    }

    #[inline(always)]
    fn nonzero_bits(self, bytes: __m256i) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe { !_mm256_movemask_epi8(self.equal(bytes, self.splat(0))) as u32 }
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
