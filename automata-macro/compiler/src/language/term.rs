//! The operations of a language expression.

use crate::letter_set::Unit;
use crate::{Error, Machine};

/// Names a term of one [`Expression`](crate::Expression).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub(crate) usize);

/// A language, given outright or made from earlier terms.
///
/// Each operand is a set of whole strings: its assertions see its own start and end as those of the
/// input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Term {
    /// The strings that a pattern matches from start to end.
    Pattern(Literal),
    /// The strings that an automaton accepts.
    Nfa(Machine),
    /// The strings in any operand.
    Union(Vec<TermId>),
    /// The strings in every operand.
    Intersection(Vec<TermId>),
    /// The strings in the first operand and not in the second.
    Difference(TermId, TermId),
    /// The strings in exactly one operand.
    SymmetricDifference(TermId, TermId),
    /// The strings over the alphabet that are not in the operand.
    Complement(TermId),
    /// The strings in at least this many operands.
    AtLeast(usize, Vec<TermId>),
    /// A string from each operand, in order.
    Concat(Vec<TermId>),
    /// Any number of the operand's strings, none included.
    Star(TermId),
    /// The operand's strings, with their letters in reverse order.
    Reverse(TermId),
    /// Every start of a string of the operand.
    Prefixes(TermId),
    /// Every end of a string of the operand.
    Suffixes(TermId),
    /// The strings that have one of the operand's inside them.
    Contains(TermId),
    /// The operand's strings with each listed letter replaced. Other letters stay.
    Image(TermId, Vec<(Letter, Literal)>),
    /// The strings that the same replacement turns into strings of the operand.
    Preimage(TermId, Vec<(Letter, Literal)>),
}

impl Term {
    pub(crate) fn operands(&self) -> Vec<TermId> {
        match self {
            Self::Pattern(_) | Self::Nfa(_) => Vec::new(),
            Self::Union(all)
            | Self::Intersection(all)
            | Self::AtLeast(_, all)
            | Self::Concat(all) => all.clone(),
            Self::Difference(a, b) | Self::SymmetricDifference(a, b) => vec![*a, *b],
            Self::Complement(a)
            | Self::Star(a)
            | Self::Reverse(a)
            | Self::Prefixes(a)
            | Self::Suffixes(a)
            | Self::Contains(a)
            | Self::Image(a, _)
            | Self::Preimage(a, _) => vec![*a],
        }
    }
}

/// A string as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    /// `"..."`.
    Text(String),
    /// `b"..."`. It needs [`Options::bytes`](crate::Options::bytes), and starts with Unicode off.
    Bytes(Vec<u8>),
}

impl Literal {
    pub(crate) fn check_unit(&self, unit: Unit) -> Result<(), Error> {
        match (self, unit) {
            (Self::Bytes(_), Unit::Char) => Err(bytes_in_text()),
            _ => Ok(()),
        }
    }

    pub(crate) fn letters(&self, unit: Unit) -> Result<Vec<u32>, Error> {
        self.check_unit(unit)?;
        let bytes = match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        };
        unit.decode(bytes).ok_or_else(bytes_in_text)
    }
}

impl From<&str> for Literal {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<&[u8]> for Literal {
    fn from(bytes: &[u8]) -> Self {
        Self::Bytes(bytes.into())
    }
}

/// One letter as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    /// `'a'`. Where the letters are bytes, it must be ASCII.
    Char(char),
    /// `b'a'`. It needs [`Options::bytes`](crate::Options::bytes).
    Byte(u8),
}

impl Letter {
    /// The character with this letter's number.
    pub(crate) fn in_unit(self, unit: Unit) -> Result<char, Error> {
        match (self, unit) {
            (Self::Byte(_), Unit::Char) => Err(bytes_in_text()),
            (Self::Char(c), Unit::Byte) if !c.is_ascii() => Err(Error::usage(
                format!("{c:?} is several bytes, and with `bytes` a letter is one byte"),
                "write its bytes one by one, or drop `bytes`",
            )),
            (Self::Char(c), _) => Ok(c),
            (Self::Byte(byte), _) => Ok(byte.into()),
        }
    }
}

impl From<char> for Letter {
    fn from(c: char) -> Self {
        Self::Char(c)
    }
}

impl From<u8> for Letter {
    fn from(byte: u8) -> Self {
        Self::Byte(byte)
    }
}

fn bytes_in_text() -> Error {
    Error::usage(
        "a byte literal cannot be part of a language of text",
        "write it as text, or set `bytes = true`",
    )
}
