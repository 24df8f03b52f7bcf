//! Search by a DFA for the pattern without its larger bounds.
//!
//! That pattern has all the parses of the original, in the same order of preference. So where it has
//! no match, the original has none; and where its preferred parse keeps the bounds, that is the
//! answer. Otherwise the simulation reads as far as the scan did, so no byte is read often.

use super::Span;
use super::scan_table::Until;
use super::scratch::with_scratch;
use super::simulation::Verdict;
use crate::layout::{Bounds, Groups, RegexPlan, Relaxed, SearchAlphabet};

impl RegexPlan {
    /// With `Until::AnyMatch`, the span need not be that of a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_relaxed(
        &self,
        relaxed: &Relaxed,
        haystack: &[u8],
        mut from: usize,
        until: Until,
    ) -> Option<Span> {
        let (alphabet, simulation) = (&self.alphabet, self.simulation.as_ref()?);
        loop {
            // From where the scan was last idle to the first end of a match.
            let first = relaxed.forward.find(alphabet, haystack, from, Until::AnyMatch)?;
            if matches!(until, Until::AnyMatch) && relaxed.bounds.are_out_of_reach(first) {
                return Some(first);
            }
            let reached = match self.settle(relaxed, haystack, first) {
                Ok(span) => return Some(span),
                Err(reached) => reached,
            };
            match simulation.search(alphabet, haystack, first.start, reached, until) {
                Verdict::NoneBefore(at) => from = at,
                verdict => return verdict.span(),
            }
        }
    }

    /// The preferred relaxed match if it keeps the bounds, or else how far the scan for it read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&self, relaxed: &Relaxed, haystack: &[u8], first: Span) -> Result<Span, usize> {
        let (Relaxed { forward, start, bounds }, alphabet) = (relaxed, &self.alphabet);
        // Without a limit, each of many matches could read on to the end of the haystack.
        let limit = first.end.saturating_add(bounds.look_ahead);
        let found = forward.table.walk_forward(
            alphabet,
            haystack,
            first.start,
            Until::PreferredMatchBy(limit),
        );
        let span = start.complete(alphabet, haystack, first.start, found).ok_or(limit)?;
        let check =
            |groups| check_on_stack(bounds.registers, bounds, groups, alphabet, haystack, span);
        if bounds.are_out_of_reach(span) || self.groups.as_ref().is_some_and(check) {
            Ok(span)
        } else {
            Err(span.end)
        }
    }
}

with_scratch! {
    [] fn check_on_stack(bounds: &Bounds, groups: &Groups, alphabet: &SearchAlphabet, haystack: &[u8], span: Span) -> bool = Bounds::check
}

impl Bounds {
    #[inline(always)]
    fn are_out_of_reach(&self, span: Span) -> bool {
        span.end - span.start <= self.safe_len
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(
        &self,
        groups: &Groups,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
    ) -> bool {
        groups.resolve(alphabet, haystack, span, registers) && self.are_kept(registers)
    }

    /// Whether the parse in the registers is one of the original pattern.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn are_kept(&self, registers: &[usize]) -> bool {
        let mut repeats = registers.get(self.first_tag..).unwrap_or_default().chunks_exact(2);
        // Both ends of a repeat that took no part still have the value that they began with.
        (0..self.max_lens.len()).all(|repeat| {
            matches!(repeats.next(), Some(&[start, end]) if end.wrapping_sub(start) <= self.max_lens.get(repeat))
        })
    }
}
