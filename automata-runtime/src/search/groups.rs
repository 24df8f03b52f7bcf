//! Finds the groups within a match, in one pass and fixed space.

use super::{Span, loops};
use crate::layout::{Cells, Groups, SearchAlphabet, State, TaggedDfa};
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
            Self::Tagged { dfa } if SHARED => loops::resolve(dfa, alphabet, haystack, span, registers),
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
        // With the usual widths as constants, an action takes half the instructions.
        let (steps, program) = (self.steps.narrow_if(true), self.program.narrow_if(true));
        match (self.steps.width, self.program.width) {
            _ if SHAPE == AS_PLANNED => self.walk::<SHAPE>(self.steps, self.program, alphabet, haystack, span, registers),
            (1, 1) => self.walk::<SHAPE>(steps, program, alphabet, haystack, span, registers),
            (2, 1) => self.walk::<SHAPE>(Cells { width: 2, ..steps }, program, alphabet, haystack, span, registers),
            _ => self.walk::<SHAPE>(self.steps, self.program, alphabet, haystack, span, registers),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<const SHAPE: usize>(
        &self,
        steps: Cells,
        program: Cells,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
    ) -> bool {
        let (grid, Some(input)) = (&self.grid, haystack.get(..span.end)) else { return false };
        let mut state = State(self.starts.get(alphabet.context_before::<SHAPE>(haystack, span.start).0));
        let mut at = span.start;
        while let Some((class, len)) = alphabet.letters.at_in::<SHAPE>(input, at) {
            if !grid.is_live(state) {
                return false;
            }
            let action = match SHAPE {
                AS_PLANNED => grid.look_up(steps, grid.classes, state, class.0),
                _ => steps.get(class.0 * grid.states + state.0),
            };
            match &self.skips {
                _ if action == 0 => {}
                Some(skips) if action > program.len() => {
                    at += skips.length(action - program.len(), tail(input, at + len));
                }
                _ => act(program, action, at, registers),
            }
            (state, at) = (grid.step_in::<SHAPE>(state, class), at + len);
        }
        let context = alphabet.context_after::<SHAPE>(haystack, at);
        let finish = grid.look_up(self.finishes, self.starts.len(), state, context.0);
        finish.checked_sub(1).map(|action| act(program, action, at, registers)).is_some()
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn act(program: Cells, action: usize, at: usize, registers: &mut [usize]) {
    for update in 0..program.get(action + 2) {
        let (target, source) = (program.get(action + 3 + update * 2), program.get(action + 4 + update * 2));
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
