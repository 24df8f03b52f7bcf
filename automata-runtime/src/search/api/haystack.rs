//! The two kinds of haystack, so that the search API is written once.

use core::fmt::Debug;

use crate::Field;
use crate::search::Span;
use crate::table::utf8;

/// What a [`Regex`](crate::Regex) searches and a [`Cursor`](crate::Cursor) reads: `str` or `[u8]`. It
/// cannot be implemented elsewhere.
pub trait Haystack: Sealed + AsRef<[u8]> + Debug + PartialEq + 'static {}

impl Haystack for str {}
impl Haystack for [u8] {}

pub trait Sealed {
    /// Empty if the span is not in the haystack.
    fn part(&self, span: Span) -> &Self;
    /// The part that a span covers, widened to whole characters.
    #[inline]
    fn covering(&self, span: Span) -> &Self {
        self.part(span)
    }
    /// The first position from `at` on that is not within a character, if there is one.
    fn boundary_from(&self, at: usize) -> Option<usize>;
    /// The bytes of a match, which are valid for the haystack of its pattern.
    fn of_match(bytes: &[u8]) -> &Self;
    /// All of it as a value.
    fn field<'h, T: Field<'h>>(&'h self) -> Option<T>;
}

impl Sealed for str {
    #[inline]
    fn part(&self, span: Span) -> &str {
        self.get(span.start..span.end).unwrap_or_default()
    }

    #[inline]
    fn covering(&self, Span { start, end }: Span) -> &str {
        #[cold]
        fn widened(text: &str, start: usize, end: usize) -> &str {
            let start = (0..=start).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
            text.part(Span { start, end: utf8::next_boundary(text.as_bytes(), end) })
        }
        self.get(start..end).unwrap_or_else(|| widened(self, start, end))
    }

    #[inline]
    fn boundary_from(&self, at: usize) -> Option<usize> {
        self.as_bytes().boundary_from(at).map(|at| utf8::next_boundary(self.as_bytes(), at))
    }

    #[inline]
    fn of_match(bytes: &[u8]) -> &str {
        core::str::from_utf8(bytes).unwrap_or_default()
    }

    #[inline(always)]
    fn field<'h, T: Field<'h>>(&'h self) -> Option<T> {
        T::from_text(self)
    }
}

impl Sealed for [u8] {
    #[inline]
    fn part(&self, span: Span) -> &[u8] {
        self.get(span.start..span.end).unwrap_or_default()
    }

    #[inline]
    fn boundary_from(&self, at: usize) -> Option<usize> {
        (at <= self.len()).then_some(at)
    }

    #[inline(always)]
    fn of_match(bytes: &[u8]) -> &[u8] {
        bytes
    }

    #[inline(always)]
    fn field<'h, T: Field<'h>>(&'h self) -> Option<T> {
        T::from_bytes(self)
    }
}
