//! Reads whole characters from chunks that may be cut within one.

use super::utf8::{self, Decoded};
use super::{head, tail};

/// Bytes that have left their chunk and are not yet read: the start of a character, or the rest of what looked
/// like one. None of them is 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookahead([u8; 3]);

/// A character, or one byte that is no part of one.
#[derive(Clone, Copy)]
pub(crate) struct Spelling {
    bytes: [u8; 4],
    len: usize,
}

impl Spelling {
    #[inline(always)]
    pub(crate) const fn of_byte(byte: u8) -> Self {
        Self { bytes: [byte, 0, 0, 0], len: 1 }
    }

    /// The first in `bytes`, which are not empty. `None` if they end within a character.
    #[cfg_attr(optimized, inline(always))]
    fn first_in(bytes: [u8; 4], known: usize) -> Option<Self> {
        match utf8::decode(head(&bytes, known)) {
            Decoded::Char(_, len) => Some(Self { bytes, len }),
            Decoded::Invalid => Some(Self { bytes, len: 1 }),
            Decoded::Cut => None,
        }
    }

    /// The first in text that will not go on.
    #[inline(always)]
    pub(crate) fn at_front_of(text: &[u8]) -> Self {
        let mut bytes = [0; 4];
        bytes.iter_mut().zip(text).for_each(|(byte, known)| *byte = *known);
        Self::first_in(bytes, 4).unwrap_or(Self { bytes, len: 1 })
    }

    #[inline(always)]
    pub(crate) const fn bytes(&self) -> &[u8] {
        head(&self.bytes, self.len)
    }
}

impl Lookahead {
    pub(crate) const EMPTY: Self = Self([0; 3]);

    /// The next character, which stays unread. `None` once the chunk is used up.
    #[inline(always)]
    pub(crate) fn peek(&mut self, chunk: &mut &[u8], is_last: bool) -> Option<Spelling> {
        match (self.0[0], chunk.first()) {
            (0, Some(&byte)) if byte.is_ascii() => Some(Spelling::of_byte(byte)),
            _ => self.peek_beyond_ascii(chunk, is_last),
        }
    }

    fn peek_beyond_ascii(&mut self, chunk: &mut &[u8], is_last: bool) -> Option<Spelling> {
        loop {
            let [first, second, third] = self.0;
            let held = self.0.iter().take_while(|&&byte| byte != 0).count();
            let mut bytes = [first, second, third, 0];
            let Some(&byte) = chunk.first() else {
                let as_invalid = Some(Spelling::of_byte(first)).filter(|_| is_last && held > 0);
                return Spelling::first_in(bytes, held).or(as_invalid);
            };
            bytes[held % 4] = byte;
            if let Some(spelling) = Spelling::first_in(bytes, held + 1) {
                return Some(spelling);
            }
            (self.0, *chunk) = ([bytes[0], bytes[1], bytes[2]], tail(chunk, 1));
        }
    }

    /// Reads the character that `peek` gave.
    #[inline(always)]
    pub(crate) fn take(&mut self, spelling: Spelling, chunk: &mut &[u8]) {
        // Of a valid character, all but the last byte are held.
        if spelling.len > 1 || self.pop().is_none() {
            (*self, *chunk) = (Self::EMPTY, tail(chunk, 1));
        }
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<u8> {
        let [first @ 1..=u8::MAX, second, third] = self.0 else { return None };
        self.0 = [second, third, 0];
        Some(first)
    }
}
