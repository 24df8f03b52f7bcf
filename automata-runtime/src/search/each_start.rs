//! Search by trying each start in turn, for patterns such as `a.{20}b` whose one-pass automaton
//! would be too large. Their matches have a greatest length, so this too takes linear time.

use super::Found;
use super::scan_table::Until;
use crate::layout::{EachStart, SearchAlphabet};

impl EachStart {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        mut from: usize,
    ) -> Option<Found> {
        let Some(prefilter) = &self.prefilter else {
            return self.try_starts::<SHAPE>(alphabet, haystack, from, haystack.len());
        };
        loop {
            let candidate = prefilter.next(haystack, from, alphabet.letters.are_chars())?;
            if let Some(found) = self.try_starts::<SHAPE>(
                alphabet,
                haystack,
                candidate.earliest_start,
                candidate.landmark,
            ) {
                return Some(found);
            }
            from = candidate.earliest_start.max(candidate.landmark + 1);
        }
    }

    /// The match at the first start from `first` to `last` that has one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn try_starts<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        first: usize,
        last: usize,
    ) -> Option<Found> {
        let mut start = first;
        while start <= last {
            let found = self.anchored.walk_forward::<SHAPE>(
                alphabet,
                haystack,
                start,
                Until::PreferredMatch,
            );
            let (None, Some((_, len))) = (found, alphabet.letters.at_in::<SHAPE>(haystack, start))
            else {
                return found;
            };
            start += len;
        }
        None
    }
}
