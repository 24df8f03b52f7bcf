//! One match.

use core::fmt;
use core::ops::Range;

use super::{Haystack, Sealed};
use crate::search::Span;

/// Where a match or a group is, in bytes. In text it never begins or ends inside a character.
///
/// ```
/// let found = automata_runtime::regex!(r"\d+").find("ü42").unwrap();
/// assert_eq!((found.start(), found.end(), found.len()), (2, 4, 2));
/// assert_eq!(found.as_str(), "42");
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: Haystack + ?Sized = str> {
    pub(crate) haystack: &'h H,
    pub(crate) span: Span,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[inline]
    pub(crate) const fn new(haystack: &'h H, span: Span) -> Self {
        Self { haystack, span }
    }

    /// A match in a window, as all of its own haystack.
    #[inline]
    pub(crate) fn within(window: &'h [u8], span: Span) -> Self {
        Self::new(H::of_match(window.part(span)), span.counted_from(span.start))
    }

    /// The offset of the first byte.
    #[must_use]
    pub const fn start(&self) -> usize {
        self.span.start
    }

    /// The offset after the last byte.
    #[must_use]
    pub const fn end(&self) -> usize {
        self.span.end
    }

    /// `start()..end()`.
    #[must_use]
    pub const fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// The length in bytes.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.span.end - self.span.start
    }

    /// Whether the length is 0.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.span.start == self.span.end
    }

    /// The bytes that matched.
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.part().as_ref()
    }

    pub(crate) fn part(&self) -> &'h H {
        self.haystack.part(self.span)
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        self.part()
    }
}

impl<H: Haystack + ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Haystack + ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start())
            .field("end", &self.end())
            .field("text", &self.part())
            .finish()
    }
}

impl<'h> From<Match<'h, str>> for &'h str {
    fn from(found: Match<'h, str>) -> Self {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.as_bytes()
    }
}

impl<H: Haystack + ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.range()
    }
}
