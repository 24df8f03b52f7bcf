//! The matcher that `lexer!` makes.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::buffered::{BufferedLexer, FrameRules};
use super::cursor::Cursor;
use super::framing::{FrameFn, Walks};
use super::input::Input;
use super::memory::{Memory, ResumeFn};
use super::plan::{Lexeme, NextFn};
use super::scanner::Scanner;
use crate::layout::{History, LexerPlan};
use crate::{Buffer, Haystack};

type NextWithMemoryFn = fn(&[u8], usize, &mut Memory) -> Lexeme;
type ClassifyFn = fn(&[u8]) -> usize;

/// Rules that split input into tokens of the kind `T`, made by [`lexer!`](crate::lexer!).
///
/// The longest match wins, and the earlier rule wins a tie. The input is text or bytes; without
/// `bytes`, invalid UTF-8 matches no rule.
///
/// ```
/// use automata_runtime::{Lexer, Token, Unmatched, lexer};
///
/// static LEX: Lexer<char> = lexer! { "[0-9]+" => 'n', "[a-z]+" => 'w', " +" => skip };
///
/// assert!(LEX.tokens("go 42!").eq([
///     Ok(Token { kind: 'w', span: 0..2 }),
///     Ok(Token { kind: 'n', span: 3..5 }),
///     Err(Unmatched { span: 5..6 }),
/// ]));
/// ```
#[derive(Clone, Copy)]
pub struct Lexer<T: 'static> {
    /// The value of each rule; `None` for `skip`.
    kinds: &'static [Option<T>],
    engine: LexerEngine,
    frame_rules: &'static FrameRules<T>,
}

/// An expansion ends with this value, which gives the reference a static life.
#[allow(missing_docs)]
pub struct LexerParts<T: 'static> {
    pub engine: LexerEngine,
    pub frame_rules: &'static FrameRules<T>,
}

impl<T> LexerParts<T> {
    /// The lexer that they make up.
    pub const fn matcher(self) -> Lexer<T> {
        let Self { engine, frame_rules } = self;
        Lexer { kinds: frame_rules.kinds, engine, frame_rules }
    }
}

/// The part of a [`Lexer`] that does not depend on the values of its rules.
#[derive(Clone, Copy)]
pub struct LexerEngine {
    plan: &'static LexerPlan,
    next: NextFn,
    /// Only a lexer that defers lexemes has one.
    next_with_memory: Option<NextWithMemoryFn>,
    classify: ClassifyFn,
    resume: ResumeFn,
    frame: FrameFn,
}

impl LexerEngine {
    /// The functions are to call the entry points with the same names, on `plan`.
    pub const fn new(
        plan: &'static LexerPlan,
        next: NextFn,
        next_with_memory: NextWithMemoryFn,
        classify: ClassifyFn,
        resume: ResumeFn,
        frame: FrameFn,
    ) -> Self {
        let defers =
            plan.overshoots() || matches!(plan.history, Some(History { is_local: false, .. }));
        let next_with_memory = if defers { Some(next_with_memory) } else { None };
        Self { plan, next, next_with_memory, classify, resume, frame }
    }

    /// `kinds` has the value of each rule, and `None` for `skip`.
    pub const fn frame_rules<T: Copy>(self, kinds: &'static [Option<T>]) -> FrameRules<T> {
        let overshooting =
            if cfg!(feature = "alloc") && self.plan.overshoots() { Some(self.plan) } else { None };
        FrameRules { kinds, walks: Walks { plain: self.frame, overshooting } }
    }
}

/// A stretch of input that a rule matched.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Token<T> {
    /// The value of the rule.
    pub kind: T,
    /// Where it is, in bytes.
    pub span: Range<usize>,
}

/// One letter at which no token starts: a character, or a byte with `bytes` or in invalid UTF-8.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Unmatched {
    /// Where it is, in bytes.
    pub span: Range<usize>,
}

