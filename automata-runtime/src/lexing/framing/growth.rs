//! The walks in a buffer that grows. It may hold too much to move or to read again after each token.

use super::hindsight::Hindsight;
use super::{Framing, Stop, Walks};
use crate::Buffer;
use crate::table::{head, is_far, tail};

/// The most that is taken from a chunk at once, and so has to have room.
const STRIDE: usize = 4096;

#[derive(Clone, Copy)]
pub(crate) struct Growth {
    /// Where the bytes of the buffer begin.
    pub(crate) front: usize,
    hindsight: Hindsight,
    /// Whether that was gained in input that had ended.
    is_last: bool,
}

impl Growth {
    pub(crate) const NONE: Self = Self { front: 0, hindsight: Hindsight::NONE, is_last: false };

    /// Drops the last frame.
    #[inline]
    pub(crate) fn drop_front(&mut self, framing: &mut Framing, buffer: &mut [u8]) {
        let end = core::mem::take(&mut framing.end);
        (self.front, framing.len) = (self.front + end, framing.len - end);
        if self.front > framing.len {
            buffer.copy_within(self.front..self.front + framing.len, 0);
            self.front = 0;
        }
    }

    /// Never finds the buffer full.
    #[inline]
    pub(in crate::lexing) fn walk(
        &mut self,
        walks: Walks,
        framing: &mut Framing,
        buffer: &mut impl Buffer,
        chunk: &mut &[u8],
        is_last: bool,
    ) -> Stop {
        loop {
            let mut part = head(chunk, STRIDE);
            let offered = part.len();
            buffer.grow_to(self.front + framing.len + offered + char::MAX.len_utf8());
            let room = &mut buffer.as_mut()[self.front..];
            let stop = self.walk_in(walks, framing, room, &mut part, is_last);
            *chunk = tail(chunk, offered - part.len());
            if stop != Stop::NeedsMore || chunk.is_empty() {
                return stop;
            }
        }
    }

    /// Carries dead ends where much is to be read again.
    fn walk_in(
        &mut self,
        walks: Walks,
        framing: &mut Framing,
        buffer: &mut [u8],
        chunk: &mut &[u8],
        is_last: bool,
    ) -> Stop {
        let is_long = framing.is_between_tokens() && framing.raw == 0 && is_far(0, framing.len);
        if walks.overshooting.is_some() && (!is_long || self.is_last != is_last) {
            (self.hindsight, self.is_last) = (Hindsight::NONE, is_last);
        }
        match walks.overshooting.filter(|_| is_long) {
            Some(plan) => {
                plan.frame_letters(framing, buffer, chunk, is_last, Some(&mut self.hindsight))
            }
            None => (walks.plain)(framing, buffer, chunk, is_last),
        }
    }
}
