//! Room for the groups of a match, which the caller keeps from one search to the next.

use automata_layout::compat::MAX_GROUPS;

use super::Regex;
use super::slots::Slots;
use crate::search::Span;
use crate::search::api::Sought;
use crate::{Haystack, Match};

type Spans = Slots<Span, 8, MAX_GROUPS>;

/// The spans of the groups of the last match that [`Regex::captures_read`] found.
///
/// ```
/// let pair = automata_runtime::compat::regex!(r"(\w+)=(\d)?");
/// let mut locs = pair.capture_locations();
/// pair.captures_read(&mut locs, " on=");
/// assert_eq!([0, 1, 2].map(|group| locs.get(group)), [Some((1, 4)), Some((1, 3)), None]);
/// ```
#[derive(Clone, Debug)]
pub struct CaptureLocations {
    whole: Option<Span>,
    spans: Spans,
}

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl CaptureLocations {
    #[inline]
    pub(super) fn new(groups: usize) -> Self {
        Self { whole: None, spans: Spans::new(groups, Span::UNSET) }
    }

    #[inline(always)]
    pub(super) fn search<'h, H: Haystack + ?Sized>(
        &mut self,
        regex: &Regex<H>,
        haystack: &'h H,
        start: usize,
    ) -> Option<Match<'h, H>> {
        if self.spans.as_ref().len() != regex.groups {
            *self = Self::new(regex.groups);
        }
        let found = regex.inner.group_finder().fill(
            haystack,
            Sought::FirstFrom(start),
            self.spans.as_mut(),
        );
        self.whole = found.map(|found| found.span);
        found
    }

    /// The start and the end of a group, if there was a match and the group took part in it.
    #[inline]
    #[must_use]
    pub fn get(&self, group: usize) -> Option<(usize, usize)> {
        let whole = self.whole?;
        let span = match group.checked_sub(1) {
            Some(index) => self.spans.as_ref().get(index)?.if_set()?,
            None => whole,
        };
        Some((span.start, span.end))
    }

    /// The number of groups, group 0 included.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.spans.as_ref().len() + 1
    }
}
