//! Search by a DFA for the pattern without its larger bounds.
//!
//! That pattern has all the parses of the original, in the same order of preference. So where it has no
//! match, the original has none; and where its preferred parse keeps the bounds, that is the answer.
//! Otherwise the PikeVM reads as far as the scan did.

use core::ops::ControlFlow::Break;

use super::{Words, candidates, start};
use crate::layout::{Relaxed, SearchAlphabet};
use crate::policy::{Policy, shared};
use crate::search::engine::dfa::{Walk, forward};
use crate::search::engine::pikevm;
use crate::search::input::Input;
use crate::search::{Found, Span};

#[inline(always)]
pub(super) fn search<P: Policy, R: Words>(
    scan: &Relaxed,
    alphabet: &SearchAlphabet,
    input: Input<'_>,
) -> Option<Found> {
    // Most haystacks end here, before anything is set up.
    let start = candidates::next::<P>(&scan.dfa.prefilter, alphabet, input)?.start;
    try_matches::<P>(scan, alphabet, input.resumed_at(start), R::filled(Span::NOWHERE).as_mut())
}

shared!(
    fn try_matches<P: Policy>(
        scan: &Relaxed,
        alphabet: &SearchAlphabet,
        input: Input<'_>,
        registers: &mut [usize],
    ) -> Option<Found> {
        candidates::try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let walk = scan.dfa.find::<P::Rest>(alphabet, input.earliest(true));
                let (input, end) = (input.resumed_at(walk.left_start), walk.found?.end);
                if input.is_earliest() && end - input.start() < scan.risky_len {
                    return Some(Break(Some(Found::ending_at(end))));
                }
                Some(match settle::<P::Rest>(scan, alphabet, input, walk, registers) {
                    Ok(span) => Break(Some(Found::at(span))),
                    Err(read) => pikevm::search(scan.nfa, alphabet, input, read, None),
                })
            },
        )
    }
);

/// Goes on from the earliest relaxed match to the preferred one. Gives that if it keeps the bounds, or else
/// how far the scan for it read.
#[cfg_attr(optimized, inline(always))]
fn settle<P: Policy>(
    scan: &Relaxed,
    alphabet: &SearchAlphabet,
    input: Input<'_>,
    walk: Walk,
    registers: &mut [usize],
) -> Result<Span, usize> {
    // Without a limit, each of many matches could read on to the end of the haystack.
    let limit = walk.at.saturating_add(scan.look_ahead);
    let (table, input) = (&scan.dfa.table, input.earliest(false));
    let walk = forward::resume::<P>(&scan.dfa, alphabet, input.up_to(limit), walk);
    if walk.at < input.end() && !table.is_finished(&walk) {
        return Err(limit);
    }
    let found = start::complete::<P>(&scan.start, table, alphabet, input, walk);
    let span = found.and_then(Found::span).ok_or(limit)?;
    let is_exact = span.end - span.start < scan.risky_len
        || scan.bounds.as_ref().is_some_and(|bounds| {
            registers.fill(Span::NOWHERE);
            bounds.are_kept::<P>(
                alphabet,
                Input::anchored(input.haystack, span),
                registers,
                &mut [],
            )
        });
    if is_exact { Ok(span) } else { Err(span.end) }
}
