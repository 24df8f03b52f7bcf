//! The walk of a dense tagged DFA over a range that is to match as a whole.

use crate::layout::{Cells, Class, State, TaggedDfa};
use crate::policy::{ANY_WIDTH, General, Policy, shared};
use crate::search::engine::PatternId;
use crate::search::{Input, Span};
use crate::table::{head, tail};

shared!(
    /// Whether the whole range matches. If so, `spans` are its groups.
    #[by_width(input.alphabet.letters, dfa.transitions)]
    pub(super) fn captures<P: Policy>(
        dfa: &TaggedDfa,
        input: Input<'_>,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        let found = if const { P::CELL_WIDTH == ANY_WIDTH } {
            dfa.run::<P, ANY_WIDTH, ANY_WIDTH>(input, registers)
        } else {
            match (dfa.steps.width, dfa.program.width) {
                (1, 1) => dfa.run::<P, 1, 1>(input, registers),
                (2, 1) => dfa.run::<P, 2, 1>(input, registers),
                (2, 2) => dfa.run::<P, 2, 2>(input, registers),
                _ => dfa.run::<General<true>, ANY_WIDTH, ANY_WIDTH>(input, registers),
            }
        };
        if found.is_none() {
            return false;
        }
        // A wide copy waits for the stores before it, which pays only for many groups.
        if const { P::CELL_WIDTH != ANY_WIDTH } && spans.len() >= 16 {
            let ends = registers.chunks_exact(2).map(|ends| Span { start: ends[0], end: ends[1] });
            spans.iter_mut().zip(ends).for_each(|(span, ends)| *span = ends);
        } else {
            Span::fill(spans, registers);
        }
        true
    }
);

impl TaggedDfa {
    /// The pattern, if any, that matches the whole range. `STEP` and `CELL` are the widths of a step and of a
    /// cell of the program.
    #[cfg_attr(optimized, inline(always))]
    fn run<P: Policy, const STEP: usize, const CELL: usize>(
        &self,
        input: Input<'_>,
        registers: &mut [usize],
    ) -> Option<PatternId> {
        let start = State(self.starts.get(input.context_before::<P>().0));
        let state = self.walk::<P, STEP, CELL>(input, start, registers);
        let next = input.context_after::<P>();
        let look_up = |cells| self.transitions.look_up(cells, self.starts.len(), state, next.0);
        act(self.program::<CELL>(), look_up(self.finishes).checked_sub(1)?, input.end, registers);
        Some(PatternId(look_up(self.patterns)))
    }

    #[inline(always)]
    fn program<const CELL: usize>(&self) -> Cells {
        if CELL == ANY_WIDTH { self.program } else { Cells { width: CELL, ..self.program } }
    }

    /// Reads the range from `state`, and returns the state that it reaches.
    #[cfg_attr(optimized, inline(always))]
    fn walk<P: Policy, const STEP: usize, const CELL: usize>(
        &self,
        input: Input<'_>,
        mut state: State,
        registers: &mut [usize],
    ) -> State {
        let (text, mut at) = (head(input.haystack, input.end), input.start());
        while self.transitions.is_live(state) {
            let Some((class, len)) = input.alphabet.letters.at::<P>(text, at) else { break };
            let Some((next, action)) = self.step::<P, STEP>(state, class) else {
                return self.transitions.dead();
            };
            let cell = |offset: u32| self.program.at(CELL, action as u32 + offset);
            if action == 0 {
                // Most letters change no register.
            } else if CELL == ANY_WIDTH {
                at += self.act_or_pass::<P>(action, at, tail(text, at + len), registers);
            } else if let (Some(0), Some(first), Some(second)) = (cell(2), cell(0), cell(1)) {
                store(registers, first, at);
                store(registers, second, at);
            } else {
                at += self.act_or_pass_apart::<CELL>(action, at, tail(text, at + len), registers);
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
        if STEP == ANY_WIDTH {
            let action = table.look_up(self.steps, table.classes, state, class.0);
            return Some((table.step_live::<P>(state, class), action));
        }
        let index = (class.0 as u32).wrapping_mul(table.states as u32).wrapping_add(state.0 as u32);
        Some((State(table.cells.at(P::CELL_WIDTH, index)?), self.steps.at(STEP, index)?))
    }

    /// Returns how many bytes of `rest`, which follows the letter at `at`, an accelerator passed.
    #[inline(always)]
    fn act_or_pass<P: Policy>(
        &self,
        action: usize,
        at: usize,
        rest: &[u8],
        registers: &mut [usize],
    ) -> usize {
        match &self.accelerators {
            Some(accelerators) if P::USES_VECTORS && action > self.program.len() => {
                accelerators.length(action - self.program.len(), rest)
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
        at: usize,
        rest: &[u8],
        registers: &mut [usize],
    ) -> usize {
        Self { program: self.program::<CELL>(), ..*self }
            .act_or_pass::<General<true>>(action, at, rest, registers)
    }
}

#[cfg_attr(optimized, inline(always))]
pub(super) fn act(program: Cells, action: usize, at: usize, registers: &mut [usize]) {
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
