//! Finds the groups within a match, in one pass and fixed space.

use super::{Span, loops};
use crate::layout::{Cells, Groups, Letters, SearchAlphabet, State, TaggedDfa};
use crate::table::{AS_PLANNED, tail};

impl Groups {
    /// Leaves the ends of the groups in the first registers. Returns `false` if it finds that `span`
    /// is no match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resolve<const SHARED: bool>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
    ) -> bool {
        match self {
            Self::Fixed { offsets } => {
                for (tag, register) in registers.iter_mut().enumerate() {
                    let (distance, from_end) = (offsets.get(tag) / 2, offsets.get(tag) % 2 == 1);
                    *register = if from_end {
                        span.end.wrapping_sub(distance)
                    } else {
                        span.start + distance
                    };
                }
                true
            }
            Self::Tagged { dfa } if SHARED => {
                loops::resolve(dfa, alphabet, haystack, span, registers)
            }
            Self::Tagged { dfa } => dfa.resolve::<AS_PLANNED>(alphabet, haystack, span, registers),
        }
    }
}

impl TaggedDfa {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resolve<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
    ) -> bool {
        let (letters, Some(input)) = (&alphabet.letters, haystack.get(..span.end)) else {
            return false;
        };
        let start =
            State(self.starts.get(alphabet.context_before::<SHAPE>(haystack, span.start).0));
        let (is_shared, at) = (matches!(SHAPE, 1 | 2), span.start);
        let state = match (self.steps.width, self.program.width) {
            (1, 1) if is_shared => self.hurry::<SHAPE, 1, 1>(letters, input, start, at, registers),
            (2, 1) if is_shared => self.hurry::<SHAPE, 2, 1>(letters, input, start, at, registers),
            (2, 2) if is_shared => self.hurry::<SHAPE, 2, 2>(letters, input, start, at, registers),
            _ => self.walk::<SHAPE>(letters, input, start, at, registers),
        };
        let context = alphabet.context_after::<SHAPE>(haystack, span.end);
        let finish = self.grid.look_up(self.finishes, self.starts.len(), state, context.0);
        let Some(action) = finish.checked_sub(1) else { return false };
        act(self.program, action, span.end, registers);
        true
    }

    /// Reads from `at` to the end of `input`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<const SHAPE: usize>(
        &self,
        letters: &Letters,
        input: &[u8],
        mut state: State,
        mut at: usize,
        registers: &mut [usize],
    ) -> State {
        let grid = &self.grid;
        while let (Some((class, len)), true) =
            (letters.at_in::<SHAPE>(input, at), grid.is_live(state))
        {
            match grid.look_up(self.steps, grid.classes, state, class.0) {
                0 => {}
                action => at += self.act_or_skip(action, input, at, len, registers),
            }
            (state, at) = (grid.step_in::<SHAPE>(state, class), at + len);
        }
        state
    }

    /// The same in few instructions where the tables are no constants. `STEP` and `CELL` are the widths of a
    /// step and of a cell of the program.
    #[inline(never)]
    fn hurry<const SHAPE: usize, const STEP: usize, const CELL: usize>(
        &self,
        letters: &Letters,
        input: &[u8],
        mut state: State,
        mut at: usize,
        registers: &mut [usize],
    ) -> State {
        let (states, program) = (self.grid.states as u32, Cells { width: CELL, ..self.program });
        while state.0 < states as usize {
            let Some((class, len)) = letters.at_in::<SHAPE>(input, at) else { break };
            let index = (class.0 as u32).wrapping_mul(states).wrapping_add(state.0 as u32);
            let (Some(next), Some(action)) =
                (self.grid.cells.at::<SHAPE>(index), self.steps.at::<STEP>(index))
            else {
                return self.grid.dead();
            };
            let cell = |offset: u32| program.at::<CELL>(action as u32 + offset);
            if action != 0 {
                if let (Some(0), Some(first), Some(second)) = (cell(2), cell(0), cell(1)) {
                    store(registers, first, at);
                    store(registers, second, at);
                } else {
                    at += self.act_or_skip_apart::<CELL>(action, input, at, len, registers);
                }
            }
            (state, at) = (State(next), at + len);
        }
        state
    }

    /// Returns how many bytes it skipped after the letter at `at`.
    #[inline(always)]
    fn act_or_skip(
        &self,
        action: usize,
        input: &[u8],
        at: usize,
        len: usize,
        registers: &mut [usize],
    ) -> usize {
        match &self.skips {
            Some(skips) if action > self.program.len() => {
                skips.length(action - self.program.len(), tail(input, at + len))
            }
            _ => {
                act(self.program, action, at, registers);
                0
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn act_or_skip_apart<const CELL: usize>(
        &self,
        action: usize,
        input: &[u8],
        at: usize,
        len: usize,
        registers: &mut [usize],
    ) -> usize {
        Self { program: Cells { width: CELL, ..self.program }, ..*self }
            .act_or_skip(action, input, at, len, registers)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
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
