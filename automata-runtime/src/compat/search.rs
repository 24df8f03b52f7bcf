//! A pattern whose number of groups is a value.

use core::fmt;
use core::marker::PhantomData;

use super::{CaptureLocations, CaptureMatches, CaptureNames, Captures, Matches, Split, SplitN};
use crate::search::api::Sought;
use crate::{Haystack, Match};

/// A pattern with any number of groups, made by [`compat::regex!`](super::regex!).
///
/// ```
/// use automata_runtime::compat::{Regex, regex};
///
/// static TIME: Regex = regex!(r"(?<hour>\d\d):(\d\d)");
/// let text = "from 09:30 to 17:00";
///
/// assert!(TIME.is_match(text) && !TIME.is_match_at(text, 15));
/// assert_eq!(TIME.find(text).unwrap().range(), 5..10);
/// assert!(TIME.captures_iter(text).map(|caps| caps.name("hour").unwrap().as_str()).eq(["09", "17"]));
/// assert!(TIME.split(text).eq(["from ", " to ", ""]));
/// ```
pub struct Regex<H: Haystack + ?Sized = str> {
    pub(super) inner: crate::Regex<0, H>,
    // Neither counts group 0.
    pub(super) groups: usize,
    pub(super) groups_per_match: Option<usize>,
}

/// `inner` has so many `groups`, whatever its type says.
pub const fn uncounted<H: Haystack + ?Sized>(
    inner: crate::Regex<0, H>,
    groups: usize,
    groups_per_match: Option<usize>,
) -> Regex<H> {
    Regex { inner, groups, groups_per_match }
}

impl<H: Haystack + ?Sized> Regex<H> {
    /// As [`crate::Regex::is_match`].
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.inner.is_match(haystack)
    }

    /// As [`crate::Regex::is_match_at`].
    #[inline(always)]
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.inner.is_match_at(haystack, start)
    }

    /// As [`crate::Regex::find`].
    #[inline(always)]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.inner.find(haystack)
    }

    /// As [`crate::Regex::find_at`].
    #[inline(always)]
    #[must_use]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        self.inner.find_at(haystack, start)
    }

    /// As [`crate::Regex::find_iter`].
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> Matches<'r, 'h, H> {
        Matches(self.inner.find_iter(haystack), PhantomData)
    }

    /// As [`crate::Regex::captures`].
    #[inline(always)]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        Captures::search(self, haystack, Sought::FirstFrom(0))
    }

    /// As [`crate::Regex::captures_at`].
    #[inline(always)]
    #[must_use]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, H>> {
        Captures::search(self, haystack, Sought::FirstFrom(start))
    }

    /// As [`crate::Regex::captures_iter`].
    #[inline(always)]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h H) -> CaptureMatches<'r, 'h, H> {
        CaptureMatches { regex: self, candidates: self.inner.candidates(haystack) }
    }

    /// As [`crate::Regex::split`].
    #[inline(always)]
    pub fn split<'r, 'h>(&'r self, haystack: &'h H) -> Split<'r, 'h, H> {
        Split(self.inner.split(haystack), PhantomData)
    }

    /// As [`crate::Regex::splitn`].
    #[inline(always)]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h H, limit: usize) -> SplitN<'r, 'h, H> {
        SplitN(self.inner.splitn(haystack, limit), PhantomData)
    }

    /// The end of the match that the search learns of first. As in the `regex` crate, that is the earliest
    /// end as a rule, but not always. It reads the haystack twice, so prefer `is_match` or `find`.
    ///
    /// ```
    /// assert_eq!(automata_runtime::compat::regex!("a+").shortest_match("baaa"), Some(2));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn shortest_match(&self, haystack: &H) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// [`shortest_match`](Self::shortest_match) for a match that starts at or after `start`.
    #[inline(always)]
    #[must_use]
    pub fn shortest_match_at(&self, haystack: &H, start: usize) -> Option<usize> {
        self.is_match_at(haystack, start)
            .then(|| self.inner.earliest_end(haystack.as_ref(), start))?
    }

    /// Room for the spans of this pattern's groups. See [`CaptureLocations`] for an example.
    #[inline(always)]
    #[must_use]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.groups)
    }

    /// Finds the first match, and leaves the spans of its groups in `locs`.
    #[inline(always)]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h H,
    ) -> Option<Match<'h, H>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// Finds the first match that starts at or after `start`, and leaves the spans of its groups in `locs`.
    #[inline(always)]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h H,
        start: usize,
    ) -> Option<Match<'h, H>> {
        locs.search(self, haystack, start)
    }

    /// The pattern, with each `(?&name)` written out.
    #[inline(always)]
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.inner.as_str()
    }

    /// As [`crate::Regex::capture_names`].
    #[inline(always)]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames {
            finder: self.inner.group_finder(),
            groups: 0..self.captures_len(),
            regex: PhantomData,
        }
    }

    /// The number of groups, with the whole match as group 0.
    #[inline(always)]
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        self.groups + 1
    }

    /// The number of groups that take part in a match, group 0 included, if all matches have as many.
    ///
    /// ```
    /// assert_eq!(automata_runtime::compat::regex!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(automata_runtime::compat::regex!("(a)?").static_captures_len(), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.groups_per_match.map(|groups| groups + 1)
    }

    /// As [`crate::Regex::table_bytes`].
    #[inline(always)]
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.inner.table_bytes()
    }
}

// It is not `Copy`, or Clippy would object to each `clone` in code that was written for `regex`.
impl<H: Haystack + ?Sized> Clone for Regex<H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}

/// Shows the pattern.
impl<H: Haystack + ?Sized> fmt::Display for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
