//! What the code of a round calls.

use crate::layout::ArmsPlan;
use crate::table::tail;
use crate::vector::simd;

/// The end of the input, as a letter.
const END: u16 = 256;

/// The byte at `at`, or a number that is no letter.
#[inline(always)]
pub const fn peek(input: &[u8], at: usize) -> u16 {
    if at < input.len() { input[at] as u16 } else { END }
}

/// The input from `at` on.
#[inline(always)]
pub const fn rest(input: &[u8], at: usize) -> &[u8] {
    tail(input, at)
}

/// The letter at `at` as `peek` gives a byte, and its length.
#[inline(always)]
pub const fn letter(plan: &ArmsPlan, input: &[u8], at: usize) -> (u16, usize) {
    match peek(input, at) {
        0x80..END => {
            let (class, len) = plan.letters.decoded(tail(input, at));
            (class.0 as u16, len)
        }
        single => (single, 1),
    }
}

/// Where the bytes from `at` on end that are in `ranges`. It tests sixteen at a time.
#[inline(always)]
pub fn scan(ranges: &[(u8, u8)], input: &[u8], mut at: usize) -> usize {
    while let Some(bytes) = tail(input, at).first_chunk() {
        match simd::first_outside(ranges, bytes) {
            Some(run) => return at + run,
            None => at += bytes.len(),
        }
    }
    let is_in = |byte: &u8| ranges.iter().any(|&(first, last)| (first..=last).contains(byte));
    while input.get(at).is_some_and(is_in) {
        at += 1;
    }
    at
}
