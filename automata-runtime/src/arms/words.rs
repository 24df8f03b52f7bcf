//! For size, one loop converts all integers of an arm that fit a register. Each takes the place of its group's start.
//!
//! A binding then costs a load and a byte in a table, and not a call with its own way out.

use super::fields::is_set;
use super::{Ends, NO_ARM};
use crate::field::word;

/// Fills a row of the table, after the last slot that has a type.
pub const END: u8 = 64;

/// `arm`, unless one of its integers does not fit its type. `bits` has the `Field::WORD_BITS` of each arm's slots.
#[inline(always)]
pub fn convert<const SLOTS: usize>(
    arm: usize,
    input: &[u8],
    registers: &mut [Ends],
    bits: &[[u8; SLOTS]],
    union: u8,
) -> usize {
    let Some(bits) = bits.get(arm) else { return arm };
    for (ends, &bits) in registers.iter_mut().zip(bits) {
        if bits == END {
            break;
        }
        if bits != 0 && is_set(ends) {
            match input.get(ends[0]..ends[1]).and_then(|text| word(text, bits & union)) {
                Some(value) => *ends = [value as usize, 1],
                None => return NO_ARM,
            }
        }
    }
    arm
}

/// As `is_set`, for a slot that is converted. The bit is the tag of an `Option` as it stands.
#[inline(always)]
pub(super) const fn is_converted(ends: &Ends) -> bool {
    const { assert!(super::unset()[1] % 2 == 0) };
    ends[1] % 2 == 1
}

/// All bits that are set in any `WORD_BITS`. With that, the optimizer can tell if none is signed.
pub const fn union<const SLOTS: usize>(bits: &[[u8; SLOTS]]) -> u8 {
    let (mut union, mut rest) = (0, bits);
    while let [row, others @ ..] = rest {
        let mut slot = 0;
        while slot < SLOTS {
            (union, slot) = (union | row[slot], slot + 1);
        }
        rest = others;
    }
    union & !END
}
