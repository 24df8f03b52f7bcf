//! The walks of a lexer that owns its buffer.
//!
//! A token begins the buffer. A walk takes a letter at a time from the chunk, unless that letter ends the token.
//! What it read past a token stays there, and is read again first. A token that fills the buffer is *lost*: its
//! bytes are dropped, and the walk goes on to its end.

mod bytes;
mod growth;
mod hindsight;
mod letters;

pub(super) use self::growth::Growth;
use crate::layout::LexerPlan;
use crate::table::Lookahead;

/// Reads on from the buffer, and then from the chunk, which may be the last.
pub(super) type FrameFn = fn(&mut Framing, &mut [u8], &mut &[u8], bool) -> Stop;

/// The walks of one lexer.
#[derive(Clone, Copy)]
pub(super) struct Walks {
    pub(super) plain: FrameFn,
    /// The plan, if a walk can read any distance past its token and a buffer can grow.
    pub(super) overshooting: Option<&'static LexerPlan>,
}

/// Why a walk stops.
#[derive(Clone, Copy, PartialEq)]
#[repr(usize)]
pub enum Stop {
    NeedsMore,
    /// A token is complete, or an unmatched letter.
    Decided,
    /// The front of the buffer is to be dropped.
    Full,
    /// The next bytes are not to be lexed.
    Raw,
}

/// In place of a rule or a state.
const NONE: u32 = u32::MAX;
/// In place of an end. It is past any buffer, and negative as an `isize`.
const UNKNOWN: usize = usize::MAX;

/// The state of a `BufferedLexer`.
#[derive(Clone, Copy, Debug)]
pub struct Framing {
    /// Of what the buffer holds.
    pub(super) len: usize,
    /// That of the last frame or, within a token, of the longest so far.
    pub(super) end: usize,
    /// The rule of that token.
    rule: u32,
    /// How many bytes are not to be lexed.
    pub(super) raw: usize,
    /// `NONE` between two tokens.
    state: u32,
    /// For rules that look behind, where the text before the buffer leads, once there is any.
    before: u32,
    lookahead: Lookahead,
    pub(super) is_lost: bool,
}

impl Framing {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        let lookahead = Lookahead::EMPTY;
        Self {
            len: 0,
            end: 0,
            rule: NONE,
            raw: 0,
            state: NONE,
            before: NONE,
            lookahead,
            is_lost: false,
        }
    }

    #[inline(always)]
    pub(super) const fn is_between_tokens(&self) -> bool {
        self.state == NONE
    }

    /// `Lexeme::NO_RULE` if there is none.
    #[inline(always)]
    pub(super) const fn rule(&self) -> usize {
        self.rule as i32 as usize
    }

    /// Gives up the token's bytes, since it fills the buffer. What follows its end stays, if that makes any room.
    #[inline(always)]
    const fn lose(&mut self) {
        self.is_lost = true;
        if self.end == 0 {
            (self.end, self.rule) = (UNKNOWN, NONE);
        }
    }

    /// Drops the bytes before the `end`. As a rule few follow them, so this does without `memmove`.
    #[inline]
    pub(super) fn drop_front(&mut self, buffer: &mut [u8]) {
        let (mut from, mut to) = (self.end, 0);
        if let Some(held) = buffer.get_mut(..self.len) {
            while from < held.len() && to < held.len() {
                held[to] = held[from];
                (from, to) = (from + 1, to + 1);
            }
        }
        (self.len, self.end) = (to, if (self.end as isize) < 0 { UNKNOWN } else { 0 });
    }
}

impl LexerPlan {
    /// See [`FrameFn`].
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn frame(
        &self,
        framing: &mut Framing,
        buffer: &mut [u8],
        chunk: &mut &[u8],
        is_last: bool,
    ) -> Stop {
        match self.is_text || self.history.is_some() || self.delays.is_some() {
            true => self.frame_letters(framing, buffer, chunk, is_last, None),
            false => self.frame_bytes(framing, buffer, chunk, is_last),
        }
    }
}
