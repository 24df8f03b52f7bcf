//! The dispatcher for matches.

use super::{Words, candidates, linked, relaxed, start};
use crate::layout::{DfaPlan, ForwardDfa, NfaPlan, SearchAlphabet, SearchPlan, Start, Strategy};
use crate::membership;
use crate::policy::Policy;
use crate::search::Found;
use crate::search::engine::dfa::dead_ends;
use crate::search::input::Input;
use crate::table::DeadEnds;

/// The leftmost-first match, or the earliest end of one. `R` holds the registers of a relaxed scan.
///
/// An iterator passes its `dead_ends`, if the search can read any distance past a match.
#[cfg_attr(optimized, inline(always))]
pub(in crate::search) fn search<P: Policy, R: Words, const LINKED: u32>(
    SearchPlan { alphabet, strategy }: &SearchPlan,
    input: Input<'_>,
    dead_ends: Option<&mut DeadEnds>,
) -> Option<Found> {
    // Where the plan is no constant, this keeps the code for probes out of a program that has none.
    let check = |nfa: &NfaPlan| assert!(linked!(Probes) || !nfa.has_probes);
    match strategy {
        Strategy::Whole { dfa } => linked!(Whole, whole::<P>(dfa, input)),
        Strategy::FromEnd { reverse } => linked!(FromEnd, {
            Some(Found::at(input.resumed_at(start::reverse::<P>(reverse, alphabet, input)?).span()))
        }),
        Strategy::Forward { dfa, start } => {
            linked!(Forward, forward::<P>(dfa, start, alphabet, input, dead_ends))
        }
        Strategy::EachStart { anchored, prefilter } => {
            linked!(
                EachStart,
                candidates::each_start::<P::Rest>(anchored, prefilter, alphabet, input)
            )
        }
        Strategy::Relaxed { scan } => linked!(Relaxed, {
            check(scan.nfa);
            match dead_ends {
                None => relaxed::search::<P::Rest, R>(scan, alphabet, input),
                Some(known) => {
                    candidates::pikevm_beside::<P::Rest>(scan.nfa, alphabet, input, known)
                }
            }
        }),
        Strategy::Screened { scan } => linked!(
            Screened,
            match dead_ends {
                None => candidates::screened::<P::Rest>(scan, alphabet, input),
                Some(known) =>
                    candidates::pikevm_beside::<P::Rest>(scan.nfa, alphabet, input, known),
            }
        ),
        Strategy::PikeVm { nfa, prefilter } => linked!(PikeVm, {
            check(nfa);
            match dead_ends {
                None => candidates::pikevm::<P::Rest>(nfa, prefilter, alphabet, input),
                Some(known) => candidates::pikevm_beside::<P::Rest>(nfa, alphabet, input, known),
            }
        }),
    }
}

#[inline(always)]
fn whole<P: Policy>(dfa: &DfaPlan, input: Input<'_>) -> Option<Found> {
    /// The kernels take long to fit to a plan, so a host does that only for a pattern that is alone in using them.
    #[inline]
    fn accepts<P: Policy>(dfa: &DfaPlan, haystack: &[u8]) -> bool {
        membership::accepts::<P>(dfa, haystack)
    }
    let is_match = input.start() == 0
        && if <P::Rest>::INLINES {
            membership::accepts::<P>(dfa, input.haystack)
        } else {
            accepts::<P>(dfa, input.haystack)
        };
    is_match.then_some(Found::at(input.span()))
}

#[inline(always)]
fn forward<P: Policy>(
    dfa: &ForwardDfa,
    start: &Start,
    alphabet: &SearchAlphabet,
    input: Input<'_>,
    dead_ends: Option<&mut DeadEnds>,
) -> Option<Found> {
    let (left_start, end, read) = match dead_ends {
        None => {
            let walk = dfa.find::<P>(alphabet, input);
            (walk.left_start, walk.found?.end, walk.at)
        }
        Some(known) => {
            let (left_start, end) = dead_ends::find::<P::Rest>(&dfa.table, alphabet, input, known)?;
            (left_start, end, end)
        }
    };
    if input.is_earliest() {
        return Some(Found::ending_at(end));
    }
    let start =
        start::find::<P::Rest>(start, &dfa.table, alphabet, input.ending_at(end), left_start);
    Some(Found { start, end, read })
}
