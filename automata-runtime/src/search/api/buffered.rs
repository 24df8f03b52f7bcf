//! A search that owns its buffer. It searches each chunk where it lies, and copies only what it needs of its end.

use core::fmt;

use super::{BufferedMatch, Haystack, MatchTooLong, Regex, Searcher};
use crate::Buffer;
use crate::search::meta::pieces::{Hit, Pieces};
use crate::search::window::{Offset, Window};
use crate::table::{head, tail};

/// The fewest bytes that are copied from a chunk to settle the end of the one before it.
const LEAST_COPIED: usize = 8;

/// Searches input that arrives in pieces for the pattern `R`. Made by [`Regex::buffered`].
///
/// It gives the matches and groups that `captures_iter` gives on the whole input, wherever that is cut. In a search
/// of text, invalid UTF-8 matches nothing. A match that is cut has to fit the buffer, or is a [`MatchTooLong`].
///
/// ```
/// use automata_runtime::{MatchTooLong, Regex, regex};
///
/// static READING: Regex<1> = regex!(r"t=(-?[0-9]+)");
///
/// let (mut search, mut readings) = (READING.buffered([0; 32]), Vec::new());
/// for mut chunk in [&b"t=21 t"[..], b"=-", b"4 t=7"] {
///     while let Some(found) = search.next(&mut chunk) {
///         let found = found?;
///         readings.push((found.span(), found.captures().parse::<(i8,)>()));
///     }
/// }
/// assert_eq!(readings, [(0..4, Some((21,))), (5..9, Some((-4,)))]);
/// assert_eq!(search.finish().unwrap()?.as_str(), "t=7");
/// # Ok::<(), MatchTooLong>(())
/// ```
pub struct BufferedSearch<R: Searcher, B: Buffer> {
    pieces: Pieces,
    finder: R::Finder,
    /// Where in the input the buffer begins or, if that is empty, the next chunk.
    base: Offset,
    len: usize,
    /// Whether the buffer has no further result.
    is_drained: bool,
    buffer: B,
}

impl<const GROUPS: usize, H: Haystack + ?Sized> Regex<GROUPS, H> {
    /// Starts to search input that arrives in pieces, and keeps what it needs of that in `buffer`. See
    /// [`BufferedSearch`] for an example.
    #[inline(always)]
    #[must_use]
    pub const fn buffered<B: Buffer>(&self, buffer: B) -> BufferedSearch<Self, B> {
        self.buffered_as(self.group_finder(), buffer)
    }

    #[inline(always)]
    pub(crate) const fn buffered_as<R: Searcher, B: Buffer>(
        &self,
        finder: R::Finder,
        buffer: B,
    ) -> BufferedSearch<R, B> {
        let pieces = self.engine.pieces();
        BufferedSearch { pieces, finder, base: 0, len: 0, is_drained: true, buffer }
    }
}

