//! The groups of one match, however many there are.

use core::fmt;
use core::ops::Index;

use automata_layout::compat::MAX_GROUPS;

use super::Regex;
use super::slots::Slots;
use crate::search::regex::Groups;
use crate::search::{Sought, Span};
use crate::{Haystack, Match};

type Spans = Slots<Span, 8, MAX_GROUPS>;

/// The iterator of [`Captures::iter`].
pub type SubCaptureMatches<'c, 'h, H = str> = crate::SubCaptureMatches<'c, 'h, 0, H>;

/// A match and its capture groups. Group 0 is the whole match.
///
/// ```
/// let caps = automata_runtime::compat::regex!(r"v(?<major>\d+)(?:\.(\d+))?").captures("use v12").unwrap();
/// assert_eq!((&caps[0], &caps["major"], caps.get(2)), ("v12", "12", None));
/// ```
pub struct Captures<'h, H: Haystack + ?Sized = str> {
    whole: Match<'h, H>,
    names: &'static [Option<&'static str>],
    groups_per_match: Option<usize>,
    spans: Spans,
}

#[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    #[inline(always)]
    pub(super) fn search(regex: &Regex<H>, haystack: &'h H, sought: Sought) -> Option<Self> {
        let (resolver, mut spans) = (regex.inner.resolver, Spans::new(regex.groups, Span::UNSET));
        let whole = resolver.fill(haystack, sought, spans.as_mut())?;
        Some(Self { whole, names: resolver.names, groups_per_match: regex.groups_per_match, spans })
    }

    #[inline(always)]
    pub(super) fn view(&self) -> Groups<'_, 'h, H> {
        Groups { whole: self.whole, spans: self.spans.as_ref(), names: self.names }
    }

    /// As [`crate::Captures::get`].
    #[inline]
    #[must_use]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        self.view().get(group)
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
        self.view().name(name)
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
        let mut spans = self.spans.as_ref().iter().filter_map(|span| span.if_set());
        let next = |_| self.whole.haystack.part(spans.next().unwrap_or(Span::UNSET));
        (self.whole.part(), core::array::from_fn(next))
    }

    /// As [`crate::Captures::iter`].
    #[inline]
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h, H> {
        SubCaptureMatches::new(self.view())
    }

    /// The number of groups, group 0 included.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.spans.as_ref().len() + 1
    }
}

/// The text of a group. Panics where [`get`](Captures::get) gives `None`.
impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, group: usize) -> &H {
        self.view().text(group)
    }
}

/// The text of a group. Panics where [`name`](Captures::name) gives `None`.
impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &H {
        self.view().named_text(name)
    }
}

impl<H: Haystack + ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Self { spans: self.spans.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}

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
        let found = haystack.boundary_from(start).and_then(|start| {
            regex.inner.resolver.fill(haystack, Sought::FirstFrom(start), self.spans.as_mut())
        });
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
