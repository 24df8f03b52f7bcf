//! The ways in which the tables of a `Regex` give a match and its groups.

use super::regex::FindFn;
use super::scan_table::Until;
use super::{Found, Sought, Span};
use crate::layout::{Groups, RegexPlan, Start, Strategy};

impl RegexPlan {
    /// Whether a match starts at or after `from`. Only a relaxed scan needs `registers`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> bool {
        let (alphabet, until) = (&self.alphabet, Until::AnyMatch);
        match &self.strategy {
            Strategy::Whole { dfa } => from == 0 && dfa.accepts(haystack),
            Strategy::FromEnd { .. } => self.is_match_by_walk(haystack, from),
            Strategy::EachStart { starts } => starts.find(alphabet, haystack, from).is_some(),
            Strategy::Forward { forward, .. } => {
                forward.find(alphabet, haystack, from, until).is_some()
            }
            Strategy::Relaxed { relaxed } => {
                self.find_relaxed(relaxed, haystack, from, until, registers).is_some()
            }
            Strategy::Simulated { prefilter } => {
                self.simulation.as_ref().is_some_and(|simulation| {
                    simulation.find(prefilter.as_ref(), alphabet, haystack, from, until).is_some()
                })
            }
        }
    }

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
                return if from == 0 && dfa.accepts_by_walk(haystack) { Some(len) } else { None };
            }
            Strategy::FromEnd { backward } => {
                let start = backward.walk_backward(alphabet, haystack, from, len, until);
                return if start.is_some() { Some(len) } else { None };
            }
            Strategy::EachStart { starts } => starts.try_starts(alphabet, haystack, from, len),
            Strategy::Forward { forward, .. } => {
                forward.table.walk_forward(alphabet, haystack, from, until)
            }
            Strategy::Relaxed { .. } | Strategy::Simulated { .. } => {
                self.simulate(haystack, from, until)
            }
        };
        if let Some(found) = found { Some(found.span.end) } else { None }
    }

    /// The leftmost-first match that starts at or after `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, haystack: &[u8], from: usize, registers: &mut [usize]) -> Option<Found> {
        let (alphabet, until) = (&self.alphabet, Until::PreferredMatch);
        match &self.strategy {
            Strategy::Whole { .. } => {
                self.is_match(haystack, from, registers).then_some(Found::new(0, haystack.len(), 0))
            }
            Strategy::FromEnd { .. } => self.find_by_walk(haystack, from),
            Strategy::EachStart { starts } => starts.find(alphabet, haystack, from),
            Strategy::Forward { forward, start } => {
                let found = forward.find(alphabet, haystack, from, until);
                start.complete(alphabet, haystack, from, found)
            }
            Strategy::Relaxed { relaxed } => {
                self.find_relaxed(relaxed, haystack, from, until, registers)
            }
            Strategy::Simulated { prefilter } => {
                self.simulation.as_ref()?.find(prefilter.as_ref(), alphabet, haystack, from, until)
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn find_by_walk(&self, haystack: &[u8], from: usize) -> Option<Found> {
        let (alphabet, until) = (&self.alphabet, Until::PreferredMatch);
        let whole = Some(Found::new(0, haystack.len(), 0));
        match &self.strategy {
            Strategy::Whole { .. } if self.is_match_by_walk(haystack, from) => whole,
            Strategy::Whole { .. } => None,
            Strategy::FromEnd { backward } => {
                Start::Backward { table: *backward }.complete(alphabet, haystack, from, whole)
            }
            Strategy::EachStart { starts } => {
                starts.try_starts(alphabet, haystack, from, haystack.len())
            }
            Strategy::Forward { forward, start } => {
                let found = forward.table.walk_forward(alphabet, haystack, from, until);
                start.complete(alphabet, haystack, from, found)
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

    /// Whether only the whole haystack can match, and [`captures`](Self::captures) finds out if it does.
    pub(crate) const fn captures_check_the_span(&self) -> bool {
        matches!(
            (&self.strategy, &self.groups),
            (Strategy::Whole { .. }, Some(Groups::Tagged { .. }))
        )
    }

    /// The span whose groups are to be looked for.
    #[inline(always)]
    pub(super) fn candidate(&self, find: FindFn, haystack: &[u8], sought: Sought) -> Option<Span> {
        match sought {
            Sought::Known(span) => Some(span),
            Sought::FirstFrom(from) if self.captures_check_the_span() => {
                Span::whole(haystack, from)
            }
            Sought::FirstFrom(from) => find(haystack, from),
        }
    }

    /// A match with its groups. `find` is to call [`find`](Self::find).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures(
        &self,
        find: FindFn,
        haystack: &[u8],
        sought: Sought,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> Option<Span> {
        let span = self.candidate(find, haystack, sought)?;
        if spans.is_empty() {
            return Some(span);
        }
        let is_resolved = match (&self.groups, &self.strategy) {
            (None, _) => false,
            (Some(groups), strategy) => {
                groups.resolve(&self.alphabet, haystack, span, registers)
                    && !matches!(strategy, Strategy::Relaxed { relaxed } if !relaxed.bounds.are_kept(registers))
            }
        };
        if !is_resolved {
            let tags = registers.get_mut(..2 * spans.len())?;
            self.simulation.as_ref()?.resolve(&self.alphabet, haystack, span, tags);
        }
        let mut ends = &*registers;
        for group in spans {
            let [start, end, ref rest @ ..] = *ends else { break };
            (*group, ends) = (Span { start, end }, rest);
        }
        Some(span)
    }

    /// Registers as [`captures`](Self::captures) needs them.
    #[inline(always)]
    pub const fn registers<const COUNT: usize>() -> [usize; COUNT] {
        [Span::NOWHERE; COUNT]
    }
}
