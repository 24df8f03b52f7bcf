//! Lexing that a parser steers.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Lexer, Token, Tokens, Unmatched};
use crate::Haystack;
use crate::layout::LexerPlan;
use crate::search::Span;

/// The iterator of [`Lexer::cursor`]. It has the items of [`Lexer::tokens`], and keeps its place.
///
/// A clone goes on by itself, which is how to look ahead.
///
/// ```
/// use automata_runtime::{Lexer, lexer};
///
/// static LEX: Lexer<&str> = lexer! { "[0-9]+:" => "counted", "[a-z]+" => "word", " " => skip };
///
/// let mut cursor = LEX.cursor("say 3:a b c");
/// cursor.next();
/// assert_eq!((cursor.slice(), cursor.span()), ("say", 0..3));
///
/// cursor.next();
/// cursor.bump(cursor.slice().trim_end_matches(':').parse().unwrap());
/// assert_eq!((cursor.slice(), cursor.remainder()), ("3:a b", " c"));
/// ```
#[must_use = "iterators are lazy"]
pub struct Cursor<'i, T: 'static, H: Haystack + ?Sized = str> {
    tokens: Tokens<'i, T>,
    plan: &'static LexerPlan,
    input: &'i H,
    /// Of the last item, which ends where the tokens go on.
    start: usize,
}

impl<'i, T: Copy, H: Haystack + ?Sized> Cursor<'i, T, H> {
    #[inline(always)]
    pub(super) const fn new(tokens: Tokens<'i, T>, plan: &'static LexerPlan, input: &'i H) -> Self {
        Self { tokens, plan, input, start: 0 }
    }

    /// Where the last item is, with what was bumped into it. It is empty before the first item, and
    /// after the last.
    #[inline]
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.tokens.at
    }

    /// The input at [`span`](Self::span). Where a lexer of bytes cuts a character of text, the whole
    /// character is included.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'i H {
        self.input.covering(Span { start: self.start, end: self.tokens.at })
    }

    /// The input after [`slice`](Self::slice).
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'i H {
        let end = self.input.as_ref().len();
        let start = self.input.boundary_from(self.tokens.at).unwrap_or(end);
        self.input.part(Span { start, end })
    }

    /// The whole input.
    #[inline]
    #[must_use]
    pub const fn input(&self) -> &'i H {
        self.input
    }

    /// Takes `len` more bytes into the last item. Lexing goes on after them.
    ///
    /// # Panics
    ///
    /// If that would end past the input or, in a `str`, within a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        if !self.try_bump(len) {
            assert!(
                len <= self.input.as_ref().len() - self.tokens.at,
                "`bump` ends past the input"
            );
            panic!("`bump` ends within a character");
        }
    }

    /// As [`bump`](Self::bump), but where that would panic it does nothing and returns `false`.
    ///
    /// ```
    /// let mut cursor = automata_runtime::lexer! { "[0-9]:" => () }.cursor("2:éé");
    /// cursor.next();
    /// assert!(!cursor.try_bump(1) && !cursor.try_bump(9) && cursor.try_bump(2));
    /// assert_eq!(cursor.slice(), "2:é");
    /// ```
    #[inline]
    #[must_use = "the cursor stays where it is if this is `false`"]
    pub fn try_bump(&mut self, len: usize) -> bool {
        let end = self.tokens.at.saturating_add(len);
        let fits = self.input.boundary_from(end) == Some(end);
        if fits {
            self.tokens.at = end;
        }
        fits
    }

    /// How far the rules could read from the start of the last item, before all had failed. It is no less
    /// than the end of that item.
    ///
    /// Bump an error that far to make one error of a token that is never finished. Each call reads that
    /// stretch again.
    ///
    /// ```
    /// let mut cursor = automata_runtime::lexer! { r#""[^"\n]*""# => (), r"\n" => skip }.cursor("\"open\n");
    /// assert!(cursor.next().unwrap().is_err());
    /// cursor.bump(cursor.reach() - cursor.span().end);
    /// assert_eq!((cursor.slice(), cursor.next()), ("\"open", None));
    /// ```
    #[inline]
    #[must_use]
    pub fn reach(&self) -> usize {
        let Range { start, end } = self.span();
        if start == end {
            return end;
        }
        let reach = self.plan.reach(self.input.as_ref(), start, &self.tokens.memory).max(end);
        self.input.boundary_from(reach).unwrap_or(reach)
    }

    /// A cursor for another lexer, at the same place and with the same span. Switch that one to come back.
    ///
    /// The new cursor knows nothing that this one has learned about the input, and which keeps lexing
    /// linear. If that matters, keep this one and [`bump`](Self::bump) it past what the other has read.
    ///
    /// ```
    /// use automata_runtime::{Lexer, lexer};
    ///
    /// static CODE: Lexer<char> = lexer! { "[a-z]+" => 'w', "<" => '<' };
    /// static QUOTED: Lexer<bool> = lexer! { "[^>]+" => true, ">" => false };
    ///
    /// let mut code = CODE.cursor("<1 2>go");
    /// code.next();
    /// let mut quoted = code.switch(&QUOTED);
    /// while quoted.next().is_some_and(|token| token.unwrap().kind) {}
    /// code = quoted.switch(&CODE);
    /// assert_eq!(code.next().unwrap().unwrap().span, 5..7);
    /// ```
    #[inline(always)]
    pub fn switch<U: Copy>(&self, lexer: &Lexer<U>) -> Cursor<'i, U, H> {
        let mut cursor = lexer.cursor_in(self.input);
        (cursor.start, cursor.tokens.at) = (self.start, self.tokens.at);
        cursor
    }
}

impl<T: Copy, H: Haystack + ?Sized> Iterator for Cursor<'_, T, H> {
    type Item = Result<Token<T>, Unmatched>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.tokens.advance(&mut self.start)
    }
}

impl<T: Copy, H: Haystack + ?Sized> FusedIterator for Cursor<'_, T, H> {}

impl<T: Copy, H: Haystack + ?Sized> Clone for Cursor<'_, T, H> {
    fn clone(&self) -> Self {
        Self { tokens: self.tokens.clone(), ..*self }
    }
}

impl<T: Copy, H: Haystack + ?Sized> fmt::Debug for Cursor<'_, T, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.span()).field("slice", &self.slice()).finish()
    }
}
