//! What keeps a lexer linear whose buffer grows. A fixed buffer limits how much can be read again.

use crate::layout::{LexerPlan, State};
use crate::lexing::dead_ends::{DeadEnd, DeadEnds, MAX_DEAD_ENDS};
use crate::lexing::plan::Attempt;
use crate::policy::General;
use crate::table::{head, is_far};

/// The dead ends in what the buffer holds. They stand at its front.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hindsight {
    pub(super) dead_ends: DeadEnds,
}

impl Hindsight {
    pub(super) const NONE: Self = Self { dead_ends: [DeadEnd::NONE; MAX_DEAD_ENDS] };

    /// Moves them past a token. Its walk, which set out in `first`, joins them if it `read` far past that.
    #[inline(always)]
    pub(super) fn note(
        &mut self,
        plan: &LexerPlan,
        first: State,
        token: &[u8],
        read: usize,
        outcome: u32,
    ) {
        let dead_ends = &mut self.dead_ends;
        let place = is_far(token.len(), read).then(|| plan.add(dead_ends, first, read)).flatten();
        let mut at = 0;
        while let Some((class, len)) = plan.table.letters.at::<General>(token, at) {
            plan.step_beside(dead_ends, class, at, first);
            at += len;
        }
        for (index, dead_end) in plan.in_use(dead_ends).enumerate() {
            dead_end.until = dead_end.until.saturating_sub(token.len());
            dead_end.outcome = if place == Some(index) { outcome } else { dead_end.outcome };
        }
    }
}

impl LexerPlan {
    /// Moves the dead ends from `at` to where an attempt is, and ends that if it meets one.
    #[inline(always)]
    pub(super) fn pass_dead_ends(
        &self,
        beside: &mut [DeadEnd],
        attempt: &mut Attempt,
        input: &[u8],
        mut at: usize,
    ) {
        while let Some((class, len)) =
            self.table.letters.at::<General>(head(input, attempt.read), at)
        {
            if at + len == attempt.read {
                self.stop_at_dead_end(attempt, beside, class, at);
            } else {
                self.step_beside(beside, class, at, attempt.state);
            }
            at += len;
        }
    }
}
