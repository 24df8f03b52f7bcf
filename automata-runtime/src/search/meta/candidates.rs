//! The searches in which a quick scan finds candidates, and a slow engine tries only those.

use core::ops::ControlFlow::{Break, Continue};

use crate::layout::{NfaPlan, Prefilter, ScanTable, Screened};
use crate::policy::{Policy, shared};
use crate::search::engine::dfa::each_start;
use crate::search::engine::{Verdict, pikevm};
use crate::search::prefilter::Candidate;
use crate::search::{Found, Input};
use crate::table::DeadEnds;

/// Tries one candidate after another. Each try reads at least as far as its scan did, so no byte is read often.
#[inline(always)]
pub(super) fn try_in_turn<'h>(
    mut input: Input<'h>,
    mut try_next: impl FnMut(Input<'h>) -> Option<Verdict>,
) -> Option<Found> {
    loop {
        match try_next(input)? {
            Break(found) => return found,
            Continue(start) => input = input.resumed_at(start),
        }
    }
}

/// Without a prefilter, all of the input is one candidate.
#[inline(always)]
pub(super) fn next<P: Policy>(
    prefilter: &Option<Prefilter>,
    input: Input<'_>,
) -> Option<Candidate> {
    match prefilter {
        Some(prefilter) if P::USES_VECTORS => {
            prefilter.next(input.haystack, input.start(), input.alphabet.letters.are_chars())
        }
        _ => Some(Candidate { start: input.start(), last: usize::MAX }),
    }
}

shared!(
    #[by_width(input.alphabet.letters, anchored.transitions)]
    pub(super) fn each_start<P: Policy>(
        anchored: &ScanTable,
        prefilter: &Option<Prefilter>,
        input: Input<'_>,
    ) -> Option<Found> {
        try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let Candidate { start, last } = next::<P>(prefilter, input)?;
                Some(each_start::search::<P>(anchored, input.resumed_at(start), last))
            },
        )
    }
);

shared!(
    pub(super) fn pikevm<P: Policy>(
        nfa: &NfaPlan,
        prefilter: &Option<Prefilter>,
        input: Input<'_>,
    ) -> Option<Found> {
        try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let Candidate { start, last } = next::<P>(prefilter, input)?;
                Some(pikevm::search(nfa, input.resumed_at(start), last, None))
            },
        )
    }
);

shared!(
    /// Dead ends move with the PikeVM, so it has to read every letter.
    pub(super) fn pikevm_beside<P: Policy>(
        nfa: &NfaPlan,
        input: Input<'_>,
        dead_ends: &mut DeadEnds,
    ) -> Option<Found> {
        pikevm::search(nfa, input, usize::MAX, Some(dead_ends)).break_value()?
    }
);

shared!(
    /// The candidates are the matches of a DFA that has no probes. It takes in the text of a look-behind
    /// at the start, and so sets out earlier.
    pub(super) fn screened<P: Policy>(scan: &Screened, input: Input<'_>) -> Option<Found> {
        try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let earlier = input.start().saturating_sub(scan.look_behind);
                let wider = input.starting_at(earlier)?.earliest(true);
                let walk = scan.dfa.find::<P::Rest>(wider);
                let (start, last) = (walk.left_start.max(input.start()), walk.found?.end);
                Some(pikevm::search(scan.nfa, input.resumed_at(start), last, None))
            },
        )
    }
);
