//! What the code of a lexer calls. In its loops no step waits for the one before it.

use crate::layout::{LexerPlan, Loops};
use crate::vector::simd;

impl LexerPlan {
    /// The byte at `at`, or a number that is no byte.
    #[inline(always)]
    pub const fn peek(input: &[u8], at: usize) -> u16 {
        if at < input.len() { input[at] as u16 } else { 256 }
    }

    /// Where a loop that starts at `at` ends. `ranges` are its bytes, if it is likely to be long.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn end_of_loop(
        &self,
        bit: u8,
        ranges: &[(u8, u8)],
        input: &[u8],
        at: usize,
    ) -> usize {
        match self.loops {
            Some(Loops { bits }) if ranges.is_empty() => end_of_short(bits, bit, input, at),
            Some(Loops { bits }) => end_of_long(bits, bit, ranges, input, at),
            None => at,
        }
    }
}

/// Where the bytes from `at` on end that have `bit` in `bits`.
#[cfg_attr(optimized, inline(always))]
fn end_of_short(bits: &[u8; 256], bit: u8, input: &[u8], mut at: usize) -> usize {
    // Most runs are a byte or two long, so unrolling only costs.
    while at < input.len() && bits[usize::from(input[at])] & bit != 0 {
        at += 1;
    }
    at
}

/// Where the bytes from `at` on end that are in `ranges`, and so have `bit`. It tests sixteen at a time.
#[cfg_attr(optimized, inline(always))]
fn end_of_long(
    bits: &[u8; 256],
    bit: u8,
    ranges: &[(u8, u8)],
    input: &[u8],
    mut at: usize,
) -> usize {
    while at < input.len() {
        if let Some(bytes) = input[at..].first_chunk() {
            match simd::first_outside(ranges, bytes) {
                Some(run) => return at + run,
                None => at += bytes.len(),
            }
        } else if bits[usize::from(input[at])] & bit != 0 {
            at += 1;
        } else {
            break;
        }
    }
    at
}
