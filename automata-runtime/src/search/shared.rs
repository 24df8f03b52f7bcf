//! Searches that run the common [`loops`], so that a pattern adds hardly any code to its program.
//!
//! Those loops read their tables through a pointer, which keeps all behind it from being dropped. So each
//! type here copies from a plan only what one way of searching needs.

use super::scan_table::Until;
use super::{Found, Resolve, Search, Span, loops};
use crate::layout::{Groups, RegexPlan, SearchAlphabet, Start, Strategy, TaggedDfa};
use crate::table::{DeadEnds, SLIM};

/// Leaves in its last argument how far it read. Without one, it stops at any match, and its start is not to be used.
type ScanFn = fn(&[u8], usize, Option<&mut usize>) -> Span;

/// A DFA does the search. Its one hot loop gains enough from being made for the plan.
pub struct DfaSearch {
    alphabet: SearchAlphabet,
    strategy: Strategy,
    scan: ScanFn,
}

impl DfaSearch {
    /// `scan` is to call that method.
    pub const fn of(plan: &RegexPlan, scan: ScanFn) -> Self {
        Self { alphabet: plan.alphabet, strategy: plan.strategy, scan }
    }

    /// The `ScanFn` of a pass over the haystack. The three are apart so that a build reads only one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn forward(&self, haystack: &[u8], from: usize, read: Option<&mut usize>) -> Span {
        let Strategy::Forward { forward, start } = &self.strategy else { return Span::UNSET };
        let Some(found) =
            forward.find::<SLIM>(&self.alphabet, haystack, from, Until::asked_by(&read))
        else {
            return Span::UNSET;
        };
        let Some(read) = read else { return found.span };
        *read = found.read;
        match start {
            Start::Backward { .. } => self.with_start(haystack, from, found.span),
            _ => Span::or_unset(Found::span_of(start.complete::<true>(
                &self.alphabet,
                haystack,
                from,
                Some(found),
            ))),
        }
    }

    /// `span` is from where the scan was last idle.
    #[inline(never)]
    fn with_start(&self, haystack: &[u8], from: usize, span: Span) -> Span {
        let Strategy::Forward { forward, start } = &self.strategy else { return span };
        if let Start::Backward { min_len, .. } = start {
            let (first, last) = (span.start, span.end.saturating_sub(*min_len));
            let is_worth_a_look = last < first + *min_len;
            if last == first
                || (is_worth_a_look
                    && loops::stays_idle(&forward.table, &self.alphabet, haystack, first, last))
            {
                return span;
            }
        }
        let found = start.complete::<true>(&self.alphabet, haystack, from, Some(Found::at(span)));
        Span::or_unset(Found::span_of(found))
    }

    /// That of a pattern that only a suffix can match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn suffix(&self, haystack: &[u8], from: usize, read: Option<&mut usize>) -> Span {
        let (Strategy::FromEnd { backward }, end) = (&self.strategy, haystack.len()) else {
            return Span::UNSET;
        };
        let start = backward.walk_backward::<SLIM>(
            &self.alphabet,
            haystack,
            from,
            end,
            Until::asked_by(&read),
        );
        start.map_or(Span::UNSET, |start| Span { start, end })
    }

    /// That of a pattern that only the whole haystack can match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn whole(&self, haystack: &[u8], from: usize, _: Option<&mut usize>) -> Span {
        let Strategy::Whole { dfa } = &self.strategy else { return Span::UNSET };
        Span::or_unset(Span::whole(haystack, from).filter(|_| dfa.accepts(haystack)))
    }
}

impl Until {
    #[inline(always)]
    fn asked_by(read: &Option<&mut usize>) -> Self {
        if read.is_some() { Self::PreferredMatch } else { Self::AnyMatch }
    }
}

impl Search for DfaSearch {
    #[inline(always)]
    fn is_match(&self, haystack: &[u8], from: usize, _: &mut [usize]) -> bool {
        (self.scan)(haystack, from, None).if_set().is_some()
    }

    #[inline(always)]
    fn find(&self, haystack: &[u8], from: usize, _: &mut [usize]) -> Option<Found> {
        let mut read = 0;
        let span = (self.scan)(haystack, from, Some(&mut read));
        Found::after(span.if_set(), read)
    }

