//! Iterators over successive matches.

use core::iter::FusedIterator;

use super::{Captures, CapturesFn, FindFn, Haystack, Match, Names};
use crate::search::Span;

/// Where the next search starts, under the `regex` crate's rule for empty matches.
#[derive(Debug)]
struct Cursor<'h, H: ?Sized> {
    haystack: &'h H,
    at: usize,
    after_match: bool,
}

impl<'h, H: Haystack + ?Sized> Cursor<'h, H> {
    const fn new(haystack: &'h H) -> Self {
        Self { haystack, at: 0, after_match: false }
    }

    #[inline(always)]
    fn next<T>(
        &mut self,
        search: impl Fn(usize) -> Option<T>,
        end_of: impl Fn(&T) -> usize,
    ) -> Option<T> {
        let mut from = self.at;
        loop {
            let found = search(from)?;
            if !self.after_match || end_of(&found) > self.at {
                (self.at, self.after_match) = (end_of(&found), true);
                return Some(found);
            }
            from = self.haystack.boundary_from(from + 1)?;
        }
    }
}

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'h, H: Haystack + ?Sized = str> {
    find: FindFn,
    cursor: Cursor<'h, H>,
}

impl<'h, H: Haystack + ?Sized> Matches<'h, H> {
    #[inline(always)]
    pub(super) const fn new(find: FindFn, haystack: &'h H) -> Self {
        Self { find, cursor: Cursor::new(haystack) }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'h, H> {
    type Item = Match<'h, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (find, haystack) = (self.find, self.cursor.haystack);
        let span = self.cursor.next(|from| find(haystack.as_ref(), from), |span| span.end)?;
        Some(Match::new(haystack, span))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, H> {}

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'h, const GROUPS: usize = 0, H: Haystack + ?Sized = str> {
    search: CapturesFn,
    names: Names,
    cursor: Cursor<'h, H>,
}

impl<'h, const GROUPS: usize, H: Haystack + ?Sized> CaptureMatches<'h, GROUPS, H> {
    #[inline(always)]
    pub(super) const fn new(search: CapturesFn, names: Names, haystack: &'h H) -> Self {
        Self { search, names, cursor: Cursor::new(haystack) }
    }
}

impl<'h, const GROUPS: usize, H: Haystack + ?Sized> Iterator for CaptureMatches<'h, GROUPS, H> {
    type Item = Captures<'h, GROUPS, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (search, names, haystack) = (self.search, self.names, self.cursor.haystack);
        self.cursor.next(
            |from| Captures::search(search, names, haystack, from),
            |groups| groups.get_match().end(),
        )
    }
}

impl<const GROUPS: usize, H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, GROUPS, H> {}

/// The iterator of [`Regex::split`](super::Regex::split).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Split<'h, H: Haystack + ?Sized = str> {
    matches: Matches<'h, H>,
    /// `None` once the last part is out.
    part_start: Option<usize>,
}

impl<'h, H: Haystack + ?Sized> Split<'h, H> {
    #[inline(always)]
    pub(super) const fn new(matches: Matches<'h, H>) -> Self {
        Self { matches, part_start: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h H> {
        let haystack = self.matches.cursor.haystack;
        Some(haystack.part(Span { start: self.part_start.take()?, end: haystack.as_ref().len() }))
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Split<'h, H> {
    type Item = &'h H;

    fn next(&mut self) -> Option<&'h H> {
        let start = self.part_start?;
        let Some(separator) = self.matches.next() else { return self.rest() };
        self.part_start = Some(separator.end());
        Some(separator.haystack.part(Span { start, end: separator.start() }))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Split<'_, H> {}

/// The iterator of [`Regex::splitn`](super::Regex::splitn).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct SplitN<'h, H: Haystack + ?Sized = str> {
    parts: Split<'h, H>,
    limit: usize,
}

impl<'h, H: Haystack + ?Sized> SplitN<'h, H> {
    #[inline(always)]
    pub(super) const fn new(parts: Split<'h, H>, limit: usize) -> Self {
        Self { parts, limit }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SplitN<'h, H> {
    type Item = &'h H;

    fn next(&mut self) -> Option<&'h H> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.parts.rest() } else { self.parts.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SplitN<'_, H> {}
