//! Passes over text in which no match can begin.

use crate::kernel::{ByteSet, Finder};
use crate::table::{Reader, utf8};

#[derive(Clone, Copy, Debug)]
pub(super) struct Prefilter {
    /// Finds a landmark, a part that every match has.
    finder: Finder,
    /// How many and which bytes may come between the start of a match and its landmark.
    lead_in: Option<(usize, ByteSet)>,
}

/// No match starts before `earliest_start`, and none has its landmark before `landmark`.
pub(super) struct Candidate {
    pub(super) earliest_start: usize,
    pub(super) landmark: usize,
}

impl Prefilter {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let Some(finder) = Finder::read(reader) else { return None };
        let lead_in =
            if reader.flag() { Some((reader.number(), ByteSet(reader.array()))) } else { None };
        Some(Self { finder, lead_in })
    }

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
        if let Some((max_len, bytes)) = self.lead_in {
            let before = haystack.get(from.max(landmark.saturating_sub(max_len))..landmark)?;
            earliest_start -= before.iter().rev().take_while(|&&byte| bytes.contains(byte)).count();
        }
        if letters_are_chars {
            earliest_start = utf8::next_boundary(haystack, earliest_start);
        }
        Some(Candidate { earliest_start, landmark })
    }
}
