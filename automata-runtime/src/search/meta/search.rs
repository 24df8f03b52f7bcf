//! The dispatcher for matches.

use core::ops::ControlFlow::Break;

use super::{candidates, linked, start};
use crate::layout::{DfaPlan, ForwardDfa, NfaPlan, SearchPlan, Start, Strategy, Tried};
use crate::membership;
use crate::policy::{General, Policy};
use crate::search::engine::{Carried, Verdict, dfa::dead_ends, pikevm};
use crate::search::{Found, Input};
use crate::table::DeadEnds;

/// The leftmost-first match, or the earliest end of one.
///
/// An iterator passes what it carries, if the search can read any distance past a match.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn search<P: Policy, const LINKED: u32>(
    SearchPlan { strategy, min_len, .. }: &SearchPlan,
    input: Input<'_>,
    carried: Carried<'_>,
) -> Option<Found> {
    if P::USES_VECTORS && input.end - input.start() < *min_len {
        return None;
    }
    if linked!(Nfa) {
        if let Some(nfa) = strategy.nfa() {
            // Where the plan is no constant, this keeps the code for probes out of a program that has none.
            assert!(linked!(Probes) || !nfa.has_probes);
            assert!(linked!(FarProbes) || !nfa.has_far_probes);
            if carried.dead_ends.is_some() {
                return candidates::pikevm_beside::<P::Rest>(nfa, input, carried);
            }
        }
    }
    match strategy {
        Strategy::Whole { dfa } => linked!(Whole, whole::<P>(dfa, input)),
        Strategy::FromEnd { reverse } => {
            linked!(FromEnd, Some(Found::at(start::reverse::<P>(reverse, input)?, input.end)))
        }
        Strategy::Forward { dfa, start } => {
            linked!(Forward, forward::<P>(dfa, start, input, carried.dead_ends))
        }
        Strategy::EachStart { anchored, prefilter } => {
            linked!(EachStart, candidates::each_start::<P::Rest>(anchored, prefilter, input))
        }
        Strategy::Rechecked { dfa, start, nfa } => {
            linked!(Rechecked, rechecked::<P>(dfa, start, nfa, input))
        }
        Strategy::Tried { plan } => linked!(Tried, plan.search(input)),
        Strategy::Screened { screen, nfa } => {
            linked!(Screened, candidates::screened::<P::Rest>(screen, nfa, input))
        }
        Strategy::PikeVm { nfa, prefilter } => {
            linked!(PikeVm, candidates::pikevm::<P::Rest>(nfa, prefilter, input))
        }
    }
}

impl Strategy {
    /// The NFA that it falls back to, which carries its dead ends.
    #[inline(always)]
    pub(super) fn nfa(&self) -> Option<&NfaPlan> {
        match self {
            Self::Whole { .. } | Self::FromEnd { .. } => None,
            Self::Forward { .. } | Self::EachStart { .. } => None,
            Self::Rechecked { nfa, .. }
            | Self::Tried { plan: Tried { nfa, .. } }
            | Self::Screened { nfa, .. }
            | Self::PikeVm { nfa, .. } => Some(nfa),
        }
    }
}

#[inline(always)]
fn whole<P: Policy>(dfa: &DfaPlan, input: Input<'_>) -> Option<Found> {
    /// The kernels take long to fit to a plan, so a host does that only for a pattern that is alone in using them.
    #[inline]
    fn by_hint<P: Policy>(dfa: &DfaPlan, haystack: &[u8]) -> bool {
        membership::accepts::<P>(dfa, haystack)
    }
    let all = (input.start() == 0).then_some(input.haystack)?;
    let is_match = if <P::Rest>::INLINES {
        membership::accepts::<P>(dfa, all)
    } else {
        by_hint::<P>(dfa, all)
    };
    is_match.then_some(Found::at(0, all.len()))
}

#[inline(always)]
fn forward<P: Policy>(
    dfa: &ForwardDfa,
    start: &Start,
    input: Input<'_>,
    dead_ends: Option<&mut DeadEnds>,
) -> Option<Found> {
    let (left_start, end, read) = match dead_ends {
        None => {
            let walk = dfa.find::<P>(input);
            (walk.left_start, walk.found?.end, walk.at)
        }
        Some(known) => {
            let (left_start, end) = dead_ends::find::<P>(&dfa.table, input, known)?;
            (left_start, end, end)
        }
    };
    if input.is_earliest {
        return Some(Found::ending_at(end));
    }
    let start = start::find::<P::Rest>(start, &dfa.table, input.ending_at(end), left_start);
    Some(Found { start, end, read })
}

/// A match has no invalid byte, so only an assertion at its start can stand after one.
#[inline(always)]
fn rechecked<P: Policy>(
    dfa: &ForwardDfa,
    start: &Start,
    nfa: &NfaPlan,
    input: Input<'_>,
) -> Option<Found> {
    #[cold]
    #[inline(never)]
    fn verdict(nfa: &NfaPlan, input: Input<'_>, found: Found) -> Verdict {
        match input.alphabet.letters.before::<General>(input.haystack, input.start()) {
            Some((_, 2..)) => Break(Some(found)),
            _ => pikevm::search(nfa, input, found.read, Carried::NOTHING),
        }
    }
    candidates::try_in_turn(
        input,
        #[inline(always)]
        |input| {
            let found = forward::<P>(dfa, start, input.earliest(false), None)?;
            let at = found.start?;
            Some(match input.haystack.get(at.wrapping_sub(1)).is_none_or(u8::is_ascii) {
                true => Break(Some(found)),
                false => verdict(nfa, input.resumed_at(at), found),
            })
        },
    )
}
