//! Finds the start of a match from its end.

use super::scan_table::Until;
use super::{Found, Span, loops};
use crate::layout::{ScanTable, SearchAlphabet, Start};
use crate::table::AS_PLANNED;

impl Start {
    /// `found` is what a forward scan from `from` gave.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn complete<const SHARED: bool>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        found: Option<Found>,
    ) -> Option<Found> {
        let Some(Found { span: Span { start, end }, read }) = found else { return None };
        let start = match self {
            Self::SinceIdle => start,
            Self::FixedLength { len } => end.saturating_sub(*len),
            Self::Backward { table, .. } => {
                let until = Until::PreferredMatch;
                let start = match SHARED {
                    true => loops::walk_backward(table, alphabet, haystack, from, end),
                    false => {
                        table.walk_backward::<AS_PLANNED>(alphabet, haystack, from, end, until)
                    }
                };
                match start {
                    Some(start) => start,
                    None => return None,
                }
            }
        };
        Some(Found { span: Span { start, end }, read })
    }
}

impl ScanTable {
    /// Whether no letter after that at `first` can begin a match, up to the one at `last`. A scan that was last
    /// idle at `first`, and whose match began by `last`, then need not read that match backwards.
    #[inline(always)]
    pub(super) fn stays_idle<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        first: usize,
        last: usize,
    ) -> bool {
        let letter = |at| alphabet.letters.at_in::<SHAPE>(haystack, at);
        let mut at = first + letter(first).map_or(1, |(_, len)| len);
        let mut state = self.start(alphabet.context_before::<SHAPE>(haystack, at));
        while at <= last {
            let Some((class, len)) = letter(at) else { return false };
            (state, at) = (self.grid.step_any::<SHAPE>(state, class), at + len);
            if state < self.first_idle || state >= self.first_matched {
                return false;
            }
        }
        true
    }
}
