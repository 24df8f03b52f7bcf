//! What a search in pieces sees of its input, and what an engine keeps from one view to the next.

use core::num::NonZeroU64;
use core::ops::Range;

use super::{Input, Span};
use crate::layout::SearchAlphabet;
use crate::table::{head, utf8};

/// A position in the whole input.
pub(crate) type Offset = u64;

/// The most matches under way that the PikeVM keeps. The manual states it.
pub(crate) const KEPT_THREADS: usize = 8;

/// The latest part of the input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window<'h> {
    pub(crate) bytes: &'h [u8],
    /// Where they begin.
    pub(crate) base: Offset,
    /// Nothing follows them.
    pub(crate) is_last: bool,
    /// Some of them will be dropped before any follow.
    pub(crate) is_full: bool,
}

/// Tells windows apart by their ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WindowId(NonZeroU64);

impl<'h> Window<'h> {
    #[inline(always)]
    pub(crate) const fn id(self) -> WindowId {
        WindowId(NonZeroU64::MIN.saturating_add(self.end() << 1 | self.is_last as Offset))
    }

    #[inline(always)]
    pub(crate) const fn offset(self, index: usize) -> Offset {
        self.base + index as Offset
    }

    #[inline(always)]
    pub(crate) const fn offsets(self, span: Span) -> Range<Offset> {
        self.offset(span.start)..self.offset(span.end)
    }

    #[inline(always)]
    pub(crate) const fn end(self) -> Offset {
        self.offset(self.bytes.len())
    }

    /// The nearest one, for an offset outside.
    #[inline(always)]
    pub(crate) fn index(self, offset: Offset) -> usize {
        offset.saturating_sub(self.base).min(self.bytes.len() as Offset) as usize
    }

    /// Without a last character that is cut short, unless the input ends so.
    pub(crate) fn in_whole_chars(self) -> Self {
        let cut = self.bytes.iter().rev().take(3).position(|&byte| !utf8::is_continuation(byte));
        match cut.and_then(|back| self.bytes.split_at_checked(self.bytes.len() - 1 - back)) {
            Some((bytes, last)) if !self.is_last && utf8::decode(last) == utf8::Decoded::Cut => {
                Self { bytes, ..self }
            }
            _ => self,
        }
    }

    #[inline(always)]
    pub(crate) fn up_to(self, end: Offset) -> &'h [u8] {
        head(self.bytes, self.index(end))
    }
}

/// What an engine may read of a window.
#[derive(Clone, Copy)]
pub(crate) struct View<'h> {
    pub(crate) window: Window<'h>,
    pub(crate) alphabet: &'h SearchAlphabet,
    /// From here on, all that assertions read behind a position is in the window.
    pub(crate) floor: Offset,
    /// Before this, so is all that they read ahead.
    pub(crate) ceiling: Offset,
    /// No attempt that starts before this reaches the end of the window.
    pub(crate) settled: Offset,
}

impl<'h> View<'h> {
    #[inline(always)]
    pub(crate) const fn input(self) -> Input<'h> {
        Input::new(self.window.bytes, self.alphabet)
    }
}

/// A search for one match that waits for more input.
#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    /// No match starts before this.
    pub(crate) from: Offset,
    /// How far it has read.
    pub(crate) at: Offset,
    /// The best match so far. One whose start was dropped starts at `from`.
    pub(crate) found: Option<Range<Offset>>,
    /// How many of `threads` are in use. A DFA has one.
    pub(crate) len: usize,
    pub(crate) threads: [Thread; KEPT_THREADS],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Thread {
    pub(crate) state: u32,
    /// For how many bytes it has run, or `u32::MAX` if its start was dropped.
    pub(crate) age: u32,
}

impl Attempt {
    pub(crate) const FIRST: Self = Self {
        from: 0,
        at: 0,
        found: None,
        len: 0,
        threads: [Thread { state: 0, age: 0 }; KEPT_THREADS],
    };

    #[inline(always)]
    pub(crate) fn restart(&mut self, from: Offset) {
        (self.from, self.at, self.found, self.len) = (from, from, None, 0);
    }

    /// Whether it has yet to set out.
    #[inline(always)]
    pub(crate) const fn is_fresh(&self) -> bool {
        self.len == 0 && self.found.is_none()
    }
}

/// How an engine leaves an attempt.
pub(crate) enum Step {
    /// Its match is final.
    Matched(Range<Offset>),
    /// No match is left in the input.
    Over,
    Waiting,
    /// It had too many threads to keep, and will read some of the window again.
    Crowded,
    /// It has moved on to another start.
    Moved,
    /// It needs bytes that were dropped.
    Blind,
}
