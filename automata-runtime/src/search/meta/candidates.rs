//! The searches in which a quick scan finds candidates, and a slow engine tries only those.

use core::ops::ControlFlow::{Break, Continue};

use crate::layout::{NfaPlan, Prefilter, ScanTable, Screen};
use crate::policy::{Policy, shared};
use crate::search::engine::dfa::each_start;
use crate::search::engine::{Carried, Verdict, pikevm};
use crate::search::prefilter::{Candidate, PrefilterState};
use crate::search::{Found, Input};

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
fn next<P: Policy>(
    prefilter: &Option<Prefilter>,
    input: Input<'_>,
    learned: &mut PrefilterState,
) -> Option<Candidate> {
    match prefilter {
        Some(prefilter) if P::USES_VECTORS => prefilter.next(
            input.haystack,
            input.start(),
            input.alphabet.letters.are_chars(),
            learned,
        ),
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
        let learned = &mut PrefilterState::default();
        try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let Candidate { start, last } = next::<P>(prefilter, input, learned)?;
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
        let learned = &mut PrefilterState::default();
        try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let Candidate { start, last } = next::<P>(prefilter, input, learned)?;
                Some(pikevm::search(nfa, input.resumed_at(start), last, Carried::NOTHING))
            },
        )
    }
);

shared!(
    /// Dead ends move with the PikeVM, so it has to read every letter.
    pub(super) fn pikevm_beside<P: Policy>(
        nfa: &NfaPlan,
        input: Input<'_>,
        carried: Carried<'_>,
    ) -> Option<Found> {
        pikevm::search(nfa, input, usize::MAX, carried).break_value()?
    }
);

shared!(
    pub(super) fn screened<P: Policy>(
        screen: &Screen,
        nfa: &NfaPlan,
        input: Input<'_>,
    ) -> Option<Found> {
        try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let earlier = input.start().saturating_sub(screen.look_behind);
                let walk = screen.dfa.find::<P::Rest>(input.starting_at(earlier)?.earliest(true));
                let (start, last) = (walk.left_start.max(input.start()), walk.found?.end);
                if input.is_earliest && last - walk.left_start < screen.risky_len {
                    return Some(Break(Some(Found::ending_at(last))));
                }
                Some(pikevm::search(nfa, input.resumed_at(start), last, Carried::NOTHING))
            },
        )
    }
);
