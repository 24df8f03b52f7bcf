//! The groups of one match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::{GroupFinder, Haystack, Match, Names, ReadGroups, Sought};
use crate::field::Fields;
use crate::search::Span;

/// A match and its `GROUPS` capture groups. Group 0 is the whole match.
///
/// ```
/// let version = automata_runtime::regex!(r"v(?<major>\d+)(?:\.(\d+))?");
/// let groups = version.captures("use v12").unwrap();
///
/// assert_eq!(&groups[0], "v12");
/// assert_eq!(groups.name("major").unwrap().range(), 5..7);
/// assert_eq!(groups.get(2), None);
/// assert_eq!(groups.iter().flatten().count(), 2);
/// ```
pub struct Captures<'h, const GROUPS: usize = 0, H: Haystack + ?Sized = str> {
    whole: Match<'h, H>,
    groups: [Span; GROUPS],
    names: Names,
}

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl<'h, const GROUPS: usize, H: Haystack + ?Sized> Captures<'h, GROUPS, H> {
    #[inline(always)]
    pub(super) fn search(finder: GroupFinder, haystack: &'h H, sought: Sought<'_>) -> Option<Self> {
        let mut groups = [Span::UNSET; GROUPS];
        let whole = finder.fill(haystack, sought, &mut groups)?;
        Some(Self { whole, groups, names: finder.names })
    }

    /// Those of a match in a window, with the match as their haystack.
    #[inline(always)]
    pub(super) fn within(finder: GroupFinder, window: &'h [u8], span: Span) -> Self {
        let mut groups = [Span::UNSET; GROUPS];
        let whole = finder.fill_within(window, span, &mut groups);
        Self { whole, groups, names: finder.names }
    }

    /// The group with this number, if there is one and it took part in the match.
    #[inline]
    #[must_use]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        let Some(index) = group.checked_sub(1) else { return Some(self.whole) };
        Some(Match::new(self.whole.haystack, self.groups.get(index)?.if_set()?))
    }

    /// The whole match.
    #[must_use]
    pub const fn get_match(&self) -> Match<'h, H> {
        self.whole
    }

    /// The group with this name, if there is one and it took part in the match.
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.named(name)
    }

    /// The whole match and every group. A group that took no part is empty.
    ///
    /// ```
    /// let date = automata_runtime::regex!(r"(\d+)/(\d+)");
    /// let (whole, [day, month]) = date.captures("on 9/4").unwrap().extract();
    /// assert_eq!((whole, day, month), ("9/4", "9", "4"));
    /// ```
    ///
    /// A wrong count is a type error:
    ///
    /// ```compile_fail,E0527
    /// let (_, [day]) = automata_runtime::regex!(r"(\d+)/(\d+)").captures("9/4").unwrap().extract();
    /// ```
    #[must_use]
    pub fn extract(&self) -> (&'h H, [&'h H; GROUPS]) {
        (self.whole.part(), self.groups.map(|span| self.whole.haystack.part(span)))
    }

    /// Every group as a [`Field`](crate::Field). `None` if one does not convert, or took no part and is not
    /// bound to an `Option`.
    ///
    /// ```
    /// let pair = automata_runtime::regex!(r"(\w+)(?:=(\d+))?");
    /// let parse = |text| pair.captures(text)?.parse::<(&str, Option<u8>)>();
    ///
    /// assert_eq!(parse("retries=3"), Some(("retries", Some(3))));
    /// assert_eq!(parse("verbose"), Some(("verbose", None)));
    /// assert_eq!(parse("retries=300"), None);
    /// ```
    ///
    /// A wrong count is a type error.
    #[inline]
    #[must_use]
    pub fn parse<T: Fields<'h, GROUPS>>(&self) -> Option<T> {
        T::from_groups(self.groups.map(|span| Some(self.whole.haystack.part(span.if_set()?))))
    }

    /// Each group from 0 on, as [`get`](Self::get) gives it.
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h, GROUPS, H> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// The number of groups, group 0 included.
    #[must_use]
    pub const fn len(&self) -> usize {
        GROUPS + 1
    }
}

impl<'h, const GROUPS: usize, H: Haystack + ?Sized> ReadGroups<'h, H> for Captures<'h, GROUPS, H> {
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
impl<const GROUPS: usize, H: Haystack + ?Sized> Index<usize> for Captures<'_, GROUPS, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, group: usize) -> &H {
        self.text(group)
    }
}

/// The text of a group. Panics where [`name`](Captures::name) gives `None`.
impl<const GROUPS: usize, H: Haystack + ?Sized> Index<&str> for Captures<'_, GROUPS, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        self.named_text(name)
    }
}

impl<const GROUPS: usize, H: Haystack + ?Sized> Clone for Captures<'_, GROUPS, H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<const GROUPS: usize, H: Haystack + ?Sized> fmt::Debug for Captures<'_, GROUPS, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures")?;
        f.debug_list().entries(self).finish()
    }
}

impl<'c, 'h, const GROUPS: usize, H: Haystack + ?Sized> IntoIterator
    for &'c Captures<'h, GROUPS, H>
{
    type Item = Option<Match<'h, H>>;
    type IntoIter = SubCaptureMatches<'c, 'h, GROUPS, H>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct SubCaptureMatches<'c, 'h, const GROUPS: usize = 0, H: Haystack + ?Sized = str> {
    captures: &'c Captures<'h, GROUPS, H>,
    groups: Range<usize>,
}

impl<'h, const GROUPS: usize, H: Haystack + ?Sized> Iterator
    for SubCaptureMatches<'_, 'h, GROUPS, H>
{
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|group| self.captures.get(group))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl<const GROUPS: usize, H: Haystack + ?Sized> ExactSizeIterator
    for SubCaptureMatches<'_, '_, GROUPS, H>
{
}

impl<const GROUPS: usize, H: Haystack + ?Sized> FusedIterator
    for SubCaptureMatches<'_, '_, GROUPS, H>
{
}
