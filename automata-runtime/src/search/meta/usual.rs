//! Runs the usual search on a window, which it takes for a whole haystack, and tells which of its answers hold.

use super::waiting::{Engines, Memory};
use crate::search::prefilter::LANDMARK_BYTES;
use crate::search::window::{Attempt, Offset, Window, WindowId};
use crate::search::{KnownWalks, Span};
use crate::table::{DeadEnds, Waste, tail};

/// So near the end of a window, an attempt that may reach it is not tried.
const UNSETTLED_BYTES: Offset = 128;
/// So few are read sooner than a search is set up.
const LEAST_BYTES: Offset = 8;

#[derive(Clone, Debug)]
pub(super) struct Usual {
    window: Option<WindowId>,
    /// No attempt that starts before this reaches the end of that window.
    settled: Offset,
    /// A search is worth trying from before this.
    open_until: Offset,
    /// And from here on. Invalid UTF-8 has misled one before it.
    open_from: Offset,
    /// The engines that wait share this. Its positions count from `memory_base`.
    memory: Memory,
    memory_base: Offset,
    waste: Waste,
}

impl Usual {
    pub(super) const FIRST: Self = Self {
        window: None,
        settled: 0,
        open_until: 0,
        open_from: 0,
        memory: Memory { dead_ends: DeadEnds::NONE, known_walks: KnownWalks::none_at(0) },
        memory_base: 0,
        waste: Waste(0),
    };

    /// A forward DFA reads a short rest sooner than its settled part is found, and has no other use for that.
    #[inline(always)]
    pub(super) fn needs_settled(engines: &Engines, window: Window<'_>, attempt: &Attempt) -> bool {
        !engines.tells_reach || window.end().saturating_sub(attempt.at) > UNSETTLED_BYTES
    }

    /// Comes before the other calls for a window.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        engines: &Engines,
        window: Window<'_>,
        settled: Offset,
        attempt: &Attempt,
    ) {
        if self.window.replace(window.id()) != Some(window.id()) {
            self.settled = if window.is_last { window.end() + 1 } else { settled };
            let likely =
                if engines.tells_reach { window.end().saturating_sub(UNSETTLED_BYTES) } else { 0 };
            self.open_until = self.settled.saturating_sub(LEAST_BYTES).max(likely);
            if engines.extents.has_far_probes {
                // A look-behind may read again all that is kept.
                self.waste.0 = self.waste.0.saturating_add(window.index(attempt.from));
            }
        }
    }

    #[inline(always)]
    pub(super) fn is_open_at(&self, from: Offset) -> bool {
        (self.open_from..self.open_until).contains(&from)
    }

    /// A search reads again what the attempt has read, so there has to be more that is new.
    #[inline(always)]
    pub(super) fn pays_for(&self, &Attempt { from, at, .. }: &Attempt) -> bool {
        self.is_open_at(from) && self.open_until.saturating_sub(at) > at - from
    }

    /// The match of an attempt, if no further input can change it. Otherwise it may move the attempt on.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        engines: &Engines,
        window: Window<'_>,
        attempt: &mut Attempt,
    ) -> Option<Span> {
        let (finder, from) = (engines.finder, (attempt.from - window.base) as usize);
        let allowance = window.end().min(usize::MAX as Offset - 1) as usize;
        let is_wasteful = engines.extents.has_far_probes && self.waste.0 > allowance;
        if (is_wasteful || !self.memory.dead_ends.is_empty()) && finder.find_again.is_some() {
            return self.beside_dead_ends(engines, window, attempt);
        }
        let Some(found) = (finder.find)(window.bytes, from) else { return self.give_up(attempt) };
        let is_sound =
            |&span: &Span| !engines.trusts_text || is_valid(engines, window, attempt.from, span);
        let Some(span) = found.span().filter(is_sound) else {
            self.open_from = window.offset(found.read);
            return None;
        };
        if self.waste.book(found.end, found.read, allowance) && finder.find_again.is_some() {
            return self.beside_dead_ends(engines, window, attempt);
        }
        let is_final = window.offset(span.start) < self.settled
            || (engines.tells_reach
                && window.offset(found.read) + (LANDMARK_BYTES as Offset) < window.end());
        if is_final { Some(span) } else { self.give_up(attempt) }
    }

    /// The same with dead ends, which keep it linear.
    #[inline]
    fn beside_dead_ends(
        &mut self,
        engines: &Engines,
        window: Window<'_>,
        attempt: &mut Attempt,
    ) -> Option<Span> {
        let find_again = engines.finder.find_again.filter(|_| attempt.from < self.settled)?;
        let Memory { dead_ends, known_walks } = self.memory_in(engines, window);
        let found =
            find_again(window.bytes, window.index(attempt.from), dead_ends, Some(known_walks));
        found.filter(|span| window.offset(span.start) < self.settled).or_else(|| {
            // They may have met the end of the window.
            self.memory.dead_ends.clear();
            self.memory.known_walks.forget_ahead();
            self.give_up(attempt)
        })
    }

    /// Leaves the rest of the window to the engine that waits. No match starts in its settled part.
    #[inline(always)]
    fn give_up(&mut self, attempt: &mut Attempt) -> Option<Span> {
        if self.settled > attempt.at {
            attempt.restart(self.settled);
        }
        self.open_until = 0;
        None
    }

    /// What is still in the window, with its position in that.
    #[inline(always)]
    pub(super) fn memory_in(&mut self, engines: &Engines, window: Window<'_>) -> &mut Memory {
        let Memory { dead_ends, known_walks } = &mut self.memory;
        let dropped =
            window.base.wrapping_sub(core::mem::replace(&mut self.memory_base, window.base));
        let at = (dead_ends.at as Offset).wrapping_sub(dropped);
        dead_ends.at = at as usize;
        if dead_ends.is_empty() || at > window.bytes.len() as Offset {
            dead_ends.clear();
            dead_ends.at = 0;
        }
        if engines.extents.has_far_probes {
            known_walks.shift(usize::try_from(dropped).unwrap_or(usize::MAX));
        }
        &mut self.memory
    }
}

/// Whether no invalid UTF-8 can have misled a search that set out `from` there.
fn is_valid(engines: &Engines, window: Window<'_>, from: Offset, found: Span) -> bool {
    let found = window.offsets(found);
    let from = engines.extents.attempt.after_last_stop(window, from, found.start).unwrap_or(from);
    core::str::from_utf8(tail(window.up_to(found.end), window.index(from))).is_ok()
}
