//! The ways in which the tables of a `Regex` give both ends of a match.

use super::Span;
use super::scan_table::Until;
use crate::layout::{RegexPlan, Start, Strategy};

impl RegexPlan {
    /// Whether a match starts at or after `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8], from: usize) -> bool {
        match &self.strategy {
            Strategy::Whole { dfa } => from == 0 && dfa.accepts(haystack),
            Strategy::FromEnd { .. } => self.is_match_by_walk(haystack, from),
            Strategy::EachStart { starts } => starts.find(&self.alphabet, haystack, from).is_some(),
            Strategy::Forward { forward, .. } => {
                forward.find(&self.alphabet, haystack, from, Until::AnyMatch).is_some()
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_match_by_walk(&self, haystack: &[u8], from: usize) -> bool {
        let alphabet = &self.alphabet;
        match &self.strategy {
            Strategy::Whole { dfa } => from == 0 && dfa.accepts_by_walk(haystack),
            Strategy::EachStart { starts } => {
                starts.try_starts(alphabet, haystack, from, haystack.len()).is_some()
            }
            Strategy::FromEnd { backward: table } => table
                .walk_backward(alphabet, haystack, from, haystack.len(), Until::AnyMatch)
                .is_some(),
            Strategy::Forward { forward, .. } => {
                forward.table.walk_forward(alphabet, haystack, from, Until::AnyMatch).is_some()
            }
        }
    }

    /// The leftmost-first match that starts at or after `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, haystack: &[u8], from: usize) -> Option<Span> {
        match &self.strategy {
            Strategy::Whole { .. } => {
                self.is_match(haystack, from).then_some(Span { start: 0, end: haystack.len() })
            }
            Strategy::FromEnd { .. } => self.find_by_walk(haystack, from),
            Strategy::EachStart { starts } => starts.find(&self.alphabet, haystack, from),
            Strategy::Forward { forward, start } => self.with_start(
                start,
                haystack,
                from,
                forward.find(&self.alphabet, haystack, from, Until::PreferredMatch),
            ),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn find_by_walk(&self, haystack: &[u8], from: usize) -> Option<Span> {
        let whole = Span { start: 0, end: haystack.len() };
        match &self.strategy {
            Strategy::Whole { .. } if self.is_match_by_walk(haystack, from) => Some(whole),
            Strategy::Whole { .. } => None,
            Strategy::EachStart { starts } => {
                starts.try_starts(&self.alphabet, haystack, from, haystack.len())
            }
            Strategy::FromEnd { backward: table } => {
                self.with_start(&Start::Backward { table: *table }, haystack, from, Some(whole))
            }
            Strategy::Forward { forward, start } => {
                let found = forward.table.walk_forward(
                    &self.alphabet,
                    haystack,
                    from,
                    Until::PreferredMatch,
                );
                self.with_start(start, haystack, from, found)
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn with_start(
        &self,
        rule: &Start,
        haystack: &[u8],
        from: usize,
        found: Option<Span>,
    ) -> Option<Span> {
        let Some(Span { start, end }) = found else { return None };
        let start = match rule {
            Start::SinceIdle => start,
            Start::FixedLength { len } => end.saturating_sub(*len),
            Start::Backward { table } => match table.walk_backward(
                &self.alphabet,
                haystack,
                from,
                end,
                Until::PreferredMatch,
            ) {
                Some(start) => start,
                None => return None,
            },
        };
        Some(Span { start, end })
    }

    /// The same as `find`, which is to call [`find`](Self::find), with the groups of the match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures(
        &self,
        find: fn(&[u8], usize) -> Option<Span>,
        haystack: &[u8],
        from: usize,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> Option<Span> {
        let Some(groups) = &self.groups else { return find(haystack, from) };
        let span = match self.strategy {
            // The span is known, and the tagged DFA rejects it if need be.
            Strategy::Whole { .. } => {
                (from == 0).then_some(Span { start: 0, end: haystack.len() })?
            }
            _ => find(haystack, from)?,
        };
        if !groups.resolve(&self.alphabet, haystack, span, registers) {
            return None;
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
