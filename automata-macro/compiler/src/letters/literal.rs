//! Strings and letters as the user wrote them.

use super::Unit;
use crate::Error;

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
        unit.decode(self.as_bytes()).ok_or_else(bytes_in_text)
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// A string of the same kind. For text, `bytes` are UTF-8.
    pub(crate) fn like(&self, bytes: &[u8]) -> Self {
        match self {
            Self::Text(_) => Self::Text(String::from_utf8_lossy(bytes).into()),
            Self::Bytes(_) => Self::Bytes(bytes.into()),
        }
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