    #[inline(never)]
    fn find_again(&self, haystack: &[u8], from: usize, dead_ends: &mut DeadEnds) -> Option<Span> {
        let (Strategy::Forward { forward, .. }, alphabet) = (&self.strategy, &self.alphabet) else {
            return None;
        };
        let span = match dead_ends.is_one_at(from) {
            true => loops::beside_one_dead_end(&forward.table, alphabet, haystack, dead_ends),
            false => loops::find_again(forward, alphabet, haystack, from, dead_ends),
        };
        dead_ends
            .kept_for(span.if_set().and_then(|span| self.with_start(haystack, from, span).if_set()))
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
        let Some(Groups::Tagged { dfa }) = plan.groups else {
            panic!("the plan has no tagged DFA")
        };
        Self { alphabet: plan.alphabet, dfa }
    }
}

impl Resolve for TaggedGroups {
    /// Patterns with as many registers share the code that sets them up.
    #[inline(never)]
    fn resolve_with<const REGISTERS: usize>(
        &self,
        haystack: &[u8],
        span: Span,
        spans: &mut [Span],
    ) -> bool {
        self.resolve(haystack, span, &mut [Span::NOWHERE; REGISTERS], spans)
    }

    #[inline(never)]
    fn resolve(
        &self,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        let is_match = loops::resolve(&self.dfa, &self.alphabet, haystack, span, registers);
        match spans.len() {
            _ if !is_match => {}
            // A wide copy waits for the stores before it, which pays only for many groups.
            16.. => spans
                .iter_mut()
                .zip(registers.chunks_exact(2))
                .for_each(|(span, ends)| *span = Span { start: ends[0], end: ends[1] }),
            _ => Span::fill(spans, registers),
        }
        is_match
    }
}

/// The same where only the whole haystack can match. No scan comes first, so this is the hot loop.
pub struct WholeGroups(TaggedGroups);

impl WholeGroups {
    /// Panics if the plan has no tagged DFA.
    pub const fn of(plan: &RegexPlan) -> Self {
        Self(TaggedGroups::of(plan))
    }
}

impl Resolve for WholeGroups {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resolve(
        &self,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        let is_match = self.0.dfa.resolve::<SLIM>(&self.0.alphabet, haystack, span, registers);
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

    #[inline(always)]
    fn search(
        &self,
        haystack: &[u8],
        from: usize,
        until: Until,
        registers: &mut [usize],
    ) -> Option<Found> {
        let RegexPlan { alphabet, strategy, simulation, .. } = &self.0;
        match strategy {
            Strategy::Relaxed { relaxed } => {
                self.0.checker().find_relaxed::<true>(relaxed, haystack, from, until, registers)
            }
            Strategy::EachStart { starts } => {
                loops::try_each_start(starts, alphabet, haystack, from)
            }
            Strategy::Simulated { prefilter } => {
                simulation.as_ref()?.find(prefilter.as_ref(), alphabet, haystack, from, until)
            }
            _ => None,
        }
    }
}

impl Search for Fallback {
    #[inline(always)]
    fn earliest_start(&self, haystack: &[u8], from: usize) -> Option<usize> {
        let Strategy::Relaxed { relaxed } = &self.0.strategy else { return Some(from) };
        // A scan that looks behind finds landmarks before the start.
        let (Some(prefilter), 0) = (&relaxed.forward.prefilter, relaxed.bounds.look_behind) else {
            return Some(from);
        };
        Some(prefilter.next(haystack, from, self.0.alphabet.letters.are_chars())?.earliest_start)
    }

    #[inline(never)]
    fn is_match(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> bool {
        self.search(haystack, from, Until::AnyMatch, registers).is_some()
    }

    #[inline(never)]
    fn find(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> Option<Found> {
        self.search(haystack, from, Until::PreferredMatch, registers)
    }

    #[inline(never)]
    fn find_again(&self, haystack: &[u8], from: usize, dead_ends: &mut DeadEnds) -> Option<Span> {
        let found =
            self.0.simulation.as_ref()?.search_beside(dead_ends, &self.0.alphabet, haystack, from);
        dead_ends.kept_for(Found::span_of(found))
    }
}

impl Resolve for Fallback {
    #[inline(never)]
    fn resolve(
        &self,
        haystack: &[u8],
        span: Span,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        self.0.find_groups::<true>(haystack, span, registers, spans)
    }
}
