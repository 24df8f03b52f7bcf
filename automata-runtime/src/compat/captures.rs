//! The groups of one match, however many there are.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::Regex;
use super::pieces::CountedFinder;
use super::spans::Spans;
use crate::search::Span;
use crate::search::api::{Names, ReadGroups, Sought};
use crate::{Haystack, Match};

/// A match and its capture groups. Group 0 is the whole match.
///
/// ```
/// let caps = automata_runtime::compat::regex!(r"v(?<major>\d+)(?:\.(\d+))?").captures("use v12").unwrap();
/// assert_eq!((&caps[0], &caps["major"], caps.get(2)), ("v12", "12", None));
/// ```
pub struct Captures<'h, H: Haystack + ?Sized = str> {
    whole: Match<'h, H>,
    names: Names,
    // Neither counts group 0.
    groups: usize,
    groups_per_match: Option<usize>,
    spans: Spans<'h>,
}

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    #[inline(always)]
    pub(super) fn search(regex: &Regex<H>, haystack: &'h H, sought: Sought<'_>) -> Option<Self> {
        let (whole, spans) = Spans::search(regex, haystack, sought)?;
        let Regex { ref inner, groups, groups_per_match } = *regex;
        Some(Self { whole, names: inner.group_finder().names, groups, groups_per_match, spans })
    }

    /// Those of a match in a window, with the match as their haystack.
    pub(super) fn within(finder: CountedFinder, window: &'h [u8], span: Span) -> Self {
        let CountedFinder { finder, groups, groups_per_match } = finder;
        let (whole, spans) = Spans::within(finder, groups, window, span);
        Self { whole, names: finder.names, groups, groups_per_match, spans }
    }

    /// As [`crate::Captures::get`].
    #[inline]
    #[must_use]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        let Some(index) = group.checked_sub(1) else { return Some(self.whole) };
        Some(Match { span: self.spans.get(index, self.groups, self.whole)?, ..self.whole })
    }

    /// The whole match.
    #[inline]
    #[must_use]
    pub const fn get_match(&self) -> Match<'h, H> {
        self.whole
    }

    /// As [`crate::Captures::name`].
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.named(name)
    }

    /// The whole match, and the groups that took part in it.
    ///
    /// ```
    /// let quoted = automata_runtime::compat::regex!(r#""(\w+)"|'(\w+)'"#);
    /// assert_eq!(quoted.captures("'hi'").unwrap().extract(), ("'hi'", ["hi"]));
    /// ```
    ///
    /// # Panics
    ///
    /// Unless `N` groups take part in every match of the pattern.
    #[must_use]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        match self.groups_per_match {
            Some(groups) => {
                assert!(groups == N, "`extract` asks for {N} groups, and a match has {groups}")
            }
            None => panic!(
                "`extract` needs as many groups in every match; call `get` for optional ones"
            ),
        }
        let mut groups = self.iter().skip(1).flatten();
        (self.whole.part(), core::array::from_fn(|_| groups.next().unwrap_or(self.whole).part()))
    }

    /// As [`crate::Captures::iter`].
    #[inline]
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h, H> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// The number of groups, group 0 included.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.groups + 1
    }
}

impl<'h, H: Haystack + ?Sized> ReadGroups<'h, H> for Captures<'h, H> {
    #[inline]
    fn group(&self, group: usize) -> Option<Match<'h, H>> {
        self.get(group)
    }

    #[inline]
    fn names(&self) -> Names {
        self.names
    }
}

/// The text of a group. Panics where [`get`](Captures::get) gives `None`.
impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, group: usize) -> &H {
        self.text(group)
    }
}

/// The text of a group. Panics where [`name`](Captures::name) gives `None`.
impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &H {
        self.named_text(name)
    }
}

impl<H: Haystack + ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Self { spans: self.spans.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures")?;
        f.debug_list().entries(self.iter()).finish()
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct SubCaptureMatches<'c, 'h, H: Haystack + ?Sized = str> {
    captures: &'c Captures<'h, H>,
    groups: Range<usize>,
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|group| self.captures.get(group))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: Haystack + ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { captures: self.captures, groups: self.groups.clone() }
    }
}
