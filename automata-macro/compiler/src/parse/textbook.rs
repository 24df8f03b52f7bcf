//! The syntax of automata textbooks, where `+` is union.

use std::ops::Range;

use regex_syntax::hir::{Class, Hir, Repetition};

use super::{MAX_NESTING, Pattern, cased_class, excerpt, nesting_error};
use crate::budget::Budget;
use crate::{Error, Literal, Options};

const WORK_PER_BYTE: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol {
    Letter(char),
    EmptyString,
    EmptyLanguage,
    Union,
    Concat,
    Star,
    Open,
    Close,
    End,
}

impl Symbol {
    fn of(c: char) -> Self {
        match c {
            '+' | '|' | '∪' => Self::Union,
            '·' => Self::Concat,
            '*' | '∗' => Self::Star,
            '(' => Self::Open,
            ')' => Self::Close,
            'ε' | 'ϵ' | 'λ' => Self::EmptyString,
            '∅' | 'Ø' => Self::EmptyLanguage,
            _ => Self::Letter(c),
        }
    }
}

/// Whether a character needs a `\` to be a letter.
pub(crate) fn is_textbook_symbol(c: char) -> bool {
    c == '\\' || c.is_whitespace() || Symbol::of(c) != Symbol::Letter(c)
}

pub(super) fn parse(
    literal: &Literal,
    options: &Options,
    budget: &mut Budget,
) -> Result<Pattern, Error> {
    let (source, raw_bytes): (String, bool) = match literal {
        Literal::Text(text) => (text.clone(), false),
        Literal::Bytes(bytes) => (bytes.iter().copied().map(char::from).collect(), true),
    };
    budget.spend(source.len().saturating_mul(WORK_PER_BYTE))?;
    let options = &Options { unicode: options.unicode && !raw_bytes, ..options.clone() };
    let mut parser =
        Parser { source: &source, options, raw_bytes, symbol: Symbol::End, span: 0..0, depth: 0 };
    parser.advance()?;
    let hir = parser.union()?;
    if parser.symbol != Symbol::End {
        return Err(parser.error("unopened bracket", r"add the `(`, or write `\)` for the letter"));
    }
    Ok(Pattern {
        source,
        hir,
        groups: Vec::new(),
        repeats: Vec::new(),
        unicode_word_boundary: None,
        nested_word_boundary: None,
        nested_group: None,
        first_look_around: None,
        slots: None,
        is_whole: false,
    })
}

struct Parser<'a> {
    source: &'a str,
    options: &'a Options,
    /// Each character of `source` stands for one byte of a byte string.
    raw_bytes: bool,
    symbol: Symbol,
    span: Range<usize>,
    depth: u32,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Error> {
        let raw_bytes = self.raw_bytes;
        let is_raw = |c: char| raw_bytes && !c.is_ascii();
        let rest = self.source[self.span.end..]
            .trim_start_matches(|c: char| c.is_whitespace() && !is_raw(c));
        let mut chars = rest.chars();
        let symbol = match chars.next() {
            None => Some(Symbol::End),
            Some(c) if is_raw(c) => Some(Symbol::Letter(c)),
            Some('\\') => chars.next().map(Symbol::Letter),
            Some(c) => Some(Symbol::of(c)),
        };
        self.span = self.source.len() - rest.len()..self.source.len() - chars.as_str().len();
        self.symbol = symbol.ok_or_else(|| {
            self.error(r"nothing follows this `\`", r"write `\\` for a backslash")
        })?;
        Ok(())
    }

    fn union(&mut self) -> Result<Hir, Error> {
        let mut branches = vec![self.concat()?];
        while self.symbol == Symbol::Union {
            self.operator_with_right_side("in textbook syntax `+` is union: write `aa*` for one or more, `a+ε` for an optional part")?;
            branches.push(self.concat()?);
        }
        Ok(Hir::alternation(branches))
    }

    fn concat(&mut self) -> Result<Hir, Error> {
        let mut parts = vec![self.starred()?];
        loop {
            match self.symbol {
                Symbol::Union | Symbol::Close | Symbol::End => return Ok(Hir::concat(parts)),
                Symbol::Concat => {
                    self.operator_with_right_side(r"remove it, or write `\·` for the letter")?
                }
                _ => {}
            }
            parts.push(self.starred()?);
        }
    }

    fn operator_with_right_side(&mut self, remedy: &str) -> Result<(), Error> {
        let operator = self.span.clone();
        self.advance()?;
        if matches!(self.symbol, Symbol::Union | Symbol::Concat | Symbol::Close | Symbol::End) {
            self.span = operator;
            return Err(self.error("this operator has nothing on its right", remedy));
        }
        Ok(())
    }

    fn starred(&mut self) -> Result<Hir, Error> {
        let atom = self.atom()?;
        if self.symbol != Symbol::Star {
            return Ok(atom);
        }
        while self.symbol == Symbol::Star {
            self.advance()?;
        }
        Ok(Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub: Box::new(atom) }))
    }

    fn atom(&mut self) -> Result<Hir, Error> {
        let atom = match self.symbol {
            Symbol::Letter(c) if self.raw_bytes && !c.is_ascii() => Hir::literal([c as u8]),
            Symbol::Letter(c) => Hir::class(Class::Unicode(cased_class(c, c, self.options))),
            Symbol::EmptyString => Hir::empty(),
            Symbol::EmptyLanguage => Hir::fail(),
            Symbol::Open => self.bracketed()?,
            Symbol::Union | Symbol::Concat | Symbol::Star => {
                let remedy =
                    r"put an expression before it (`ε` is the empty string), or `\` for the letter";
                return Err(self.error("this operator has nothing on its left", remedy));
            }
            Symbol::Close | Symbol::End => {
                let remedy = "write `ε` for the empty string, or `∅` for the empty language";
                return Err(self.error("an expression is missing here", remedy));
            }
        };
        self.advance()?;
        Ok(atom)
    }

    fn bracketed(&mut self) -> Result<Hir, Error> {
        let open = self.span.clone();
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(nesting_error().showing(excerpt(self.source, open)));
        }
        self.advance()?;
        let inside = self.union()?;
        if self.symbol != Symbol::Close {
            self.span = open;
            return Err(
                self.error("unclosed bracket", r"add the `)`, or write `\(` for the letter")
            );
        }
        self.depth -= 1;
        Ok(inside)
    }

    fn error(&self, cause: &str, remedy: &str) -> Error {
        Error::syntax(cause, remedy).showing(excerpt(self.source, self.span.clone()))
    }
}
