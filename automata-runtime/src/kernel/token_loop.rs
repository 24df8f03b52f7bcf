//! The loops within a token. No step waits for the one before it, and there is no call to pay for.

use super::vector;

/// Where the bytes from `at` on end that have `bit` in `bits`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn end_of_short(bits: &[u8; 256], bit: u8, input: &[u8], mut at: usize) -> usize {
    // Most runs are a byte or two long, so unrolling only costs.
    while at < input.len() && bits[usize::from(input[at])] & bit != 0 {
        at += 1;
    }
    at
}

/// The same, sixteen bytes at a time, given the bytes as `ranges` too.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn end_of_long(
    bits: &[u8; 256],
    bit: u8,
    ranges: &[(u8, u8)],
    input: &[u8],
    mut at: usize,
) -> usize {
    while at < input.len() {
        if let Some(bytes) = input[at..].first_chunk() {
            match vector::first_outside(ranges, bytes) {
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