impl<R: Searcher, B: Buffer> BufferedSearch<R, B> {
    /// The next match. It takes bytes from the front of `chunk`, and gives `None` once that is used up.
    #[inline]
    #[allow(clippy::should_implement_trait, reason = "a match borrows the buffer")]
    pub fn next<'a, 'c: 'a>(
        &'a mut self,
        chunk: &mut &'c [u8],
    ) -> Option<Result<BufferedMatch<'a, R>, MatchTooLong>> {
        if self.len > 0 {
            if let Some((hit, base, len)) = self.next_held(chunk) {
                return Some(BufferedMatch::of(
                    hit,
                    held(&mut self.buffer, base, len),
                    self.finder,
                ));
            } else if self.len > 0 {
                return None;
            }
        }
        let window = Window { bytes: chunk, base: self.base, is_last: false, is_full: true };
        let hit = self.pieces.next(window);
        let spent = match hit {
            Some(Ok(found)) => self.pieces.spent_after(found),
            _ => self.pieces.spent(window),
        };
        (*chunk, self.base) = (tail(chunk, spent), window.offset(spent));
        if hit.is_none() {
            self.keep(core::mem::take(chunk));
        }
        Some(BufferedMatch::of(hit?, window, self.finder))
    }

    /// The next match, given that the input has ended. After `None`, it is ready for a new input.
    #[inline]
    pub fn finish(&mut self) -> Option<Result<BufferedMatch<'_, R>, MatchTooLong>> {
        let window = Window { is_last: true, ..held(&mut self.buffer, self.base, self.len) };
        let Some(hit) = self.pieces.next(window) else {
            self.pieces.reset();
            (self.base, self.len) = (0, 0);
            return None;
        };
        Some(BufferedMatch::of(hit, window, self.finder))
    }

    /// Drops what it holds, and starts afresh at offset 0.
    #[inline]
    pub fn reset(&mut self) {
        self.pieces.reset();
        (self.base, self.len) = (0, 0);
    }

    /// Searches the buffer, and adds to it from the chunk. Gives a result with the base and the length of its window.
    /// Once all that is still needed came from the chunk, it empties the buffer and hands that back.
    fn next_held(&mut self, chunk: &mut &[u8]) -> Option<(Hit, Offset, usize)> {
        let whole = *chunk;
        loop {
            let (base, len) = (self.base, self.len);
            let window = held(&mut self.buffer, base, len);
            let hit = if self.is_drained { None } else { self.pieces.next(window) };
            self.is_drained = hit.is_none();
            if self.is_drained && chunk.is_empty() {
                return None;
            }
            let spent = self.pieces.spent(window);
            let unneeded = (whole.len() - chunk.len()).checked_sub(len - spent);
            // A caller may well stop at a match that ends its chunk.
            if let (Some(unneeded), false) = (unneeded, chunk.is_empty()) {
                (*chunk, self.base, self.len) = (tail(whole, unneeded), window.offset(spent), 0);
            }
            if hit.is_some() || self.len == 0 {
                return Some((hit?, base, len));
            }
            self.top_up(spent, chunk);
        }
    }

    /// Fills the empty buffer with the end of a chunk, or with as much of that as fits.
    fn keep(&mut self, bytes: &[u8]) {
        self.buffer.grow_to(bytes.len());
        let dropped = bytes.len().saturating_sub(self.buffer.as_mut().len());
        self.base += dropped as Offset;
        self.append(&mut tail(bytes, dropped), usize::MAX);
        self.is_drained = true;
    }

    /// Adds some of a chunk to a buffer whose first bytes are `spent`.
    fn top_up(&mut self, spent: usize, chunk: &mut &[u8]) {
        let needed = self.len - spent;
        let wanted = needed.max(LEAST_COPIED).min(chunk.len());
        if spent < needed {
            self.buffer.grow_to(self.len + wanted);
        }
        let buffer = self.buffer.as_mut();
        if self.len == buffer.len() {
            let dropped = make_room(buffer, spent);
            (self.base, self.len) = (self.base + dropped as Offset, self.len - dropped);
        }
        self.append(chunk, wanted);
        self.is_drained = false;
    }

    fn append(&mut self, chunk: &mut &[u8], most: usize) {
        let room = self.buffer.as_mut().get_mut(self.len..).unwrap_or_default();
        let len = room.len().min(chunk.len()).min(most);
        room[..len].copy_from_slice(&chunk[..len]);
        (self.len, *chunk) = (self.len + len, tail(chunk, len));
    }
}

#[inline(always)]
fn held<B: Buffer>(buffer: &mut B, base: Offset, len: usize) -> Window<'_> {
    let bytes = buffer.as_mut();
    Window {
        is_full: !B::GROWS && len == bytes.len(),
        bytes: head(bytes, len),
        base,
        is_last: false,
    }
}

/// Drops the bytes of a full buffer that are `spent`, or else a quarter, and gives their number.
pub(super) fn make_room(buffer: &mut [u8], spent: usize) -> usize {
    let dropped = if spent > 0 { spent } else { buffer.len().div_ceil(4) }.min(buffer.len());
    buffer.copy_within(dropped.., 0);
    dropped
}

impl<R: Searcher, B: Buffer + Clone> Clone for BufferedSearch<R, B> {
    fn clone(&self) -> Self {
        Self { pieces: self.pieces.clone(), buffer: self.buffer.clone(), ..*self }
    }
}

impl<R: Searcher, B: Buffer> fmt::Debug for BufferedSearch<R, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let held = self.base..self.base + self.len as Offset;
        f.debug_struct("BufferedSearch").field("held", &held).finish_non_exhaustive()
    }
}
