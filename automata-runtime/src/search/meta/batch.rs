//! The searches that can find many matches at once.

use crate::layout::{SearchPlan, Start, Strategy};
use crate::policy::Shared;
use crate::search::Places;
use crate::search::engine::dfa::batch;
use crate::table::tail;

/// Whether a forward DFA tells both ends of the matches, and some of those are short enough.
pub(crate) const fn is_possible(plan: &SearchPlan) -> bool {
    let Strategy::Forward { dfa, start } = &plan.strategy else { return false };
    matches!(plan.min_len, 1..=8)
        && plan.alphabet.letters.is_plain()
        && start.without_reading(0, 0).is_ok()
        && dfa.table.can_restart()
}

/// Some of the first matches after one that ended at `from`, for a plan with which that [is possible](is_possible).
#[inline(never)]
pub(crate) fn find(plan: &SearchPlan, haystack: &[u8], from: usize) -> Places {
    let Strategy::Forward { dfa, start } = &plan.strategy else { return Places::NONE };
    let places =
        batch::find::<Shared<true>>(&dfa.table, &plan.alphabet.letters, tail(haystack, from));
    match *start {
        Start::FixedLength { len } => Places { starts: places.ends >> len, ..places },
        _ => places,
    }
}
