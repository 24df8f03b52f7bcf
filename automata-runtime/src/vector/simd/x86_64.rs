//! x86-64, with the widest vectors that are detected when first needed.

mod avx2;
#[cfg(has_avx512)]
#[clippy::msrv = "1.89"]
mod avx512;

use core::arch::x86_64::*;

use super::Task;

/// Runs a task in the best way that the CPU allows.
#[inline(always)]
pub(crate) fn run<T: Task>(task: T) -> T::Output {
    #[cold]
    fn without_vectors<T: Task>(task: T) -> T::Output {
        task.without_vectors()
    }

    #[cfg(has_avx512)]
    if let Some(simd) = avx512::Avx512::detect() {
        return simd.run(task);
    }
    match avx2::Avx2::detect() {
        Some(simd) => simd.run(task),
        None => without_vectors(task),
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
