//! Search by a DFA for the pattern without its larger bounds, or without its probes.
//!
//! That pattern has all the parses of the original, in the same order of preference. So where it has
//! no match, the original has none; and where its preferred parse keeps the bounds, that is the
//! answer. Otherwise the simulation reads as far as the scan did, so no byte is read often.

use super::scan_table::Until;
use super::{Found, Span, loops};
use crate::layout::{Bounds, Groups, RegexPlan, Relaxed, SearchAlphabet, Simulation};
use crate::table::AS_PLANNED;

/// The parts of a plan that check what its relaxed scan finds.
#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    pub(super) alphabet: &'a SearchAlphabet,
    pub(super) groups: &'a Option<Groups>,
    pub(super) simulation: &'a Option<Simulation>,
}

impl RegexPlan {
    #[inline(always)]
    pub(super) fn checker(&self) -> Checker<'_> {
        Checker { alphabet: &self.alphabet, groups: &self.groups, simulation: &self.simulation }
    }
}

impl Checker<'_> {
    /// With `Until::AnyMatch`, the span need not be that of a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_relaxed<const SHARED: bool>(
        self,
        relaxed: &Relaxed,
        haystack: &[u8],
        mut from: usize,
        until: Until,
        registers: &mut [usize],
    ) -> Option<Found> {
        let (alphabet, simulation) = (self.alphabet, self.simulation.as_ref()?);
        loop {
            // From where the scan was last idle to the first end of a match.
            let earliest = from.saturating_sub(relaxed.bounds.look_behind);
            let earliest = alphabet.letters.boundary_from(haystack, earliest);
            let mut first = match SHARED {
                true => {
                    loops::first_end(&relaxed.forward, alphabet, haystack, earliest).if_set()?
                }
                false => {
                    relaxed
                        .forward
                        .find::<AS_PLANNED>(alphabet, haystack, earliest, Until::AnyMatch)?
                        .span
                }
            };
            if relaxed.bounds.look_behind > 0 {
                first = Span { start: first.start.max(from), end: first.end.max(from) };
            }
            if matches!(until, Until::AnyMatch) && relaxed.bounds.are_out_of_reach(first) {
                return Some(Found::at(first));
            }
            let settled = match relaxed.bounds.risky_len {
                0 => Err(first.end),
                _ => self.settle::<SHARED>(relaxed, haystack, first, registers),
            };
            let reached = match settled {
                Ok(span) => return Some(Found::at(span)),
                Err(reached) => reached,
            };
            match simulation.search(alphabet, haystack, first.start, reached, until) {
                Ok(found) => return Some(found),
                Err(paused) => from = paused?,
            }
        }
    }

    /// The preferred relaxed match if it keeps the bounds, or else how far the scan for it read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle<const SHARED: bool>(
        self,
        relaxed: &Relaxed,
        haystack: &[u8],
        first: Span,
        registers: &mut [usize],
    ) -> Result<Span, usize> {
        let (Relaxed { forward, start, bounds }, alphabet) = (relaxed, self.alphabet);
        // Without a limit, each of many matches could read on to the end of the haystack.
        let limit = first.end.saturating_add(bounds.look_ahead);
        let (table, from, until) = (&forward.table, first.start, Until::PreferredMatchBy(limit));
        let found = match SHARED {
            true => loops::walk_forward(table, alphabet, haystack, from, until),
            false => table.walk_forward::<AS_PLANNED>(alphabet, haystack, from, until),
        };
        let span = start.complete::<SHARED>(alphabet, haystack, from, found).ok_or(limit)?.span;
        let is_exact = bounds.are_out_of_reach(span)
            || self.groups.as_ref().is_some_and(|groups| {
                registers.fill(Span::NOWHERE);
                groups.resolve::<SHARED>(alphabet, haystack, span, registers)
                    && bounds.are_kept(registers)
            });
        if is_exact { Ok(span) } else { Err(span.end) }
    }
}

impl Bounds {
    #[inline(always)]
    fn are_out_of_reach(&self, span: Span) -> bool {
        span.end - span.start < self.risky_len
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
