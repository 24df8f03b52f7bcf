//! Which positions of a window are out of reach of its ends.

use crate::layout::Reach;
use crate::search::window::{Offset, Window};
use crate::table::{head, tail};

impl Reach {
    #[inline(always)]
    fn stops_at(&self, byte: u8) -> bool {
        self.stops.get(usize::from(byte / 8)).is_some_and(|bits| bits >> (byte % 8) & 1 != 0)
    }

    /// The position after the last stop between two others.
    #[inline]
    pub(super) fn after_last_stop(
        &self,
        window: Window<'_>,
        from: Offset,
        end: Offset,
    ) -> Option<Offset> {
        let first = window.index(from);
        let bytes = if self.stops == [0; 16] { &[] } else { tail(window.up_to(end), first) };
        Some(window.offset(first + bytes.iter().rposition(|&byte| self.stops_at(byte))? + 1))
    }

    /// Where something that reads backwards can first set out, and stay in the window.
    pub(super) fn floor(&self, window: Window<'_>) -> Offset {
        if window.base == 0 {
            return 0;
        }
        let stop = head(window.bytes, self.bytes).iter().position(|&byte| self.stops_at(byte));
        match stop.map_or(self.bytes, |stop| stop + 1) {
            usize::MAX => Offset::MAX,
            index => window.offset(index),
        }
    }
}

/// For one `Reach`, the later of the position after its last stop and the one at its distance from some end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Margin {
    pub(super) at: Offset,
    /// The end that it was last moved for. No byte before that is looked at again.
    seen: Offset,
}

impl Margin {
    pub(super) const FIRST: Self = Self { at: 0, seen: 0 };

    /// Moves it for another `end`, which is seldom an earlier one.
    #[inline]
    pub(super) fn follow(&mut self, reach: &Reach, window: Window<'_>, end: Offset) -> Offset {
        if end < self.seen {
            *self = Self::FIRST;
        }
        if end > self.seen {
            if reach.bytes != usize::MAX {
                self.at = self.at.max(end.saturating_sub(reach.bytes as Offset));
            }
            self.at = reach.after_last_stop(window, self.at.max(self.seen), end).unwrap_or(self.at);
            self.seen = end;
        }
        self.at
    }
}
