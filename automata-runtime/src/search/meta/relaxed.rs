//! Search by a DFA for the pattern without its larger bounds.
//!
//! That pattern has all the parses of the original, in the same order of preference. So where it has no
//! match, the original has none; and where its preferred parse keeps the bounds, that is the answer.
//! Otherwise the PikeVM reads as far as the scan did.

use core::ops::ControlFlow::Break;

use super::{Words, candidates, start};
use crate::layout::Relaxed;
use crate::policy::{Policy, shared};
use crate::search::engine::dfa::{Walk, forward};
use crate::search::engine::pikevm;
use crate::search::{Found, Input, Span};

#[inline(always)]
pub(super) fn search<P: Policy, R: Words>(scan: &Relaxed, input: Input<'_>) -> Option<Found> {
    // Most haystacks end here, before the DFA is set up.
    let start = candidates::next::<P>(&scan.dfa.prefilter, input)?.start;
    from_candidate::<P>(scan, input.resumed_at(start), R::filled(Span::NOWHERE).as_mut())
}

shared!(
    fn from_candidate<P: Policy>(
        scan: &Relaxed,
        input: Input<'_>,
        registers: &mut [usize],
    ) -> Option<Found> {
        candidates::try_in_turn(
            input,
            #[inline(always)]
            |input| {
                let walk = scan.dfa.find::<P::Rest>(input.earliest(true));
                let (input, end) = (input.resumed_at(walk.left_start), walk.found?.end);
                if input.is_earliest && end - input.start() < scan.risky_len {
                    return Some(Break(Some(Found::ending_at(end))));
                }
                Some(match settle::<P::Rest>(scan, input, walk, registers) {
                    Ok(span) => Break(Some(Found::at(span.start, span.end))),
                    Err(read) => {
                        registers.fill(Span::NOWHERE);
                        pikevm::search(scan.nfa, input, read, None)
                    }
                })
            },
        )
    }
);

/// Goes on from the earliest relaxed match to the preferred one. Gives that if it keeps the bounds, or else
/// how far the scan for it read. The registers are to be unset.
#[cfg_attr(optimized, inline(always))]
fn settle<P: Policy>(
    scan: &Relaxed,
    input: Input<'_>,
    walk: Walk,
    registers: &mut [usize],
) -> Result<Span, usize> {
    // Without a limit, each of many matches could read on to the end of the haystack.
    let limit = walk.at.saturating_add(scan.look_ahead).min(input.end);
    let (table, input) = (&scan.dfa.table, input.earliest(false));
    let walk = forward::resume::<P>(&scan.dfa, input.ending_at(limit), walk);
    if walk.at < input.end && !table.is_finished::<P>(&walk) {
        return Err(limit);
    }
    let end = walk.found.ok_or(limit)?.end;
    let start = start::find::<P>(&scan.start, table, input.ending_at(end), walk.left_start);
    let span = Span { start: start.ok_or(limit)?, end };
    let is_exact = span.end - span.start < scan.risky_len
        || matches!(&scan.bounds, Some(bounds) if bounds.are_kept::<P>(input.anchored(span), registers, &mut []));
    if is_exact { Ok(span) } else { Err(span.end) }
}