impl<T: Copy> Lexer<T> {
    /// The tokens of the input. Lexing goes on after an error, and tokens, errors and what is
    /// skipped together cover the input exactly.
    #[inline(always)]
    pub fn tokens<'i, I: AsRef<[u8]> + ?Sized>(&self, input: &'i I) -> Tokens<'i, T> {
        let (LexerEngine { next, next_with_memory, .. }, input) = (self.engine, input.as_ref());
        let (kinds, memory) = (self.kinds, Memory::EMPTY);
        Tokens { kinds, next, next_with_memory, input, at: 0, carefree_until: input.len(), memory }
    }

    /// The items of [`tokens`](Self::tokens), from an iterator that a parser can look into and steer.
    /// The input is a `&str` or a `&[u8]`, or leads to one as `&String` does. See [`Cursor`] for an
    /// example.
    #[inline(always)]
    pub fn cursor<'i, I: Input<Way> + ?Sized, Way>(
        &self,
        input: &'i I,
    ) -> Cursor<'i, T, I::Haystack> {
        self.cursor_in(input.haystack())
    }

    #[inline(always)]
    pub(super) fn cursor_in<'i, H: Haystack + ?Sized>(&self, input: &'i H) -> Cursor<'i, T, H> {
        Cursor::new(self.tokens(input), self.engine.plan, input)
    }

    /// The value of the first rule that accepts the whole input, unless that is `skip`.
    ///
    /// ```
    /// let commands = automata_runtime::lexer! { "AT" => 0, r"AT\+[A-Z]+" => 1 };
    /// assert_eq!(commands.classify("AT+CSQ"), Some(1));
    /// assert_eq!(commands.classify("AT+"), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn classify(&self, input: impl AsRef<[u8]>) -> Option<T> {
        *self.kinds.get((self.engine.classify)(input.as_ref()))?
    }

    /// Starts to lex input that arrives in pieces, and keeps what it needs of that in `buffer`. See
    /// [`BufferedLexer`] for an example.
    #[inline(always)]
    #[must_use]
    pub const fn buffered<B: Buffer>(&self, buffer: B) -> BufferedLexer<T, B> {
        BufferedLexer::new(self.frame_rules, buffer)
    }

    /// As [`buffered`](Self::buffered), for a caller who keeps the input. See [`Scanner`] for an example.
    #[inline(always)]
    #[must_use]
    pub const fn scanner(&self) -> Scanner<T> {
        Scanner::new(self.kinds, self.engine.resume)
    }

    /// The size of the tables in this build.
    #[inline(always)]
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.engine.plan.table_bytes
    }
}

impl<T> fmt::Debug for Lexer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("rules", &self.kinds.len())
            .field("table_bytes", &self.engine.plan.table_bytes)
            .finish()
    }
}

/// The iterator of [`Lexer::tokens`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Tokens<'i, T: 'static> {
    kinds: &'static [Option<T>],
    next: NextFn,
    next_with_memory: Option<NextWithMemoryFn>,
    input: &'i [u8],
    pub(super) at: usize,
    /// The length of the input, or 0 while there are dead ends. One test then serves for both.
    carefree_until: usize,
    pub(super) memory: Memory,
}

impl<T: Copy> Iterator for Tokens<'_, T> {
    type Item = Result<Token<T>, Unmatched>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance(&mut 0)
    }
}

impl<T: Copy> Tokens<'_, T> {
    /// The next item. `start` is set to where that starts, or to the end of the input.
    #[inline(always)]
    pub(super) fn advance(&mut self, start: &mut usize) -> Option<Result<Token<T>, Unmatched>> {
        loop {
            *start = self.at;
            let mut lexeme = if *start < self.carefree_until {
                (self.next)(self.input, start)
            } else if *start < self.input.len() {
                Lexeme::DEFERRED
            } else {
                return None;
            };
            let start = *start;
            let mut kind = self.kinds.get(lexeme.rule);
            if let (None, Some(next_with_memory), true) =
                (kind, self.next_with_memory, lexeme.rule != Lexeme::NO_RULE)
            {
                lexeme = next_with_memory(self.input, start, &mut self.memory);
                self.carefree_until =
                    if self.memory.reach <= lexeme.end { self.input.len() } else { 0 };
                kind = self.kinds.get(lexeme.rule);
            }
            self.at = lexeme.end;
            match kind {
                Some(&Some(kind)) => return Some(Ok(Token { kind, span: start..lexeme.end })),
                Some(None) => {}
                None => return Some(Err(Unmatched { span: start..lexeme.end })),
            }
        }
    }
}

impl<T: Copy> FusedIterator for Tokens<'_, T> {}

impl fmt::Display for Unmatched {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token starts at byte {}", self.span.start)
    }
}

impl core::error::Error for Unmatched {}
