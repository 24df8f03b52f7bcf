//! The matches that an iterator has found ahead, and when it pays to find more that way.

use crate::search::{BatchFn, Places, Span};

/// With fewer matches, a batch takes longer than a search for each.
const LEAST_MATCHES: u32 = 8;
/// So many single searches come before the first batch, and after one that did not pay.
const PAUSE: u32 = 16;
/// If they have passed more bytes than this, the pause goes on.
const MAX_PAUSE_BYTES: usize = (PAUSE / LEAST_MATCHES) as usize * Places::BYTES;

#[derive(Debug)]
pub(super) struct Batch {
    find: BatchFn,
    origin: usize,
    places: Places,
    pause: u32,
}

impl Batch {
    #[inline(always)]
    pub(super) const fn new(find: BatchFn) -> Self {
        Self { find, origin: 0, places: Places::NONE, pause: PAUSE }
    }

    /// The match after the one that ended at `at`, unless it takes a search of its own.
    #[inline(always)]
    pub(super) fn next(&mut self, haystack: &[u8], at: usize) -> Option<Span> {
        if self.places.ends == 0 {
            if self.pause > 0 {
                self.pause -= 1;
                return None;
            }
            if at - core::mem::replace(&mut self.origin, at) <= MAX_PAUSE_BYTES {
                self.places = (self.find)(haystack, at);
            }
            if self.places.ends.count_ones() < LEAST_MATCHES {
                self.pause = PAUSE;
            }
        }
        let Places { starts, ends } = self.places;
        let before_end = ends.checked_sub(1)? & !ends;
        self.places.ends = ends & (ends - 1);
        let start = self.origin + (starts & before_end | 1).ilog2() as usize;
        Some(Span { start, end: self.origin + ends.trailing_zeros() as usize })
    }
}
