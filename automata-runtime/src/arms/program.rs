//! Runs the [program](automata_layout::arms) of a round.

use automata_layout::arms::Op;

use super::{Ends, NO_ARM};
use crate::layout::{ArmsPlan, Letters};
use crate::policy::{Policy, Small, shared};

shared!(
    /// The number of the first arm that matches. The registers are to be unset.
    pub fn run<P: Policy>(plan: &ArmsPlan, input: &[u8], registers: &mut [Ends]) -> usize {
        let ArmsPlan { ref letters, program, start, has_copies } = *plan;
        let registers = registers.as_flattened_mut();
        match letters.are_chars() {
            true => walk::<P>(letters, input, registers, program, start, has_copies).unwrap_or(NO_ARM),
            false => in_bytes(input, registers, program, start, has_copies),
        }
    }
);

/// One copy serves all calls, and the optimizer fits it to what they have in common.
#[inline(never)]
fn in_bytes(input: &[u8], registers: &mut [usize], program: &[u8], start: usize, has_copies: bool) -> usize {
    walk::<Small>(&Letters::IDENTITY, input, registers, program, start, has_copies).unwrap_or(NO_ARM)
}

#[cfg_attr(optimized, inline(always))]
fn walk<P: Policy>(
    letters: &Letters,
    input: &[u8],
    registers: &mut [usize],
    program: &[u8],
    mut next: usize,
    has_copies: bool,
) -> Option<usize> {
    let mut at = 0;
    loop {
        let code: &[u8; Op::MAX_LEN] = program.get(next..)?.first_chunk()?;
        let (op, target) = (code[0], || usize::from(u16::from_le_bytes([code[2], code[3]])));
        if op < Op::NO_LETTER {
            if *input.get(at)? != op {
                return None;
            }
            (at, next) = (at + 1, next + 1);
        } else if op == Op::IF_LETTER {
            next = if input.get(at) == Some(&code[1]) { target() } else { next + 4 };
        } else if op >= Op::IF_SET {
            let first = 2 * usize::from(code[1]);
            let set = program.get(first..first + 2 + 2 * (usize::from(op) % Op::MAX_RANGES))?;
            let from = at;
            while let Some((letter, len)) = letters.at::<P>(input, at) {
                if !set.chunks_exact(2).any(|range| (letter.0 as u8).wrapping_sub(range[0]) <= range[1]) {
                    break;
                }
                at += len;
                if op < Op::PLUS {
                    break;
                }
            }
            next += 2;
            if op < Op::ONE {
                (next, at) = (if at > from { target() } else { next + 2 }, from);
            } else if at == from && op < Op::STAR {
                return None;
            }
        } else if op < Op::COPY {
            *registers.get_mut(usize::from(op - Op::STORE))? = at;
            next += 1;
        } else if op == Op::ACCEPT {
            return (at == input.len()).then_some(code[1].into());
        } else if op == Op::COPY && has_copies {
            let [target, source] = [code[1], code[2]].map(usize::from);
            *registers.get_mut(target)? = if source == target { at } else { *registers.get(source)? };
            next += 3;
        } else {
            next = target();
        }
    }
}
