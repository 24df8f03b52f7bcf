//! Passes over text in which no match can begin: a vector scan finds a *landmark*, which every match has.
//!
//! It never looks before where it sets out, so it keeps a search linear.

mod finder;
mod state;

use automata_layout::vector::MAX_SITES;

pub(super) use self::state::{Effectiveness, PrefilterState};
use crate::layout::{LeadIn, Prefilter};
use crate::search::Input;
use crate::table::{head, tail};

/// No match starts before `start`. An engine that finds none by `last` may ask for the next candidate.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) start: usize,
    pub(super) last: usize,
}

impl Prefilter {
    /// For an engine to which a false candidate is costly.
    #[inline(never)]
    pub(super) fn next(&self, haystack: &[u8], from: usize, in_chars: bool) -> Option<Candidate> {
        self.candidate(haystack, from, in_chars, MAX_SITES)
    }

    /// For a DFA, which calls again only if that start was false. It tests as few sites as the input allows.
    #[inline(never)]
    pub(super) fn next_start(
        &self,
        haystack: &[u8],
        from: usize,
        in_chars: bool,
        state: &mut PrefilterState,
    ) -> Option<usize> {
        let candidate = self.candidate(haystack, from, in_chars, state.extra_sites())?;
        state.book(from, candidate);
        Some(candidate.start)
    }

    #[inline(always)]
    fn candidate(
        &self,
        haystack: &[u8],
        from: usize,
        in_chars: bool,
        extra_sites: usize,
    ) -> Option<Candidate> {
        let landmark = from + self.finder.find(haystack.get(from..)?, extra_sites)?;
        let mut start = landmark;
        if let Some(LeadIn { max_len, bytes }) = self.lead_in {
            let before = tail(head(haystack, landmark), from.max(landmark.saturating_sub(max_len)));
            start -= before.iter().rev().take_while(|&&byte| bytes.contains(byte)).count();
        }
        Some(Candidate { start: Input::boundary(haystack, start, in_chars), last: landmark })
    }
}
