//! What a search is asked. Only this file decides where one starts, and what lies before that.

use super::Span;
use crate::layout::{Class, SearchAlphabet};
use crate::policy::{General, Policy};
use crate::table::{unusual, utf8};

/// A range of a haystack, which begins between two letters. Assertions see beyond it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'h> {
    pub(crate) haystack: &'h [u8],
    /// How the haystack is read.
    pub(crate) alphabet: &'h SearchAlphabet,
    start: usize,
    /// A letter that begins before it is read whole.
    pub(crate) end: usize,
    /// The range is to match as a whole.
    pub(crate) is_anchored: bool,
    /// The search stops at the first end of a match that it learns of, preferred or not.
    pub(crate) is_earliest: bool,
}

impl<'h> Input<'h> {
    #[inline(always)]
    pub(crate) const fn new(haystack: &'h [u8], alphabet: &'h SearchAlphabet) -> Self {
        let end = haystack.len();
        Self { haystack, alphabet, start: 0, end, is_anchored: false, is_earliest: false }
    }

    /// Moves the start to any offset, or to the end of the character that it is in. `None` past the end.
    #[inline(always)]
    pub(crate) const fn starting_at(self, at: usize) -> Option<Self> {
        if at >= self.end {
            return if at == self.end { Some(self.resumed_at(at)) } else { None };
        }
        Some(self.resumed_at(Self::boundary(self.haystack, at, self.alphabet.letters.are_chars())))
    }

    /// Moves the start to where a walk or a prefilter stopped, which is between two letters.
    #[inline(always)]
    pub(crate) const fn resumed_at(self, start: usize) -> Self {
        Self { start, ..self }
    }

    /// `end` is to be within the haystack.
    #[inline(always)]
    pub(crate) const fn ending_at(self, end: usize) -> Self {
        Self { end, ..self }
    }

    /// Narrows the range to a match.
    #[inline(always)]
    pub(crate) const fn anchored(self, Span { start, end }: Span) -> Self {
        Self { start, end, is_anchored: true, ..self }
    }

    #[inline(always)]
    pub(crate) const fn earliest(self, is_earliest: bool) -> Self {
        Self { is_earliest, ..self }
    }

    /// The first offset from `at` on where a search may start. One that set out within a character would
    /// read its rest as invalid, and so misjudge what lies before the next. No match is lost: a pattern
    /// of bytes reads characters only if each of its matches begins with one.
    #[inline(always)]
    pub(crate) const fn boundary(haystack: &[u8], at: usize, in_chars: bool) -> usize {
        if in_chars && at < haystack.len() && utf8::is_continuation(haystack[at]) {
            unusual();
            return if at > 0 { utf8::next_boundary(haystack, at) } else { 0 };
        }
        at
    }

    #[inline(always)]
    pub(crate) const fn start(self) -> usize {
        self.start
    }

    /// The class and the length of the letter at `at`, if it begins within the range.
    #[inline(always)]
    pub(crate) const fn letter<P: Policy>(self, at: usize) -> Option<(Class, usize)> {
        self.alphabet.letters.within::<P>(self.haystack, at, self.end)
    }

    /// The context of the letter before the range. It is read once, so only firmware has all of that in line.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn context_before<P: Policy>(self) -> Context {
        let Self { haystack, alphabet, start, .. } = self;
        if alphabet.contexts.is_empty() {
            Context::EDGE
        } else if <P::Rest>::INLINES {
            alphabet.context_of(alphabet.letters.before::<P>(haystack, start))
        } else {
            alphabet.context_of(alphabet.letters.before::<General>(haystack, start))
        }
    }

    /// The context of the letter after the range.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn context_after<P: Policy>(self) -> Context {
        let Self { haystack, alphabet, end, .. } = self;
        match alphabet.contexts.is_empty() {
            true => Context::EDGE,
            false => alphabet.context_of(alphabet.letters.at::<P>(haystack, end)),
        }
    }
}

/// What assertions can tell about a neighbouring letter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context(pub(crate) usize);

impl Context {
    /// The start or the end of the haystack. Without assertions, it is the only one.
    pub(crate) const EDGE: Self = Self(0);
}

impl SearchAlphabet {
    #[inline(always)]
    pub(crate) const fn context_of(&self, letter: Option<(Class, usize)>) -> Context {
        match letter {
            Some((class, _)) => Context(self.contexts.get_or(class.0, self.other_context as usize)),
            None => Context::EDGE,
        }
    }
}
