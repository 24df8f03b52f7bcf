//! Searches that run the common [`loops`], so that a pattern adds hardly any code to its program.
//!
//! Those loops read their tables through a pointer, which keeps all behind it from being dropped. So each
//! type here copies from a plan only what one way of searching needs.

use super::scan_table::Until;
use super::{Found, Resolve, Search, Span, loops};
use crate::layout::{
    DfaPlan, Forward, Groups, RegexPlan, ScanTable, SearchAlphabet, Start, Strategy, TaggedDfa,
};
use crate::table::DeadEnds;

/// One pass finds the end of the match.
pub struct ForwardSearch {
    alphabet: SearchAlphabet,
    forward: Forward,
    start: Start,
}

impl ForwardSearch {
    /// Panics if the plan searches in another way.
    pub const fn of(plan: &RegexPlan) -> Self {
        let Strategy::Forward { forward, start } = plan.strategy else { panic!("{}", WRONG_WAY) };
        Self { alphabet: plan.alphabet, forward, start }
    }
}

const WRONG_WAY: &str = "the plan does not have what its expansion asks for";

impl Search for ForwardSearch {
    #[inline]
    fn is_match(&self, haystack: &[u8], from: usize, _: &mut [usize]) -> bool {
        loops::first_end(&self.forward, &self.alphabet, haystack, from).if_set().is_some()
    }

    #[inline(always)]
    fn find(&self, haystack: &[u8], from: usize, _: &mut [usize]) -> Option<Found> {
        let mut read = 0;
        let span = loops::preferred_end(&self.forward, &self.alphabet, haystack, from, &mut read);
        self.start.complete::<true>(&self.alphabet, haystack, from, Found::after(span.if_set(), read))
    }

    #[inline(always)]
    fn find_again(&self, haystack: &[u8], from: usize, dead_ends: &mut DeadEnds) -> Option<Span> {
        let span = loops::preferred_end_again(&self.forward, &self.alphabet, haystack, from, dead_ends);
        let found = self.start.complete::<true>(&self.alphabet, haystack, from, Found::of_span(span.if_set()));
        dead_ends.kept_for(Found::span_of(found))
    }
}

/// Only a suffix can match.
pub struct SuffixSearch {
    alphabet: SearchAlphabet,
    backward: ScanTable,
}

impl SuffixSearch {
    /// Panics if the plan searches in another way.
    pub const fn of(plan: &RegexPlan) -> Self {
        let Strategy::FromEnd { backward } = plan.strategy else { panic!("{}", WRONG_WAY) };
        Self { alphabet: plan.alphabet, backward }
    }
}

impl Search for SuffixSearch {
    #[inline]
    fn is_match(&self, haystack: &[u8], from: usize, _: &mut [usize]) -> bool {
        loops::matches_a_suffix(&self.backward, &self.alphabet, haystack, from)
    }

    #[inline]
    fn find(&self, haystack: &[u8], from: usize, _: &mut [usize]) -> Option<Found> {
        let end = haystack.len();
        Some(Found::new(loops::walk_backward(&self.backward, &self.alphabet, haystack, from, end)?, end, 0))
    }
}

/// Only the whole haystack can match. Its kernel for short input gains from being made for the plan.
pub struct WholeSearch(DfaPlan);

impl WholeSearch {
    /// Panics if the plan searches in another way.
    pub const fn of(plan: &RegexPlan) -> Self {
        let Strategy::Whole { dfa } = plan.strategy else { panic!("{}", WRONG_WAY) };
        Self(dfa)
    }
}

impl Search for WholeSearch {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, haystack: &[u8], from: usize, _: &mut [usize]) -> bool {
        from == 0 && self.0.accepts(haystack)
    }

    #[inline(always)]
    fn find(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> Option<Found> {
        self.is_match(haystack, from, registers).then_some(Found::new(0, haystack.len(), 0))
    }
}

/// A tagged DFA finds all groups.
pub struct TaggedGroups {
    alphabet: SearchAlphabet,
    dfa: TaggedDfa,
}

impl TaggedGroups {
    /// Panics if the plan has none.
    pub const fn of(plan: &RegexPlan) -> Self {
        let Some(Groups::Tagged { dfa }) = plan.groups else { panic!("{}", WRONG_WAY) };
        Self { alphabet: plan.alphabet, dfa }
    }
}

impl Resolve for TaggedGroups {
    #[inline(never)]
    fn resolve(&self, haystack: &[u8], span: Span, registers: &mut [usize], spans: &mut [Span]) -> bool {
        let is_match = loops::resolve(&self.dfa, &self.alphabet, haystack, span, registers);
        if is_match {
            Span::fill(spans, registers);
        }
        is_match
    }
}

/// A plan that does without an exact DFA, for its search or for its groups.
pub struct Fallback(RegexPlan);

impl Fallback {
    /// Any plan will do for groups.
    pub const fn of(plan: &RegexPlan) -> Self {
        Self(*plan)
    }

    #[inline(never)]
    pub(super) fn has_match(plan: &RegexPlan, haystack: &[u8], from: usize, registers: &mut [usize]) -> bool {
        Self::search(plan, haystack, from, Until::AnyMatch, registers).is_some()
    }

    #[inline(always)]
    fn search(plan: &RegexPlan, haystack: &[u8], from: usize, until: Until, registers: &mut [usize]) -> Option<Found> {
        let RegexPlan { alphabet, strategy, simulation, .. } = plan;
        match strategy {
            Strategy::Relaxed { relaxed } => plan.find_relaxed::<true>(relaxed, haystack, from, until, registers),
            Strategy::EachStart { starts } => loops::try_each_start(starts, alphabet, haystack, from),
            Strategy::Simulated { prefilter } => {
                simulation.as_ref()?.find(prefilter.as_ref(), alphabet, haystack, from, until)
            }
            _ => None,
        }
    }
}

impl Search for Fallback {
    #[inline]
    fn is_match(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> bool {
        Self::has_match(&self.0, haystack, from, registers)
    }

    #[inline(never)]
    fn find(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> Option<Found> {
        Self::search(&self.0, haystack, from, Until::PreferredMatch, registers)
    }

    #[inline(never)]
    fn find_again(&self, haystack: &[u8], from: usize, dead_ends: &mut DeadEnds) -> Option<Span> {
        let found = self.0.simulation.as_ref()?.search_beside(dead_ends, &self.0.alphabet, haystack, from);
        dead_ends.kept_for(Found::span_of(found))
    }
}

impl Resolve for Fallback {
    #[inline(never)]
    fn resolve(&self, haystack: &[u8], span: Span, registers: &mut [usize], spans: &mut [Span]) -> bool {
        self.0.find_groups::<true>(haystack, span, registers, spans)
    }
}
