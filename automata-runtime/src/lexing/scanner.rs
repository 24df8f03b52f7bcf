//! Lexing of input that arrives in pieces.

use super::memory::{Progress, ResumeFn};

/// Lexes input that arrives in pieces, which may be cut anywhere.
///
/// The caller keeps the *pending* input: all that has arrived and is not yet part of a result. After
/// [`Scan::NeedMore`], add to it and call again; the scanner goes on from where it stopped. After
/// any other result, remove `len` bytes from its front.
///
/// ```
/// use automata_runtime::{Lexer, Scan, lexer};
///
/// static LEX: Lexer<&str> = lexer! { "[0-9]+" => "number", ";" => "end" };
/// let mut scanner = LEX.scanner();
///
/// assert_eq!(scanner.scan("12"), Scan::NeedMore);
/// assert_eq!(scanner.scan("123;4"), Scan::Token { kind: "number", len: 3 });
/// assert_eq!(scanner.scan(";4"), Scan::Token { kind: "end", len: 1 });
/// assert_eq!(scanner.scan("4"), Scan::NeedMore);
/// assert_eq!(scanner.finish("4"), Scan::Token { kind: "number", len: 1 });
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Scanner<T: 'static> {
    kinds: &'static [Option<T>],
    resume: ResumeFn,
    progress: Progress,
}

/// What the pending input of a [`Scanner`] begins with. Lengths are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub enum Scan<T> {
    /// A token that no further input can lengthen.
    Token {
        /// The value of the rule.
        kind: T,
        /// The length of the token.
        len: usize,
    },
    /// What a `skip` rule matches.
    Skip {
        /// The length of the match.
        len: usize,
    },
    /// One letter at which no token starts.
    Unmatched {
        /// The length of the letter.
        len: usize,
    },
    /// The answer depends on input that has not arrived.
    NeedMore,
}

impl<T: Copy> Scanner<T> {
    #[inline(always)]
    pub(super) const fn new(kinds: &'static [Option<T>], resume: ResumeFn) -> Self {
        Self { kinds, resume, progress: Progress::FRESH }
    }

    /// What `pending` begins with, given that more may follow.
    #[inline]
    pub fn scan(&mut self, pending: impl AsRef<[u8]>) -> Scan<T> {
        self.step(pending.as_ref(), false)
    }

    /// What `pending` begins with, given that nothing follows. It needs more only if it is empty.
    #[inline]
    pub fn finish(&mut self, pending: impl AsRef<[u8]>) -> Scan<T> {
        self.step(pending.as_ref(), true)
    }

    /// Starts afresh, as at the start of an input. Call it when you drop pending input, as on an overflow.
    #[inline]
    pub const fn reset(&mut self) {
        self.progress = Progress::FRESH;
    }

    #[inline]
    fn step(&mut self, pending: &[u8], is_last: bool) -> Scan<T> {
        let Some(lexeme) = (self.resume)(&mut self.progress, pending, is_last) else {
            return Scan::NeedMore;
        };
        let len = lexeme.end;
        match self.kinds.get(lexeme.rule) {
            Some(&Some(kind)) => Scan::Token { kind, len },
            Some(None) => Scan::Skip { len },
            None => Scan::Unmatched { len },
        }
    }
}
