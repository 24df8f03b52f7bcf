//! For size, one loop converts all integers of an arm that fit a register. Each takes the place of its group's start.
//!
//! A binding then costs a load and a byte in a table, and not a call with its own way out.

use super::{Ends, UNSET};
use crate::field::word;

/// `arm`, unless one of its integers does not fit its type.
///
/// `bits` has the `Field::WORD_BITS` of each slot, and `starts` tells where those of each arm begin.
#[inline(always)]
pub fn convert(
    arm: usize,
    input: &[u8],
    registers: &mut [Ends],
    starts: &[u16],
    bits: &[u8],
    union: u8,
) -> Option<usize> {
    let [first, end] = *starts.get(arm..)?.first_chunk()?;
    let mut registers = registers.iter_mut();
    for slot in usize::from(first)..usize::from(end) {
        let ([start, end], bits) = (registers.next()?, *bits.get(slot)?);
        if bits != 0 && *end != UNSET[1] {
            *start = word(input.get(*start..*end)?, bits & union)? as usize;
        }
    }
    Some(arm)
}

/// All bits that are set in any of `bits`. With that, the optimizer can tell if none is signed.
pub const fn union(bits: &[u8]) -> u8 {
    let (mut union, mut rest) = (0, bits);
    while let [first, others @ ..] = rest {
        (union, rest) = (union | *first, others);
    }
    union
}
