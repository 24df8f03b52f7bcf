//! A search and a replacement that read their input.

use core::fmt;
use std::io::{self, ErrorKind, Read, Write};
use std::vec::Vec;

use super::buffered::make_room;
use super::replace_alloc::Growable;
use super::{BufferedMatch, Haystack, MatchTooLong, Regex, Replacer, Searcher};
use crate::search::meta::pieces::Pieces;
use crate::search::window::{Offset, Window};
use crate::table::tail;

const FIRST_LEN: usize = 64 << 10;
const DEFAULT_LIMIT: usize = 16 << 20;

/// Searches what a reader gives for the pattern `R`, in bounded memory. Made by [`Regex::search_reader`].
///
/// It is a [`BufferedSearch`](super::BufferedSearch) with a buffer that grows up to a [`limit`](Self::limit). A read
/// that is `Interrupted` is tried again. Other errors are passed on, and the search can go on after them.
///
/// ```
/// use automata_runtime::regex;
///
/// let (address, log) = (regex!(r"(\d+\.\d+)\.\d+\.\d+"), "from 10.1.2.3\n".as_bytes());
///
/// let mut search = address.search_reader(log);
/// while let Some(found) = search.next() {
///     assert_eq!(found?.span(), 5..13);
/// }
///
/// let mut masked = Vec::new();
/// address.search_reader(log).limit(4096).replace_all("$1.x.x", &mut masked)?;
/// assert_eq!(masked, b"from 10.1.x.x\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct ReaderSearch<R: Searcher, I> {
    pieces: Pieces,
    finder: R::Finder,
    source: Source<I>,
}

/// A reader, and the latest part of what it gave.
struct Source<I> {
    reader: I,
    buffer: Vec<u8>,
    limit: usize,
    base: Offset,
    len: usize,
    has_ended: bool,
}

impl<const GROUPS: usize, H: Haystack + ?Sized> Regex<GROUPS, H> {
    /// Starts a search or a replacement in what `reader` gives. See [`ReaderSearch`] for an example.
    #[inline(always)]
    pub fn search_reader<I: Read>(&self, reader: I) -> ReaderSearch<Self, I> {
        self.search_reader_as(self.group_finder(), reader)
    }

    #[inline(always)]
    pub(crate) fn search_reader_as<R: Searcher, I>(
        &self,
        finder: R::Finder,
        reader: I,
    ) -> ReaderSearch<R, I> {
        let (buffer, limit) = (Vec::new(), DEFAULT_LIMIT);
        let source = Source { reader, buffer, limit, base: 0, len: 0, has_ended: false };
        ReaderSearch { pieces: self.engine.pieces(), finder, source }
    }
}

impl<R: Searcher, I: Read> ReaderSearch<R, I> {
    /// Sets the most bytes that the buffer grows to, which is 16 MiB at first and at least 1.
    #[must_use]
    pub fn limit(mut self, bytes: usize) -> Self {
        self.source.limit = bytes.max(1);
        self
    }

    /// The next match.
    ///
    /// # Errors
    ///
    /// If reading fails. A [`MatchTooLong`] comes inside an error of the kind `InvalidData`.
    #[allow(clippy::should_implement_trait, reason = "a match borrows the buffer")]
    pub fn next(&mut self) -> Option<io::Result<BufferedMatch<'_, R>>> {
        loop {
            let window = self.source.window();
            if let Some(hit) = self.pieces.next(window) {
                let found = BufferedMatch::of(hit, self.source.window(), self.finder);
                return Some(found.map_err(io::Error::from));
            }
            if window.is_last {
                return None;
            }
            let spent = self.pieces.spent(window);
            if let Err(error) = self.source.read(spent) {
                return Some(Err(error));
            }
        }
    }

    /// Copies the rest of the input, with what `replace` writes for each match, and gives the number of matches.
    pub(crate) fn replace_each<W: Write>(
        mut self,
        mut out: W,
        mut replace: impl FnMut(BufferedMatch<'_, R>, &mut W) -> io::Result<()>,
    ) -> io::Result<u64> {
        let (mut written, mut count) = (self.pieces.open_from(self.source.window()), 0);
        loop {
            let window = self.source.window();
            let mut copy = |end: Offset, out: &mut W, next: Offset| {
                let from = window.index(core::mem::replace(&mut written, next));
                out.write_all(tail(window.up_to(end), from))
            };
            if let Some(hit) = self.pieces.next(window) {
                let found = BufferedMatch::of(hit, window, self.finder)?;
                copy(found.span().start, &mut out, found.span().end)?;
                replace(found, &mut out)?;
                count += 1;
                continue;
            }
            let open = if window.is_last { window.end() } else { self.pieces.open_from(window) };
            copy(open, &mut out, open)?;
            if window.is_last {
                return Ok(count);
            }
            // What may be part of a match is never written as it is.
            let spent = self.pieces.spent(window);
            if window.is_full && spent == 0 {
                return Err(MatchTooLong { span: open..window.end() }.into());
            }
            self.source.read(spent)?;
        }
    }
}

impl<const GROUPS: usize, H: Growable + ?Sized, I: Read> ReaderSearch<Regex<GROUPS, H>, I> {
    /// Writes the input with every match replaced, as [`Regex::replace_all`] does, and gives their number. Invalid
    /// UTF-8 is copied. It makes many small writes, and does not flush.
    ///
    /// # Errors
    ///
    /// If reading or writing fails, or at the first [`MatchTooLong`]. No part of that match has been written.
    pub fn replace_all(
        self,
        mut replacer: impl Replacer<GROUPS, H>,
        out: impl Write,
    ) -> io::Result<u64> {
        if let Some(plain) = replacer.no_expansion() {
            return self.replace_each(out, |_, out| out.write_all((*plain).as_ref()));
        }
        self.replace_each(out, |found, out| {
            write_built::<H>(out, |text| replacer.replace_append(&found.captures(), text))
        })
    }
}

/// Writes what `append` adds to an empty haystack.
pub(crate) fn write_built<H: Growable + ?Sized>(
    out: &mut impl Write,
    append: impl FnOnce(&mut H::Owned),
) -> io::Result<()> {
    let mut text = H::Owned::default();
    append(&mut text);
    out.write_all(core::borrow::Borrow::<H>::borrow(&text).as_ref())
}

impl<I: Read> Source<I> {
    fn window(&self) -> Window<'_> {
        let (bytes, is_full) = (&self.buffer[..self.len], self.len >= self.limit);
        Window { bytes, base: self.base, is_last: self.has_ended, is_full }
    }

    /// Reads once. The first bytes of the buffer are `spent`.
    fn read(&mut self, spent: usize) -> io::Result<()> {
        if self.len >= self.limit || (spent > 0 && spent >= self.len / 2) {
            let dropped = make_room(&mut self.buffer[..self.len], spent);
            (self.base, self.len) = (self.base + dropped as Offset, self.len - dropped);
        }
        if self.len == self.buffer.len() {
            self.buffer.resize((2 * self.len).max(FIRST_LEN).min(self.limit), 0);
        }
        loop {
            match self.reader.read(&mut self.buffer[self.len..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
                Ok(len) => {
                    (self.len, self.has_ended) = (self.len + len, len == 0);
                    return Ok(());
                }
            }
        }
    }
}

impl From<MatchTooLong> for io::Error {
    fn from(error: MatchTooLong) -> Self {
        Self::new(ErrorKind::InvalidData, error)
    }
}

impl<R: Searcher, I> fmt::Debug for ReaderSearch<R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderSearch").field("limit", &self.source.limit).finish_non_exhaustive()
    }
}
