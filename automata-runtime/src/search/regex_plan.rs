//! The tables of a `Regex`, and the ways in which they give both ends of a match.

use super::each_start::EachStart;
use super::forward::Forward;
use super::groups::Groups;
use super::scan_table::{ScanTable, Until};
use super::{Alphabet, Span};
use crate::dfa::DfaPlan;
use crate::table::Reader;

/// The tables of a [`Regex`](crate::Regex).
#[derive(Clone, Copy, Debug)]
pub struct RegexPlan {
    alphabet: Alphabet,
    strategy: Strategy,
    groups: Option<Groups>,
    pub(crate) table_bytes: usize,
}

#[derive(Clone, Copy, Debug)]
#[allow(clippy::large_enum_variant, reason = "a plan is a constant")]
enum Strategy {
    /// Only the whole haystack can match.
    Whole(DfaPlan),
    /// Only a suffix can match.
    FromEnd(ScanTable),
    Forward(Forward, Start),
    EachStart(EachStart),
}

/// How the start of a match follows from its end.
#[derive(Clone, Copy, Debug)]
enum Start {
    /// It is where the forward scan was last idle.
    SinceIdle,
    FixedLength(usize),
    Backward(ScanTable),
}

impl RegexPlan {
    /// Reads what the compiler wrote.
    pub const fn new(header: &[u8], tables: &[&'static [u8]]) -> Self {
        let reader = &mut Reader::new(header, tables);
        Self {
            alphabet: Alphabet::read(reader),
            strategy: match reader.number() {
                0 => Strategy::Whole(DfaPlan::read(reader)),
                1 => Strategy::FromEnd(ScanTable::read(reader)),
                2 => Strategy::Forward(Forward::read(reader), Start::SinceIdle),
                3 => Strategy::Forward(Forward::read(reader), Start::FixedLength(reader.number())),
                4 => Strategy::Forward(
                    Forward::read(reader),
                    Start::Backward(ScanTable::read(reader)),
                ),
                _ => Strategy::EachStart(EachStart::read(reader)),
            },
            groups: if reader.flag() { Some(Groups::read(reader)) } else { None },
            table_bytes: reader.table_bytes(),
        }
    }

    /// Whether a match starts at or after `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8], from: usize) -> bool {
        match &self.strategy {
            Strategy::Whole(dfa) => from == 0 && dfa.accepts(haystack),
            Strategy::FromEnd(_) => self.is_match_by_walk(haystack, from),
            Strategy::EachStart(starts) => starts.find(&self.alphabet, haystack, from).is_some(),
            Strategy::Forward(forward, _) => {
                forward.find(&self.alphabet, haystack, from, Until::AnyMatch).is_some()
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_match_by_walk(&self, haystack: &[u8], from: usize) -> bool {
        let alphabet = &self.alphabet;
        match &self.strategy {
            Strategy::Whole(dfa) => from == 0 && dfa.accepts_by_walk(haystack),
            Strategy::EachStart(starts) => {
                starts.try_starts(alphabet, haystack, from, haystack.len()).is_some()
            }
            Strategy::FromEnd(table) => table
                .walk_backward(alphabet, haystack, from, haystack.len(), Until::AnyMatch)
                .is_some(),
            Strategy::Forward(forward, _) => {
                forward.table.walk_forward(alphabet, haystack, from, Until::AnyMatch).is_some()
            }
        }
    }

    /// The leftmost-first match that starts at or after `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, haystack: &[u8], from: usize) -> Option<Span> {
        match &self.strategy {
            Strategy::Whole(_) => {
                self.is_match(haystack, from).then_some(Span { start: 0, end: haystack.len() })
            }
            Strategy::FromEnd(_) => self.find_by_walk(haystack, from),
            Strategy::EachStart(starts) => starts.find(&self.alphabet, haystack, from),
            Strategy::Forward(forward, start) => self.with_start(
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
            Strategy::Whole(_) if self.is_match_by_walk(haystack, from) => Some(whole),
            Strategy::Whole(_) => None,
            Strategy::EachStart(starts) => {
                starts.try_starts(&self.alphabet, haystack, from, haystack.len())
            }
            Strategy::FromEnd(table) => {
                self.with_start(&Start::Backward(*table), haystack, from, Some(whole))
            }
            Strategy::Forward(forward, start) => {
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
            Start::FixedLength(len) => end.saturating_sub(*len),
            Start::Backward(table) => match table.walk_backward(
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
            Strategy::Whole(_) => (from == 0).then_some(Span { start: 0, end: haystack.len() })?,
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
