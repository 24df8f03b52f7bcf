//! A lexer that owns its buffer.

use core::fmt;

use super::framing::{Framing, Growth, Stop, Walks};
use crate::Buffer;
use crate::buffer::Holder;

/// Splits input that arrives in pieces into [`Frame`]s. Made by [`Lexer::buffered`](crate::Lexer::buffered).
///
/// The frames are the tokens of the whole input, wherever it is cut. One is given as soon as no further byte could
/// change it. The buffer has to hold a token and what is read past it, except for a letter that no rule can take.
/// Skipped text and raw bytes need no room.
///
/// ```
/// use automata_runtime::{Frame, Lexer, lexer, regex_match};
///
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// enum Kind { Data, Line }
///
/// static REPLIES: Lexer<Kind> = lexer! { eager(br"\+IPD,\d+:") => Kind::Data, br"[^\n]*\n" => Kind::Line };
///
/// let (mut rx, mut payload, mut lines) = (REPLIES.buffered([0; 16]), Vec::new(), 0);
/// for mut chunk in [&b"+IPD,4:O"[..], b"K\r\nOK", b"\r\n"] {
///     while let Some(frame) = rx.next(&mut chunk) {
///         match frame {
///             Frame::Token(Kind::Data, header) => {
///                 let len = regex_match!(header, { br"\+IPD,(\d+):" as (len: usize) => len, _ => 0 });
///                 rx.take_raw(len);
///             }
///             Frame::Raw(bytes) => payload.extend_from_slice(bytes),
///             _ => lines += 1,
///         }
///     }
/// }
/// assert_eq!((&payload[..], lines), (&b"OK\r\n"[..], 1));
/// ```
#[derive(Clone)]
#[repr(C)] // Small offsets take short instructions.
pub struct BufferedLexer<T: 'static, B: Buffer> {
    framing: Framing,
    rules: &'static FrameRules<T>,
    growth: B::IfGrowing<Growth>,
    buffer: B,
}

/// What the buffered lexers of one `Lexer` share.
pub struct FrameRules<T: 'static> {
    /// The value of each rule; `None` for `skip`.
    pub(super) kinds: &'static [Option<T>],
    pub(super) walks: Walks,
}

/// A part of the input of a [`BufferedLexer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Frame<'a, T> {
    /// The value of a rule, and the bytes that it matched.
    Token(T, &'a [u8]),
    /// Some of the bytes that [`take_raw`](BufferedLexer::take_raw) asked for, in as many parts as they arrive in.
    Raw(&'a [u8]),
    /// One letter at which no token starts.
    Unmatched(&'a [u8]),
    /// A token has ended that did not fit the buffer, with what was read past it. None of it is lexed as another.
    TooLong,
}

impl<T: Copy, B: Buffer> BufferedLexer<T, B> {
    #[inline(always)]
    pub(super) const fn new(rules: &'static FrameRules<T>, buffer: B) -> Self {
        Self { framing: Framing::new(), rules, growth: Holder::EMPTY, buffer }
    }

    /// The next frame. It takes bytes from the front of `chunk`, and gives `None` once that is used up.
    #[inline]
    #[allow(clippy::should_implement_trait, reason = "a frame borrows the buffer")]
    pub fn next<'a, 'c: 'a>(&'a mut self, chunk: &mut &'c [u8]) -> Option<Frame<'a, T>> {
        self.frame(chunk, false)
    }

    /// The next frame, given that the input has ended. After `None`, it is ready for a new input.
    #[inline]
    pub fn finish(&mut self) -> Option<Frame<'_, T>> {
        self.frame(&mut &[][..], true)
    }

    /// Gives the next `len` bytes as [`Frame::Raw`], without lexing them. Assertions do not see them. If a token is
    /// under way, they are those after it.
    #[inline]
    pub fn take_raw(&mut self, len: usize) {
        self.framing.raw = len;
    }

    /// Drops what it holds, and starts afresh, as after a timeout.
    #[inline]
    pub fn reset(&mut self) {
        self.framing = Framing::new();
        self.growth = Holder::EMPTY;
    }

    #[inline(always)]
    fn frame<'a, 'c: 'a>(
        &'a mut self,
        chunk: &mut &'c [u8],
        is_last: bool,
    ) -> Option<Frame<'a, T>> {
        // Nothing fits an empty buffer, and no walk could go on in one.
        if !B::GROWS && self.buffer.as_mut().is_empty() {
            return (!core::mem::take(chunk).is_empty()).then_some(Frame::TooLong);
        }
        let mut is_spent = self.framing.is_between_tokens();
        loop {
            let stop = self.walk(is_spent, chunk, is_last);
            is_spent = true;
            let kind = match stop {
                Stop::Full => continue,
                Stop::Decided => match self.rules.kinds.get(self.framing.rule()) {
                    Some(None) => continue,
                    _ if self.framing.is_lost => return Some(Frame::TooLong),
                    kind => kind.copied().flatten(),
                },
                Stop::Raw if self.framing.len > 0 => {
                    self.framing.end = self.framing.raw.min(self.framing.len);
                    self.framing.raw -= self.framing.end;
                    return self.front().map(Frame::Raw);
                }
                Stop::Raw if !chunk.is_empty() => {
                    let bytes;
                    (bytes, *chunk) = chunk.split_at(self.framing.raw.min(chunk.len()));
                    self.framing.raw -= bytes.len();
                    return Some(Frame::Raw(bytes));
                }
                Stop::Raw | Stop::NeedsMore => {
                    if is_last {
                        self.reset();
                    }
                    return None;
                }
            };
            let bytes = self.front()?;
            return Some(kind.map_or(Frame::Unmatched(bytes), |kind| Frame::Token(kind, bytes)));
        }
    }

    /// The bytes of the frame that begins the buffer.
    #[inline(always)]
    fn front(&mut self) -> Option<&[u8]> {
        let front = self.growth.slot().and_then(|growth| Some(growth.as_ref()?.front)).unwrap_or(0);
        self.buffer.as_mut().get(front..)?.get(..self.framing.end)
    }

    /// Walks on, after it has dropped the front of the buffer if that `is_spent`.
    #[inline(always)]
    fn walk(&mut self, is_spent: bool, chunk: &mut &[u8], is_last: bool) -> Stop {
        let Self { framing, rules, growth, buffer } = self;
        if let Some(growth) = growth.slot() {
            let growth = growth.get_or_insert(Growth::NONE);
            if is_spent {
                growth.drop_front(framing, buffer.as_mut());
            }
            return growth.walk(rules.walks, framing, buffer, chunk, is_last);
        }
        if is_spent {
            framing.drop_front(buffer.as_mut());
        }
        (rules.walks.plain)(framing, buffer.as_mut(), chunk, is_last)
    }
}

impl<T, B: Buffer> fmt::Debug for BufferedLexer<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Framing { len, raw, .. } = self.framing;
        f.debug_struct("BufferedLexer")
            .field("held", &len)
            .field("raw", &raw)
            .finish_non_exhaustive()
    }
}
