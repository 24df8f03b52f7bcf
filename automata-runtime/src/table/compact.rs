//! Runs the [compact form](automata_layout::compact) of a DFA.
//!
//! A letter takes a comparison in a run of single moves, and a pass over a short list where the DFA branches.
//! The functions without `inline` are one copy for all patterns. Their arguments are plain values, so that the
//! optimizer can fit them to those that are the same in every call.

use automata_layout::compact::Op;

use super::tail;
use crate::layout::{Class, Compact, State, Tests};

impl Compact {
    #[inline(always)]
    pub(crate) const fn has_rows(self) -> bool {
        matches!(self.tests, Tests::Rows)
    }

    /// The state after one letter, in a program of rows.
    #[inline(always)]
    pub(crate) const fn step_in_rows(program: &[u8], State(mut at): State, class: Class) -> State {
        loop {
            at += 2;
            if at >= program.len().saturating_sub(1) {
                return State(program.len());
            }
            if class.0 <= program[at] as usize {
                return State(program[at + 1] as usize);
            }
        }
    }

    /// The state after one letter, in any other.
    pub(crate) const fn step(self, program: &[u8], state: State, class: Class) -> State {
        match self.follow(program, state, class.0 as u8) {
            Some(next) => next,
            None => State(program.len()),
        }
    }

    /// The state after some bytes that are their own classes.
    pub(crate) const fn walk(self, program: &[u8], mut state: State, input: &[u8]) -> State {
        let mut at = 0;
        while at < input.len() {
            let Some(next) = self.follow(program, state, input[at]) else {
                return State(program.len());
            };
            (state, at) = (next, at + 1);
        }
        state
    }

    /// `None` if there is no move. One that leads to the dead state shows at the next letter.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn follow(
        self,
        program: &[u8],
        State(mut at): State,
        letter: u8,
    ) -> Option<State> {
        let mut default = 0;
        while at < program.len() {
            let op = program[at];
            at += 1;
            // No letter equals a negative number, so one comparison serves a run.
            if op as i8 as i16 == letter as i16 {
                return Some(State(at));
            }
            match op {
                Op::LETTERS..Op::LABEL => {
                    let end = at + (op & Op::MAX_LIST_LEN) as usize;
                    let letters = 1
                        + (matches!(self.tests, Tests::LettersAndRanges) && op >= Op::RANGES)
                            as usize;
                    let len = letters + self.width as usize;
                    while at < end {
                        if at + len > program.len() {
                            return None;
                        }
                        if byte(program, at) <= letter && letter <= byte(program, at + letters - 1)
                        {
                            return Some(State(self.operand(tail(program, at + letters))));
                        }
                        at += len;
                    }
                }
                Op::LABEL => at += self.width as usize,
                Op::DEFAULT.. if self.has_defaults => default = op - Op::DEFAULT,
                _ if self.has_defaults && op != Op::LAST_LABEL && default != u8::MAX => {
                    at = self.operand(tail(program, default as usize * self.width as usize));
                    default = if default == 0 { u8::MAX } else { 0 };
                }
                _ => break,
            }
        }
        None
    }

    /// The label of a state, if it has one.
    #[inline(always)]
    pub(crate) const fn label(self, program: &[u8], state: State) -> Option<usize> {
        let (State(at), width) = (state, self.width as usize);
        if at >= program.len().saturating_sub(width)
            || !matches!(byte(program, at), Op::LABEL | Op::LAST_LABEL)
        {
            return None;
        }
        Some(self.operand(tail(program, at + 1)))
    }

    #[inline(always)]
    pub(crate) const fn has_label(program: &[u8], state: State) -> bool {
        state.0 < program.len() && matches!(program[state.0], Op::LABEL | Op::LAST_LABEL)
    }

    /// Whether any move leaves a state.
    #[inline(always)]
    pub(crate) const fn has_moves(program: &[u8], state: State) -> bool {
        state.0 < program.len() && program[state.0] != Op::LAST_LABEL
    }

    /// Does what a move of a tagged DFA does to the registers, and gives the state that it reaches.
    pub(crate) fn act(
        self,
        program: &[u8],
        State(mut at): State,
        position: usize,
        registers: &mut [usize],
    ) -> State {
        loop {
            let (target, value) = match *tail(program, at) {
                [Op::JUMP, ref rest @ ..] => return State(self.operand(rest)),
                [op @ Op::STORE..Op::DEFAULT, ..] => {
                    at += 1;
                    (op - Op::STORE, position)
                }
                [Op::COPY, target, source, ..] if self.has_copies => {
                    at += 3;
                    let copied = registers.get(usize::from(source)).filter(|_| source != target);
                    (target, copied.copied().unwrap_or(position))
                }
                _ => return State(at),
            };
            if let Some(register) = registers.get_mut(usize::from(target)) {
                *register = value;
            }
        }
    }

    #[inline(always)]
    const fn operand(self, bytes: &[u8]) -> usize {
        match (self.width, bytes) {
            (1, [low, ..]) => *low as usize,
            (_, [low, high, ..]) => u16::from_le_bytes([*low, *high]) as usize,
            _ => 0,
        }
    }
}

/// Where the optimizer cannot tell that `at` is in the program, an index would link a panic.
#[inline(always)]
const fn byte(program: &[u8], at: usize) -> u8 {
    if at < program.len() { program[at] } else { Op::FAIL }
}
