//! What the walk of a lexer does for rules that see the text around a token.

use automata_layout::lexing::{End, MARKS};

use super::plan::{Attempt, Lexeme};
use crate::layout::{Cells, Delays, History, LexerPlan, State, Table};
use crate::policy::{General, Small};
use crate::table::head;

impl LexerPlan {
    /// The state in which a token starts, unless that takes a long look back.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn start_at(&self, input: &[u8], start: usize) -> Option<State> {
        let is_near = self.history.is_none_or(|history| history.is_local || start == 0);
        is_near.then(|| self.start_after(self.pass(self.table.start, head(input, start))))
    }

    /// The state in which a token starts, given that in which the text before it ends.
    #[inline(always)]
    pub(super) fn start_after(&self, before: State) -> State {
        self.history
            .map_or(self.table.start, |history| self.table.transitions.step(before, history.marker))
    }

    /// Reads more of the text before a token.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn pass(&self, mut before: State, text: &[u8]) -> State {
        let Table { letters, transitions, .. } = &self.table;
        match self.history {
            None => before,
            Some(History { is_local: true, .. }) => letters
                .before::<Small>(text, text.len())
                .map_or(before, |(class, _)| transitions.step(before, class)),
            Some(_) => {
                let mut at = 0;
                while let Some((class, len)) = letters.at::<General>(text, at) {
                    (before, at) = (transitions.step(before, class), at + len);
                }
                before
            }
        }
    }

    /// Takes the token, if any, that these tables confirm in the state of the attempt.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn confirm(&self, attempt: &mut Attempt, rules: Cells, ends: Cells, input: &[u8]) {
        let Some(rule) = rules.get(attempt.state.0).checked_sub(1) else { return };
        match End::of_cell(ends.get(attempt.state.0)) {
            End::Mark(mark) => attempt.take(outcome(rule, mark)),
            End::Back(letters) => {
                // An end that lies before a buffer comes out as one far past it.
                let back = |at: usize, _| {
                    let letter = self.table.letters.before::<Small>(input, at);
                    at.wrapping_sub(letter.map_or(1, |(_, len)| len))
                };
                attempt.best = Lexeme { rule, end: (0..letters).fold(attempt.read, back) };
                attempt.outcome = 0;
            }
        }
    }

    /// The outcome that a state confirms.
    #[inline(always)]
    pub(super) fn outcome_in(&self, state: State) -> Option<u32> {
        match End::of_cell(self.delays?.ends.get(state.0)) {
            End::Mark(mark) => Some(outcome(self.rules.get(state.0).checked_sub(1)?, mark)),
            End::Back(_) => None,
        }
    }
}

/// One number, never 0, for a token of a rule that ends at a mark.
#[inline(always)]
const fn outcome(rule: usize, mark: usize) -> u32 {
    (rule as u32 + 1) * MARKS as u32 + mark as u32
}

impl Attempt {
    #[inline(always)]
    pub(super) fn take(&mut self, outcome: u32) {
        if let Some(rule) = (outcome / MARKS as u32).checked_sub(1) {
            let end = self.marks[outcome as usize % MARKS];
            (self.best, self.outcome) = (Lexeme { rule: rule as usize, end }, outcome);
        }
    }
}

impl Delays {
    #[inline(always)]
    pub(super) fn mark(&self, attempt: &mut Attempt) {
        if let Some(mark) = attempt.marks.get_mut(self.marks.get(attempt.state.0).wrapping_sub(1)) {
            *mark = attempt.read;
        }
    }
}
