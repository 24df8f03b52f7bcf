//! The tagged DFA: finds the groups within a match, in one pass.
//!
//! A letter takes a step, and a few stores where a group may begin or end. The stack holds a word for each
//! register.

use super::PatternId;
use crate::layout::{Cells, Class, Letters, SearchAlphabet, State, TaggedDfa};
use crate::policy::{General, Policy, shared};
use crate::search::Span;
use crate::search::input::Input;
use crate::table::{head, tail};

shared!(
    /// Which pattern matches the whole range, if any. The registers are to be unset. The ends of its groups are
    /// left in the first of them, and copied to `spans`.
    #[by_width(alphabet.letters, dfa.transitions)]
    pub(in crate::search) fn captures<P: Policy>(
        dfa: &TaggedDfa,
        alphabet: &SearchAlphabet,
        input: Input<'_>,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> Option<PatternId> {
        let start = State(dfa.starts.get(input.context_before::<P>(alphabet).0));
        let state = dfa.walk::<P>(&alphabet.letters, input, start, registers);
        let context = input.context_after::<P>(alphabet);
        let at_end = |cells| dfa.transitions.look_up(cells, dfa.starts.len(), state, context.0);
        act(dfa.program, at_end(dfa.finishes).checked_sub(1)?, input.end(), registers);
        // A wide copy waits for the stores before it, which pays only for many groups.
        if P::CELL_WIDTH.is_some() && spans.len() >= 16 {
            let ends = registers.chunks_exact(2).map(|ends| Span { start: ends[0], end: ends[1] });
            spans.iter_mut().zip(ends).for_each(|(span, ends)| *span = ends);
        } else {
            Span::fill(spans, registers);
        }
        Some(PatternId(at_end(dfa.patterns)))
    }
);

/// A width of cells that is not known while compiling.
const AS_PLANNED: usize = 0;

impl TaggedDfa {
    /// Reads the range from `state`, and returns the state that it reaches.
    #[inline(always)]
    fn walk<P: Policy>(
        &self,
        letters: &Letters,
        input: Input<'_>,
        state: State,
        registers: &mut [usize],
    ) -> State {
        let (text, at) = (head(input.haystack, input.end()), input.start());
        if const { P::CELL_WIDTH.is_none() } {
            return self.walk_in::<P, AS_PLANNED, AS_PLANNED>(letters, text, state, at, registers);
        }
        let walk = match (self.steps.width, self.program.width) {
            (1, 1) => Self::walk_apart::<P, 1, 1>,
            (2, 1) => Self::walk_apart::<P, 2, 1>,
            (2, 2) => Self::walk_apart::<P, 2, 2>,
            _ => Self::walk_apart::<P, AS_PLANNED, AS_PLANNED>,
        };
        walk(self, letters, text, state, at, registers)
    }

    /// In a function of its own, the loop has all the registers of the CPU.
    #[inline(never)]
    fn walk_apart<P: Policy, const STEP: usize, const CELL: usize>(
        &self,
        letters: &Letters,
        text: &[u8],
        state: State,
        at: usize,
        registers: &mut [usize],
    ) -> State {
        self.walk_in::<P, STEP, CELL>(letters, text, state, at, registers)
    }

    /// `STEP` and `CELL` are the widths of a step and of a cell of the program.
    #[cfg_attr(optimized, inline(always))]
    fn walk_in<P: Policy, const STEP: usize, const CELL: usize>(
        &self,
        letters: &Letters,
        text: &[u8],
        mut state: State,
        mut at: usize,
        registers: &mut [usize],
    ) -> State {
        while self.transitions.is_live(state) {
            let Some((class, len)) = letters.at::<P>(text, at) else { break };
            let Some((next, action)) = self.step::<P, STEP>(state, class) else {
                return self.transitions.dead();
            };
            let cell = |offset: u32| self.program.at(CELL, action as u32 + offset);
            if action == 0 {
                // Most letters change no register.
            } else if CELL == AS_PLANNED {
                at += self.act_or_pass::<P>(action, text, at, len, registers);
            } else if let (Some(0), Some(first), Some(second)) = (cell(2), cell(0), cell(1)) {
                store(registers, first, at);
                store(registers, second, at);
            } else {
                at += self.act_or_pass_apart::<CELL>(action, text, at, len, registers);
            }
            (state, at) = (next, at + len);
        }
        state
    }

    /// The next state and the action. Where the widths are known, one index serves both tables.
    #[inline(always)]
    fn step<P: Policy, const STEP: usize>(
        &self,
        state: State,
        class: Class,
    ) -> Option<(State, usize)> {
        let table = &self.transitions;
        let (Some(width), 1..) = (P::CELL_WIDTH, STEP) else {
            let action = table.look_up(self.steps, table.classes, state, class.0);
            return Some((table.step_live::<P>(state, class), action));
        };
        let index = (class.0 as u32).wrapping_mul(table.states as u32).wrapping_add(state.0 as u32);
        Some((State(table.cells.at(width, index)?), self.steps.at(STEP, index)?))
    }

    /// Returns how many bytes an accelerator passed after the letter at `at`.
    #[inline(always)]
    fn act_or_pass<P: Policy>(
        &self,
        action: usize,
        text: &[u8],
        at: usize,
        len: usize,
        registers: &mut [usize],
    ) -> usize {
        match &self.accelerators {
            Some(accelerators) if P::USES_VECTORS && action > self.program.len() => {
                accelerators.length(action - self.program.len(), tail(text, at + len))
            }
            _ => {
                act(self.program, action, at, registers);
                0
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn act_or_pass_apart<const CELL: usize>(
        &self,
        action: usize,
        text: &[u8],
        at: usize,
        len: usize,
        registers: &mut [usize],
    ) -> usize {
        Self { program: Cells { width: CELL, ..self.program }, ..*self }
            .act_or_pass::<General<true>>(action, text, at, len, registers)
    }
}

#[cfg_attr(optimized, inline(always))]
fn act(program: Cells, action: usize, at: usize, registers: &mut [usize]) {
    for update in 0..program.get(action + 2) {
        let (target, source) =
            (program.get(action + 3 + update * 2), program.get(action + 4 + update * 2));
        let value = registers.get(source).copied().filter(|_| source != target).unwrap_or(at);
        store(registers, target, value);
    }
    store(registers, program.get(action), at);
    store(registers, program.get(action + 1), at);
}

#[inline(always)]
fn store(registers: &mut [usize], register: usize, value: usize) {
    if let Some(register) = registers.get_mut(register) {
        *register = value;
    }
}
