//! Passes over text in which no match can begin.

use automata_layout::vector::MAX_PROBES;

use crate::layout::{LeadIn, Prefilter};
use crate::table::{head, tail, utf8};

/// No match starts before `earliest_start`, and none has its landmark before `landmark`.
pub(super) struct Candidate {
    pub(super) earliest_start: usize,
    pub(super) landmark: usize,
}

impl Prefilter {
    /// For searches to which a false candidate is costly. Never looks before `from`, which keeps them linear.
    #[inline(never)]
    pub(super) fn next(
        &self,
        haystack: &[u8],
        from: usize,
        letters_are_chars: bool,
    ) -> Option<Candidate> {
        self.candidate(haystack, from, letters_are_chars, MAX_PROBES)
    }

    #[inline(always)]
    pub(super) fn candidate(
        &self,
        haystack: &[u8],
        from: usize,
        letters_are_chars: bool,
        extra_probes: usize,
    ) -> Option<Candidate> {
        let landmark = from + self.finder.find(haystack.get(from..)?, extra_probes)?;
        let mut earliest_start = landmark;
        if let Some(LeadIn { max_len, bytes }) = self.lead_in {
            let before = tail(head(haystack, landmark), from.max(landmark.saturating_sub(max_len)));
            earliest_start -= before.iter().rev().take_while(|&&byte| bytes.contains(byte)).count();
        }
        if letters_are_chars {
            earliest_start = utf8::next_boundary(haystack, earliest_start);
        }
        Some(Candidate { earliest_start, landmark })
    }
}
