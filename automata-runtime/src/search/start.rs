//! Finds the start of a match from its end.

use super::scan_table::Until;
use super::{Found, Span};
use crate::layout::{SearchAlphabet, Start};

impl Start {
    /// `found` is what a forward scan from `from` gave.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn complete(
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
            Self::Backward { table } => {
                match table.walk_backward(alphabet, haystack, from, end, Until::PreferredMatch) {
                    Some(start) => start,
                    None => return None,
                }
            }
        };
        Some(Found { span: Span { start, end }, read })
    }
}
