//! What a search is asked. Only this file decides where one starts, and what lies before that.

use super::Span;
use crate::layout::{Class, Letters, SearchAlphabet};
use crate::policy::{General, Policy};
use crate::table::utf8;

/// A range of a haystack, which begins between two letters. Assertions see beyond it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Input<'h> {
    pub(super) haystack: &'h [u8],
    start: usize,
    end: usize,
    is_anchored: bool,
    is_earliest: bool,
}

impl<'h> Input<'h> {
    #[inline(always)]
    pub(super) const fn all(haystack: &'h [u8]) -> Self {
        Self { haystack, start: 0, end: haystack.len(), is_anchored: false, is_earliest: false }
    }

    /// The rest of a haystack, or `None` past its end.
    #[inline(always)]
    pub(super) const fn new(haystack: &'h [u8], start: usize, letters: &Letters) -> Option<Self> {
        if start > haystack.len() {
            None
        } else {
            Some(Self::all(haystack).starting_at(start, letters))
        }
    }

    /// A span that is to match as a whole.
    #[inline(always)]
    pub(super) const fn anchored(haystack: &'h [u8], Span { start, end }: Span) -> Self {
        Self { haystack, start, end, is_anchored: true, is_earliest: false }
    }

    /// Whether the search stops at the first end of a match that it learns of, preferred or not.
    #[inline(always)]
    pub(super) const fn earliest(self, is_earliest: bool) -> Self {
        Self { is_earliest, ..self }
    }

    /// Moves the start to any offset, or to the end of the character that it is in.
    #[inline(always)]
    pub(super) const fn starting_at(self, start: usize, letters: &Letters) -> Self {
        Self { start: Self::boundary(self.haystack, start, letters.are_chars()), ..self }
    }

    /// Moves the start to where a walk or a prefilter stopped, which is between two letters.
    #[inline(always)]
    pub(super) const fn resumed_at(self, start: usize) -> Self {
        Self { start, ..self }
    }

    /// Ends the range where a walk found the end of a match.
    #[inline(always)]
    pub(super) const fn ending_at(self, end: usize) -> Self {
        Self { end, ..self }
    }

    /// Ends the range at any offset, or with the haystack. A letter that begins before that is read whole.
    #[inline(always)]
    pub(super) const fn up_to(self, end: usize) -> Self {
        Self { end: if end < self.haystack.len() { end } else { self.haystack.len() }, ..self }
    }

    /// The first offset from `at` on where a search may start. One that set out within a character would
    /// read its rest as invalid, and so misjudge what lies before the next. No match is lost: a pattern
    /// of bytes reads characters only if each of its matches begins with one.
    #[inline(always)]
    pub(super) const fn boundary(haystack: &[u8], at: usize, letters_are_chars: bool) -> usize {
        #[cold]
        const fn end_of_char(haystack: &[u8], at: usize) -> usize {
            utf8::next_boundary(haystack, at)
        }
        let is_inside =
            letters_are_chars && at < haystack.len() && utf8::is_continuation(haystack[at]);
        if is_inside && at > 0 { end_of_char(haystack, at) } else { at }
    }

    #[inline(always)]
    pub(super) const fn start(self) -> usize {
        self.start
    }

    #[inline(always)]
    pub(super) const fn end(self) -> usize {
        self.end
    }

    #[inline(always)]
    pub(super) const fn span(self) -> Span {
        Span { start: self.start, end: self.end }
    }

    #[inline(always)]
    pub(super) const fn is_anchored(self) -> bool {
        self.is_anchored
    }

    #[inline(always)]
    pub(super) const fn is_earliest(self) -> bool {
        self.is_earliest
    }

    /// The context of the letter before the range. It is read once, so only firmware has all of that in line.
    #[cfg_attr(optimized, inline(always))]
    pub(super) const fn context_before<P: Policy>(self, alphabet: &SearchAlphabet) -> Context {
        if alphabet.contexts.is_empty() {
            Context::EDGE
        } else if <P::Rest>::INLINES {
            alphabet.context_of(alphabet.letters.before::<P>(self.haystack, self.start))
        } else {
            alphabet.context_of(alphabet.letters.before::<General>(self.haystack, self.start))
        }
    }

    /// The context of the letter after the range.
    #[cfg_attr(optimized, inline(always))]
    pub(super) const fn context_after<P: Policy>(self, alphabet: &SearchAlphabet) -> Context {
        if alphabet.contexts.is_empty() {
            Context::EDGE
        } else {
            alphabet.context_of(alphabet.letters.at::<P>(self.haystack, self.end))
        }
    }
}

/// What assertions can tell about a neighbouring letter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context(pub(super) usize);

impl Context {
    /// The start or the end of the haystack. Without assertions, it is the only one.
    pub(super) const EDGE: Self = Self(0);
}

impl SearchAlphabet {
    #[inline(always)]
    pub(super) const fn context_of(&self, letter: Option<(Class, usize)>) -> Context {
        match letter {
            Some((class, _)) => Context(self.contexts.get(class.0)),
            None => Context::EDGE,
        }
    }
}
