//! Runs the [program](automata_layout::arms) of a round.
//!
//! Small changes here move what the optimizer makes of it. Weigh them with the `parsers` of benches/embedded.

use automata_layout::arms::Op;

use super::{Ends, NO_ARM};
use crate::layout::{ArmsPlan, Class, Extras, Letters};
use crate::policy::{Policy, Small, shared};

shared!(
    /// The number of the first arm that matches. The registers are to be unset.
    pub fn run<P: Policy>(plan: &ArmsPlan, input: &[u8], registers: &mut [Ends]) -> usize {
        let ArmsPlan { ref letters, program, extras } = *plan;
        match letters.are_chars() {
            true => walk::<P>(letters, input, registers, program, extras).unwrap_or(NO_ARM),
            false => in_bytes(input, registers, program, extras),
        }
    }
);

/// One copy serves all calls, and the optimizer fits it to what they have in common.
#[inline(never)]
fn in_bytes(input: &[u8], registers: &mut [Ends], program: &[u8], extras: Extras) -> usize {
    walk::<Small>(&Letters::IDENTITY, input, registers, program, extras).unwrap_or(NO_ARM)
}

#[cfg_attr(optimized, inline(always))]
fn walk<P: Policy>(
    letters: &Letters,
    input: &[u8],
    registers: &mut [Ends],
    program: &[u8],
    extras: Extras,
) -> Option<usize> {
    let (mut next, mut at) = (0, 0);
    let last = program.len().checked_sub(Op::WINDOW)?;
    while next <= last {
        let code: &[u8; Op::WINDOW] = program.get(next..)?.first_chunk()?;
        let (op, target) = (code[0], || usize::from(u16::from_le_bytes([code[1], code[2]])));
        let byte = input.get(at).map_or(i32::MAX, |&byte| byte.into());
        // No byte equals a negative number.
        if i32::from(op as i8) == byte {
            (at, next) = (at + 1, next + 1);
        } else if op >= Op::PEEK {
            next += 4;
            if i32::from(code[3]) == byte {
                (at, next) = (at + usize::from(op - Op::PEEK), target());
            }
        } else if op >= Op::SET {
            let has = |flag: u8| op & extras.flags & flag != 0;
            let from = at;
            at = end_of_set::<P>(letters, input, at, program, code, has);
            let is_absent = has(Op::MAY_BE_ABSENT) && at == from;
            if let Some(ends) = registers.get_mut(usize::from(code[1])).filter(|_| !is_absent) {
                *ends = [from, at];
            }
            next += 4;
            if has(Op::TESTS) {
                (at, next) = (from, if at == from { next + 3 } else { next });
            } else if at == from && !has(Op::OPTIONAL) {
                return None;
            }
        } else if op | 1 == Op::MAY_ACCEPT {
            if at == input.len() {
                return Some(code[1].into());
            }
            if op == Op::ACCEPT {
                return None;
            }
            next += 2;
        } else if op == Op::JUMP {
            next = target();
        } else {
            let registers = registers.as_flattened_mut();
            let (mut register, mut value) = (usize::from(op).wrapping_sub(Op::STORE.into()), at);
            if extras.has_copies && op == Op::COPY {
                (register, next) = (code[1].into(), next + 2);
                value = registers.get(usize::from(code[2])).copied().unwrap_or(at);
            }
            *registers.get_mut(register)? = value;
            next += 1;
        }
    }
    None
}

/// Where the letters from `at` on end that the instruction in `code` takes. `has` tells its flags.
#[inline(always)]
fn end_of_set<P: Policy>(
    letters: &Letters,
    input: &[u8],
    mut at: usize,
    program: &[u8],
    &[_, _, first, count]: &[u8; Op::WINDOW],
    has: impl Fn(u8) -> bool,
) -> usize {
    while let Some((Class(letter), len)) = letters.at::<P>(input, at) {
        let is_in = match has(Op::LISTED) {
            true => is_listed(program, u16::from_le_bytes([first, count]).into(), letter as u8),
            false => (letter as u8).wrapping_sub(first) <= count,
        };
        if !is_in {
            break;
        }
        at += len;
        if !has(Op::REPEATS) {
            break;
        }
    }
    at
}

#[inline(always)]
fn is_listed(program: &[u8], mut list: usize, letter: u8) -> bool {
    while let Some(&[first, count, more]) = program.get(list..).and_then(<[u8]>::first_chunk) {
        if letter.wrapping_sub(first) <= count {
            return true;
        }
        if more == 0 {
            break;
        }
        list += 2;
    }
    false
}
