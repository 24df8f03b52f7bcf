//! The dispatcher for constant evaluation. It has only the plain walks and the PikeVM, and is what the
//! faster ways are tested against.

use core::ops::ControlFlow::Break;

use crate::layout::{Strategy, Tried};
use crate::policy::Small;
use crate::search::engine::dfa::each_start;
use crate::search::engine::{Carried, pikevm};
use crate::search::{Found, Input};

/// Gives the match of [`search`](super::search::search).
///
/// It has every strategy, so in a caller that is not optimized it would take some 70 kB of stack.
#[cfg_attr(all(optimized, not(debug_assertions)), inline(always))]
pub(crate) const fn search(strategy: &Strategy, input: Input<'_>) -> Option<Found> {
    let verdict = match strategy {
        Strategy::Whole { dfa } => {
            let is_match = input.start() == 0 && dfa.table.accepts(dfa.accepting, input.haystack);
            return if is_match { Some(Found::at(0, input.end)) } else { None };
        }
        Strategy::FromEnd { reverse } => {
            let Some(start) = reverse.walk_backward::<Small>(input) else { return None };
            return Some(Found::at(start, input.end));
        }
        Strategy::Forward { dfa, start } => {
            let walk = dfa.table.begin::<Small>(input);
            let walk = dfa.table.walk::<Small>(input, walk);
            let Some(found) = walk.found else { return None };
            let start = match start.without_reading(walk.left_start, found.end) {
                _ if input.is_earliest => None,
                Ok(start) => Some(start),
                Err(reverse) => reverse.table.walk_backward::<Small>(input.ending_at(found.end)),
            };
            return Some(Found { start, end: found.end, read: walk.at });
        }
        Strategy::EachStart { anchored, .. } => {
            each_start::search::<Small>(anchored, input, usize::MAX)
        }
        Strategy::Rechecked { nfa, .. }
        | Strategy::Tried { plan: Tried { nfa, .. } }
        | Strategy::Screened { nfa, .. }
        | Strategy::PikeVm { nfa, .. } => pikevm::search(nfa, input, usize::MAX, Carried::NOTHING),
    };
    if let Break(found) = verdict { found } else { None }
}
