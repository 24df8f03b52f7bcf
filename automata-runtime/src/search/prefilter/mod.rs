//! Passes over text in which no match can begin: a vector scan finds a *landmark*, which every match has.
//!
//! It never looks before where it sets out, so it keeps a search linear.

mod finder;
mod lead_in;
mod state;

pub(super) use self::state::{Effectiveness, PrefilterState};
use crate::layout::{Landmark, Prefilter};
use crate::search::Input;

/// No finder tests a byte that is further from where its landmark begins.
pub(super) const LANDMARK_BYTES: usize = 32;

/// No match starts before `start`. An engine that finds none by `last` may ask for the next candidate.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) start: usize,
    pub(super) last: usize,
}

impl Prefilter {
    /// A search calls again only if that candidate was false. It tests as few sites as the input allows.
    #[inline(always)]
    pub(super) fn next(
        &self,
        haystack: &[u8],
        mut from: usize,
        in_chars: bool,
        state: &mut PrefilterState,
    ) -> Option<Candidate> {
        let origin = from;
        if let (Some(second), true) = (&self.second, state.wants_second(from)) {
            let candidate = second.seldom(haystack, from, in_chars)?;
            state.book_second(from, candidate);
            from = candidate.start;
        }
        let candidate = self.first.candidate(haystack, from, in_chars, state.extra_sites())?;
        state.book(origin, candidate);
        Some(candidate)
    }

    /// The same for a DFA, which needs only the start.
    #[inline(never)]
    pub(super) fn next_start(
        &self,
        haystack: &[u8],
        from: usize,
        in_chars: bool,
        state: &mut PrefilterState,
    ) -> Option<usize> {
        Some(self.next(haystack, from, in_chars, state)?.start)
    }
}

impl Landmark {
    #[inline(never)]
    fn seldom(&self, haystack: &[u8], from: usize, in_chars: bool) -> Option<Candidate> {
        self.candidate(haystack, from, in_chars, 1)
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
        let start = match &self.lead_in {
            Some(lead_in) => lead_in.start(haystack, from, landmark, in_chars),
            None => Input::boundary(haystack, landmark, in_chars),
        };
        Some(Candidate { start, last: landmark })
    }
}
