//! Finds the groups within a match, in one pass and fixed space.

use super::{Span, loops};
use crate::layout::{Groups, SearchAlphabet, State, TaggedDfa};
use crate::table::AS_PLANNED;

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
        let Some(input) = haystack.get(..span.end) else { return false };
        let mut state = State(self.starts.get(alphabet.context_before::<SHAPE>(haystack, span.start).0));
        let mut at = span.start;
        while let Some((class, len)) = alphabet.letters.at_in::<SHAPE>(input, at) {
            if !self.grid.is_live(state) {
                return false;
            }
            match self.grid.look_up(self.steps, self.grid.classes, state, class.0) {
                0 => {}
                action => self.act(action, at, registers),
            }
            (state, at) = (self.grid.step_in::<SHAPE>(state, class), at + len);
        }
        let finish = self.grid.look_up(
            self.finishes,
            self.starts.len(),
            state,
            alphabet.context_after::<SHAPE>(haystack, at).0,
        );
        finish.checked_sub(1).map(|action| self.act(action, at, registers)).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&self, action: usize, at: usize, registers: &mut [usize]) {
        for update in 0..self.program.get(action + 2) {
            let (target, source) = (
                self.program.get(action + 3 + update * 2),
                self.program.get(action + 4 + update * 2),
            );
            let value = registers.get(source).copied().filter(|_| source != target).unwrap_or(at);
            store(registers, target, value);
        }
        store(registers, self.program.get(action), at);
        store(registers, self.program.get(action + 1), at);
    }
}

#[inline(always)]
fn store(registers: &mut [usize], register: usize, value: usize) {
    if let Some(register) = registers.get_mut(register) {
        *register = value;
    }
}
