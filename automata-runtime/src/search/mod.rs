//! Search: where in a haystack is a match, and which patterns have one?
//!
//! Each layer imports only from those after it: `api`, `meta`, `engine`, `prefilter`, `window`, `input`.

pub(crate) mod api;
mod engine;
mod input;
mod meta;
mod prefilter;
mod window;

use self::engine::KnownWalks;
use self::input::{Context, Input};
pub use self::meta::Words;
use crate::table::DeadEnds;

/// Where a match or a group is in its haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    /// The position of a group that took no part in the match. Were its bytes all alike, a few would take a call of `memset`.
    pub(crate) const NOWHERE: usize = usize::MAX - 1;
    pub(crate) const UNSET: Self = Self { start: Self::NOWHERE, end: Self::NOWHERE };

    #[inline(always)]
    pub(crate) const fn if_set(self) -> Option<Self> {
        if self.end == Self::NOWHERE { None } else { Some(self) }
    }

    /// In a haystack that begins so many bytes later.
    #[inline(always)]
    pub(crate) const fn counted_from(self, origin: usize) -> Self {
        if self.end == Self::NOWHERE {
            return self;
        }
        Self { start: self.start.wrapping_sub(origin), end: self.end.wrapping_sub(origin) }
    }

    /// Gives each group the next two of `ends`.
    #[inline(always)]
    fn fill(groups: &mut [Self], mut ends: &[usize]) {
        for group in groups {
            let [start, end, ref rest @ ..] = *ends else { break };
            (*group, ends) = (Self { start, end }, rest);
        }
    }
}

/// Some matches, as a bit for each byte from where the search set out. Each has the last start before its end, or else 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Places {
    starts: u64,
    ends: u64,
}

impl Places {
    const BYTES: usize = u64::BITS as usize;
    const NONE: Self = Self { starts: 0, ends: 0 };
}

type BatchFn = fn(&[u8], usize) -> Places;
type FindAgainFn = fn(&[u8], usize, &mut DeadEnds, Option<&mut KnownWalks>) -> Option<Span>;

/// Finds the matches of one pattern, from any offset of a haystack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MatchFinder {
    find: fn(&[u8], usize) -> Option<Found>,
    /// Only a search that can read any distance past its match has one.
    find_again: Option<FindAgainFn>,
}

/// What a search knows of its match.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    /// A search for the earliest end need not look for it.
    start: Option<usize>,
    pub(crate) end: usize,
    /// How far the search read, which iteration has to know to stay linear.
    read: usize,
}

impl Found {
    /// From a search that reads a bounded distance past its match.
    #[inline(always)]
    const fn at(start: usize, end: usize) -> Self {
        Self { start: Some(start), end, read: end }
    }

    #[inline(always)]
    const fn ending_at(end: usize) -> Self {
        Self { start: None, end, read: end }
    }

    #[inline(always)]
    const fn span(self) -> Option<Span> {
        if let Some(start) = self.start { Some(Span { start, end: self.end }) } else { None }
    }
}
