//! Finds the start of a match from its end.

use super::scan_table::Until;
use super::{Found, Span, loops};
use crate::layout::{SearchAlphabet, Start};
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
            Self::Backward { min_len, .. } if SHARED && end - start == *min_len => start,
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
