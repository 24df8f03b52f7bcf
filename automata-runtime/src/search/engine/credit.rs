//! Keeps tries linear: in a stretch of text that they overlap in, they may take as long as the PikeVM might.

use crate::layout::NfaPlan;

/// A step is about the time that a DFA takes for a letter.
#[derive(Clone, Copy)]
pub(crate) struct Credit {
    steps_per_byte: usize,
    /// In all, and before the stretch.
    total: usize,
    earlier: usize,
    /// The stretch begins here.
    origin: usize,
    /// No try has read past this.
    pub(crate) furthest: usize,
}

impl Credit {
    /// A short stretch counts as so much longer.
    const SPARE_BYTES: usize = 32;

    #[inline(always)]
    pub(crate) fn new(nfa: &NfaPlan, origin: usize) -> Self {
        Self {
            steps_per_byte: 32 + nfa.threads.min(128),
            total: 0,
            earlier: 0,
            origin,
            furthest: origin,
        }
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self, steps: usize, read: usize) {
        (self.total, self.furthest) = (self.total.wrapping_add(steps), self.furthest.max(read));
    }

    /// The steps of all tries so far. It may wrap.
    #[inline(always)]
    pub(crate) fn total(&self) -> usize {
        self.total
    }

    /// Makes the stretch take in an earlier start.
    #[inline(always)]
    pub(crate) fn reach_back(&mut self, start: usize) {
        self.origin = self.origin.min(start);
    }

    /// The steps that are left.
    #[inline(always)]
    pub(super) fn left(&self) -> usize {
        let bytes = self.furthest - self.origin + Self::SPARE_BYTES;
        bytes
            .saturating_mul(self.steps_per_byte)
            .saturating_sub(self.total.wrapping_sub(self.earlier))
    }

    /// Whether any are left for a try at `start`. Past all that was read, a new stretch begins.
    #[inline(always)]
    pub(crate) fn is_left_at(&mut self, start: usize) -> bool {
        if start > self.furthest {
            (self.earlier, self.origin, self.furthest) = (self.total, start, start);
        }
        self.left() > 0
    }
}
