//! What a search in pieces gives.

use core::fmt;
use core::ops::Range;

use super::{Captures, GroupFinder, Haystack, Regex, Sealed};
use crate::search::Span;
use crate::search::meta::pieces::Hit;
use crate::search::window::Window;

/// A pattern that can search in pieces: a [`Regex`], or a [`compat::Regex`](crate::compat::Regex). It cannot be
/// implemented elsewhere.
pub trait Searcher: FindsGroups {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// The type of its groups.
    type Captures<'h>;

    #[doc(hidden)]
    fn captures_within(finder: Self::Finder, window: &[u8], span: Span) -> Self::Captures<'_>;
}

pub trait FindsGroups {
    /// The part of the pattern that it takes. The rest need not be linked.
    type Finder: Copy;
}

impl<const GROUPS: usize, H: Haystack + ?Sized> FindsGroups for Regex<GROUPS, H> {
    type Finder = GroupFinder;
}

impl<const GROUPS: usize, H: Haystack + ?Sized> Searcher for Regex<GROUPS, H> {
    type Haystack = H;
    type Captures<'h> = Captures<'h, GROUPS, H>;

    #[inline]
    fn captures_within(finder: GroupFinder, window: &[u8], span: Span) -> Captures<'_, GROUPS, H> {
        Captures::within(finder, window, span)
    }
}

/// A match of the pattern `R` in input that arrives in pieces. See [`BufferedSearch`](super::BufferedSearch) for an
/// example.
pub struct BufferedMatch<'h, R: Searcher> {
    /// With the text that assertions read around the match.
    window: Window<'h>,
    span: Span,
    finder: R::Finder,
}

impl<'h, R: Searcher> BufferedMatch<'h, R> {
    #[inline(always)]
    pub(super) fn of(
        hit: Hit,
        window: Window<'h>,
        finder: R::Finder,
    ) -> Result<Self, MatchTooLong> {
        hit.map(|span| Self { window, span, finder }).map_err(|span| MatchTooLong { span })
    }

    /// Where it is in the whole input, in bytes.
    #[inline]
    #[must_use]
    pub const fn span(&self) -> Range<u64> {
        self.window.offsets(self.span)
    }

    /// Its bytes.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.window.bytes.part(self.span)
    }

    /// Works out its groups. Their haystack is the text of the match, so their offsets count from its start.
    #[inline]
    #[must_use]
    pub fn captures(&self) -> R::Captures<'h> {
        R::captures_within(self.finder, self.window.bytes, self.span)
    }
}

impl<'h, R: Searcher<Haystack = str>> BufferedMatch<'h, R> {
    /// Its text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        str::of_match(self.as_bytes())
    }
}

impl<R: Searcher> Clone for BufferedMatch<'_, R> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<R: Searcher> fmt::Debug for BufferedMatch<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = R::Haystack::of_match(self.as_bytes());
        f.debug_struct("BufferedMatch").field("span", &self.span()).field("text", &text).finish()
    }
}

/// A match might not fit the buffer of a search in pieces, which goes on after it.
///
/// ```
/// let mut search = automata_runtime::regex!("[0-9]+").buffered([0; 4]);
/// let mut spans = Vec::new();
/// for mut chunk in b"id 123456 7 ".chunks(2) {
///     while let Some(found) = search.next(&mut chunk) {
///         spans.push(found.map(|found| found.span()).map_err(|error| error.span()));
///     }
/// }
/// assert_eq!(spans, [Err(3..9), Ok(10..11)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MatchTooLong {
    pub(super) span: Range<u64>,
}

impl MatchTooLong {
    /// The first place in the whole input where that match may start.
    #[must_use]
    pub const fn offset(&self) -> u64 {
        self.span.start
    }

    /// From there to where the search goes on. No other match is missing.
    #[must_use]
    pub const fn span(&self) -> Range<u64> {
        self.span.start..self.span.end
    }
}

impl fmt::Display for MatchTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a match from byte {} might not fit the buffer; make that larger",
            self.span.start
        )
    }
}

impl core::error::Error for MatchTooLong {}
