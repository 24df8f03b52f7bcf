//! Passes over text in which no match can begin.

use crate::layout::{LeadIn, Prefilter};
use crate::table::utf8;

/// No match starts before `earliest_start`, and none has its landmark before `landmark`.
pub(super) struct Candidate {
    pub(super) earliest_start: usize,
    pub(super) landmark: usize,
}

impl Prefilter {
    /// Never looks before `from`, which keeps a search linear.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(
        &self,
        haystack: &[u8],
        from: usize,
        letters_are_chars: bool,
    ) -> Option<Candidate> {
        let landmark = from + self.finder.find(haystack.get(from..)?)?;
        let mut earliest_start = landmark;
        if let Some(LeadIn { max_len, bytes }) = self.lead_in {
            let before = haystack.get(from.max(landmark.saturating_sub(max_len))..landmark)?;
            earliest_start -= before.iter().rev().take_while(|&&byte| bytes.contains(byte)).count();
        }
        if letters_are_chars {
            earliest_start = utf8::next_boundary(haystack, earliest_start);
        }
        Some(Candidate { earliest_start, landmark })
    }
}
