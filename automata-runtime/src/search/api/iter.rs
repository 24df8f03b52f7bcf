//! Iterators over successive matches.
//!
//! They are inlined: where the optimizer sees the pattern, it drops all that this does not need.

use core::cell::Cell;
use core::iter::FusedIterator;

use super::batch::Batch;
use super::entry::{GroupFinder, RegexEngine, Sought};
use super::{Captures, Haystack, Match};
use crate::policy::HAS_ROOM_FOR_COPIES;
use crate::search::{KnownWalks, MatchFinder, Span};
use crate::table::{DeadEnds, Waste};

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'h, H: Haystack + ?Sized = str> {
    finder: MatchFinder,
    haystack: &'h H,
    at: usize,
    after_match: bool,
    batch: Option<Batch>,
    waste: Waste,
    /// Making room for them would take longer than a short search.
    dead_ends: Option<DeadEnds>,
    /// Only probes that can read any distance have them.
    known_walks: Option<KnownWalks>,
}

impl<'h, H: Haystack + ?Sized> Matches<'h, H> {
    #[inline(always)]
    pub(super) const fn new(finder: MatchFinder, engine: &RegexEngine, haystack: &'h H) -> Self {
        let RegexEngine { extents, batch, .. } = *engine;
        Self {
            finder,
            haystack,
            at: 0,
            after_match: false,
            batch: match batch {
                Some(find) if HAS_ROOM_FOR_COPIES => Some(Batch::new(find)),
                _ => None,
            },
            waste: Waste(0),
            dead_ends: None,
            known_walks: if extents.has_far_probes { Some(KnownWalks::none_at(0)) } else { None },
        }
    }

    #[inline(always)]
    fn search(&mut self, from: usize) -> Option<Span> {
        let (MatchFinder { find, find_again }, haystack) = (self.finder, self.haystack.as_ref());
        let remembers = self.dead_ends.as_ref().is_some_and(|dead_ends| !dead_ends.is_empty())
            || (self.known_walks.is_some() && self.waste.0 > haystack.len());
        if find_again.is_none() || !remembers {
            if let (true, Some(batch)) = (HAS_ROOM_FOR_COPIES, &mut self.batch) {
                if let found @ Some(_) = batch.next(haystack, from) {
                    return found;
                }
            }
            let found = find(haystack, from)?;
            if find_again.is_none() || !self.waste.book(found.end, found.read, haystack.len()) {
                return found.span();
            }
        }
        let mut known_walks = self.known_walks;
        let found = self
            .dead_ends
            .get_or_insert_default()
            .lend(|dead_ends| find_again?(haystack, from, dead_ends, known_walks.as_mut()));
        if self.known_walks.is_some() {
            self.known_walks = known_walks;
        }
        found
    }

    /// Has the groups of the next match found.
    #[inline(always)]
    pub(crate) fn next_with<T>(
        &mut self,
        find_groups: impl FnOnce(&'h H, Sought<'_>) -> Option<T>,
    ) -> Option<T> {
        let Match { haystack, span } = self.next()?;
        let known = self.known_walks.map(Cell::new);
        let sought =
            known.as_ref().map_or(Sought::Known(span), |known| Sought::Latest(span, known));
        let groups = find_groups(haystack, sought);
        if let Some(known) = known {
            self.known_walks = Some(known.into_inner());
        }
        groups
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'h, H> {
    type Item = Match<'h, H>;

    /// Follows the `regex` crate's rule for empty matches.
    #[cfg_attr(optimized, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let mut from = self.at;
        loop {
            let span = self.search(from)?;
            if !self.after_match || span.end > self.at {
                (self.at, self.after_match) = (span.end, true);
                return Some(Match::new(self.haystack, span));
            }
            from += 1;
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn count(mut self) -> usize {
        let mut count = 0;
        while self.next().is_some() {
            count += 1;
        }
        count
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, H> {}

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'h, const GROUPS: usize = 0, H: Haystack + ?Sized = str> {
    matches: Matches<'h, H>,
    finder: GroupFinder,
}

impl<'h, const GROUPS: usize, H: Haystack + ?Sized> CaptureMatches<'h, GROUPS, H> {
    #[inline(always)]
    pub(super) const fn new(matches: Matches<'h, H>, finder: GroupFinder) -> Self {
        Self { matches, finder }
    }
}

impl<'h, const GROUPS: usize, H: Haystack + ?Sized> Iterator for CaptureMatches<'h, GROUPS, H> {
    type Item = Captures<'h, GROUPS, H>;

    #[cfg_attr(optimized, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.matches.next_with(
            #[inline(always)]
            |haystack, sought| Captures::search(self.finder, haystack, sought),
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

    #[inline(always)]
    fn rest(&mut self) -> Option<&'h H> {
        let haystack = self.matches.haystack;
        Some(haystack.part(Span { start: self.part_start.take()?, end: haystack.as_ref().len() }))
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Split<'h, H> {
    type Item = &'h H;

    #[cfg_attr(optimized, inline(always))]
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

    #[cfg_attr(optimized, inline(always))]
    fn next(&mut self) -> Option<&'h H> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.parts.rest() } else { self.parts.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SplitN<'_, H> {}
