//! The ways in which the tables of a `Regex` give a match and its groups.

use super::regex::FindFn;
use super::scan_table::Until;
use super::{Found, Sought, Span};
use crate::layout::{Groups, RegexPlan, Start, Strategy};
use crate::table::{AS_PLANNED, DeadEnds};

/// What a `Regex` asks of its plan. A plan itself answers with code that is made for it, which is the
/// least for a program with few patterns. The types in `shared` answer with common code.
pub trait Search {
    /// A place before which no match starts. It spares most haystacks a search that is costly to set up.
    #[inline(always)]
    fn earliest_start(&self, _haystack: &[u8], from: usize) -> Option<usize> {
        Some(from)
    }

    /// Whether a match starts at or after `from`. Only a relaxed scan needs `registers`.
    fn is_match(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> bool;

    /// The leftmost-first match that starts at or after `from`.
    fn find(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> Option<Found>;

    /// The same match. It stops at dead ends, and leaves those that it knows of for a search from its end.
    /// Only a search that can read any distance past its match is asked.
    fn find_again(&self, _haystack: &[u8], _from: usize, _: &mut DeadEnds) -> Option<Span> {
        None
    }
}

/// The same for groups.
pub trait Resolve {
    /// Fills in the groups of a match, or finds that `span` is none. The registers are to be unset.
    fn resolve(
        &self,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool;

    /// The same with registers of its own.
    #[inline(always)]
    fn resolve_with<const REGISTERS: usize>(
        &self,
        haystack: &[u8],
        span: Span,
        spans: &mut [Span],
    ) -> bool
    where
        Self: Sized,
    {
        self.resolve(haystack, span, &mut [Span::NOWHERE; REGISTERS], spans)
    }
}

impl Search for RegexPlan {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> bool {
        let (alphabet, until) = (&self.alphabet, Until::AnyMatch);
        match &self.strategy {
            Strategy::Whole { dfa } => from == 0 && dfa.accepts(haystack),
            Strategy::FromEnd { .. } => self.is_match_by_walk(haystack, from),
            Strategy::EachStart { starts } => {
                starts.find::<AS_PLANNED>(alphabet, haystack, from).is_some()
            }
            Strategy::Forward { forward, .. } => {
                forward.find::<AS_PLANNED>(alphabet, haystack, from, until).is_some()
            }
            Strategy::Relaxed { relaxed } => self
                .checker()
                .find_relaxed::<false>(relaxed, haystack, from, until, registers)
                .is_some(),
            Strategy::Simulated { prefilter } => {
                self.simulation.as_ref().is_some_and(|simulation| {
                    simulation.find(prefilter.as_ref(), alphabet, haystack, from, until).is_some()
                })
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> Option<Found> {
        let (alphabet, until) = (&self.alphabet, Until::PreferredMatch);
        match &self.strategy {
            Strategy::Whole { .. } => {
                self.is_match(haystack, from, registers).then_some(Found::new(0, haystack.len(), 0))
            }
            Strategy::FromEnd { .. } => self.find_by_walk(haystack, from),
            Strategy::EachStart { starts } => starts.find::<AS_PLANNED>(alphabet, haystack, from),
            Strategy::Forward { forward, start } => {
                let found = forward.find::<AS_PLANNED>(alphabet, haystack, from, until);
                start.complete::<false>(alphabet, haystack, from, found)
            }
            Strategy::Relaxed { relaxed } => {
                self.checker().find_relaxed::<false>(relaxed, haystack, from, until, registers)
            }
            Strategy::Simulated { prefilter } => {
                self.simulation.as_ref()?.find(prefilter.as_ref(), alphabet, haystack, from, until)
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_again(&self, haystack: &[u8], from: usize, dead_ends: &mut DeadEnds) -> Option<Span> {
        let alphabet = &self.alphabet;
        let found = match &self.strategy {
            Strategy::Forward { forward, start } => {
                let found = forward.find_again::<AS_PLANNED>(alphabet, haystack, from, dead_ends);
                start.complete::<false>(alphabet, haystack, from, found)
            }
            _ => self.simulation.as_ref()?.search_beside(dead_ends, alphabet, haystack, from),
        };
        dead_ends.kept_for(Found::span_of(found))
    }
}

impl Resolve for RegexPlan {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resolve(
        &self,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        spans.is_empty() || self.find_groups::<false>(haystack, span, registers, spans)
    }
}

impl RegexPlan {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_match_by_walk(&self, haystack: &[u8], from: usize) -> bool {
        self.first_end_by_walk(haystack, from).is_some()
    }

    /// Where the match ends that a walk learns of first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_end_by_walk(&self, haystack: &[u8], from: usize) -> Option<usize> {
        let (alphabet, until, len) = (&self.alphabet, Until::AnyMatch, haystack.len());
        let found = match &self.strategy {
            Strategy::Whole { dfa } => {
                return if from == 0 && dfa.table.accepts(dfa.accepting, haystack) {
                    Some(len)
                } else {
                    None
                };
            }
            Strategy::FromEnd { backward } => {
                let start =
                    backward.walk_backward::<AS_PLANNED>(alphabet, haystack, from, len, until);
                return if start.is_some() { Some(len) } else { None };
            }
            Strategy::EachStart { starts } => {
                starts.try_starts::<AS_PLANNED>(alphabet, haystack, from, len)
            }
            Strategy::Forward { forward, .. } => {
                forward.table.walk_forward::<AS_PLANNED>(alphabet, haystack, from, until)
            }
            Strategy::Relaxed { .. } | Strategy::Simulated { .. } => {
                self.simulate(haystack, from, until)
            }
        };
        if let Some(found) = found { Some(found.span.end) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn find_by_walk(&self, haystack: &[u8], from: usize) -> Option<Found> {
        let (alphabet, until) = (&self.alphabet, Until::PreferredMatch);
        let whole = Some(Found::new(0, haystack.len(), 0));
        match &self.strategy {
            Strategy::Whole { .. } if self.is_match_by_walk(haystack, from) => whole,
            Strategy::Whole { .. } => None,
            Strategy::FromEnd { backward } => Start::Backward { table: *backward, min_len: 0 }
                .complete::<false>(alphabet, haystack, from, whole),
            Strategy::EachStart { starts } => {
                starts.try_starts::<AS_PLANNED>(alphabet, haystack, from, haystack.len())
            }
            Strategy::Forward { forward, start } => {
                let found =
                    forward.table.walk_forward::<AS_PLANNED>(alphabet, haystack, from, until);
                start.complete::<false>(alphabet, haystack, from, found)
            }
            Strategy::Relaxed { .. } | Strategy::Simulated { .. } => {
                self.simulate(haystack, from, until)
            }
        }
    }

    /// The simulation with nothing to speed it up, which is the reference for the relaxed scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn simulate(&self, haystack: &[u8], from: usize, until: Until) -> Option<Found> {
        let Some(simulation) = &self.simulation else { return None };
        match simulation.search(&self.alphabet, haystack, from, usize::MAX, until) {
            Ok(found) => Some(found),
            Err(_) => None,
        }
    }

    /// Whether only the whole haystack can match, and resolving its groups finds out if it does.
    pub(crate) const fn captures_check_the_span(&self) -> bool {
        matches!(
            (&self.strategy, &self.groups),
            (Strategy::Whole { .. }, Some(Groups::Tagged { .. }))
        )
    }

    /// The span whose groups are to be looked for.
    #[inline(always)]
    pub fn candidate(&self, find: FindFn, haystack: &[u8], sought: Sought) -> Option<Span> {
        match sought {
            Sought::Known(span) => Some(span),
            Sought::FirstFrom(from) if self.captures_check_the_span() => {
                Span::whole(haystack, from)
            }
            Sought::FirstFrom(from) => find(haystack, from),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_groups<const SHARED: bool>(
        &self,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        let is_resolved = match (&self.groups, &self.strategy) {
            (None, _) => false,
            (Some(groups), strategy) => {
                groups.resolve::<SHARED>(&self.alphabet, haystack, span, registers)
                    && !matches!(strategy, Strategy::Relaxed { relaxed } if !relaxed.bounds.are_kept(registers))
            }
        };
        if !is_resolved {
            let (Some(simulation), Some(tags)) =
                (&self.simulation, registers.get_mut(..2 * spans.len()))
            else {
                return false;
            };
            let tries_one_path = SHARED && simulation.has_room_for_one_path;
            if !tries_one_path
                || simulation.resolve_by_one_path(&self.alphabet, haystack, span, tags).is_none()
            {
                simulation.resolve(&self.alphabet, haystack, span, tags);
            }
        }
        Span::fill(spans, registers);
        true
    }
}
