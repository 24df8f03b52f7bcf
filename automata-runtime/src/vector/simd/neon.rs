//! ARM64 with NEON. This module is compiled only for targets that always have it.

use core::arch::aarch64::*;

use super::{Simd, Task};

/// Runs a task in the best way that the CPU allows.
#[inline(always)]
pub(crate) fn run<T: Task>(task: T) -> T::Output {
    task.with_vectors(Neon)
}

/// The index of the first of `bytes` that is in none of the inclusive `ranges`.
///
/// Every CPU of the target can do this, so it can be inlined anywhere.
#[inline(always)]
pub(crate) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16]) -> Option<usize> {
    // SAFETY: the target has NEON, and the load reads only the bytes that are borrowed.
    let nibbles = unsafe {
        let (bytes, mut outside) = (vld1q_u8(bytes.as_ptr()), vdupq_n_u8(u8::MAX));
        for &(first, last) in ranges {
            let moved = vsubq_u8(bytes, vdupq_n_u8(first));
            outside = vandq_u8(outside, vcgtq_u8(moved, vdupq_n_u8(last.wrapping_sub(first))));
        }
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(outside), 4)), 0)
    };
    if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
}

#[derive(Clone, Copy)]
struct Neon;

impl Simd for Neon {
    const WIDTH: usize = 16;
    type Vector = uint8x16_t;
    type Row = uint8x16_t;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        let bytes = &bytes[..Self::WIDTH];
        // SAFETY: `self` proves NEON, and the load reads only the bytes that are borrowed.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn store(self, vector: uint8x16_t, bytes: &mut [u8]) {
        let bytes = &mut bytes[..Self::WIDTH];
        // SAFETY: `self` proves NEON, and the store writes only the bytes that are borrowed.
        unsafe { vst1q_u8(bytes.as_mut_ptr(), vector) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn load_table(self, table: &[u8; 16]) -> uint8x16_t {
        // SAFETY: `self` proves NEON, and the load reads only the bytes that are borrowed.
        unsafe { vld1q_u8(table.as_ptr()) }
    }

    #[inline(always)]
    fn look_up_low(self, table: uint8x16_t, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vqtbl1q_u8(table, self.and(bytes, self.splat(15))) }
    }

    #[inline(always)]
    fn look_up_ascii(self, table: uint8x16_t, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vqtbl1q_u8(table, self.and(bytes, self.splat(0x8F))) }
    }

    #[inline(always)]
    fn look_up_high(self, table: uint8x16_t, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vqtbl1q_u8(table, vshrq_n_u8(bytes, 4)) }
    }

    #[inline(always)]
    fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vceqq_u8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vandq_u8(a, b) }
    }

    #[inline(always)]
    fn and_not(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vbicq_u8(a, b) }
    }

    #[inline(always)]
    fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vorrq_u8(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn minus(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vreinterpretq_u8_s8(vqsubq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b))) }
    }

    #[inline(always)]
    fn join(self, first: uint8x16_t, second: uint8x16_t, radix: u8) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vmlaq_u8(vuzp2q_u8(first, second), vuzp1q_u8(first, second), self.splat(radix)) }
    }

    #[inline(always)]
    fn any(self, bytes: uint8x16_t) -> bool {
        // SAFETY: `self` proves NEON.
        unsafe { vgetq_lane_u64(vreinterpretq_u64_u8(vpmaxq_u8(bytes, bytes)), 0) != 0 }
    }

    #[inline(always)]
    fn nonzero_bits(self, bytes: uint8x16_t) -> u64 {
        let weights = self.load_row(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: `self` proves NEON.
        unsafe {
            let bits = vandq_u8(vtstq_u8(bytes, bytes), weights);
            u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
    }

    #[inline(always)]
    fn load_row(self, row: &[u8; 16]) -> uint8x16_t {
        // SAFETY: `self` proves NEON, and the load reads only the bytes that are borrowed.
        unsafe { vld1q_u8(row.as_ptr()) }
    }

    #[inline(always)]
    fn compose(self, first: uint8x16_t, second: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vqtbl1q_u8(second, first) }
    }

    #[inline(always)]
    fn first_of_row(self, row: uint8x16_t) -> u8 {
        // SAFETY: `self` proves NEON.
        unsafe { vgetq_lane_u8(row, 0) }
    }
}
