//! A DFA that reports matches as it passes over a haystack, and its plain walks.
//!
//! An assertion may depend on the next letter, so a state reports the match that ended *before* the
//! letter that led to it.

use super::{Alphabet, Context, Span};
use crate::table::{Cells, Grid, Reader, State};

/// What the compiler knows about a state.
#[derive(Clone, Copy)]
pub(super) struct Flags(usize);

impl Flags {
    const MATCHED: usize = 1;
    const MATCHES_AT_END: usize = 2;
    const FINISHED: usize = 4;
    const IDLE: usize = 8;
    const SKIP_UNIT: usize = 16;

    /// A match ended before the last letter.
    #[inline(always)]
    pub(super) const fn matched(self) -> bool {
        self.0 & Self::MATCHED != 0
    }

    /// A match ends here if the haystack does.
    #[inline(always)]
    pub(super) const fn matches_at_end(self) -> bool {
        self.0 & Self::MATCHES_AT_END != 0
    }

    /// No further match can be reported.
    #[inline(always)]
    pub(super) const fn finished(self) -> bool {
        self.0 & Self::FINISHED != 0
    }

    /// No match is under way.
    #[inline(always)]
    const fn idle(self) -> bool {
        self.0 & Self::IDLE != 0
    }

    #[inline(always)]
    pub(super) const fn skip(self) -> usize {
        self.0 / Self::SKIP_UNIT
    }
}

/// Whether a scan goes on after a match, to find the one that the pattern prefers.
#[derive(Clone, Copy)]
pub(super) enum Until {
    AnyMatch,
    PreferredMatch,
}

/// The states are in this order: plain, matched, idle, and special ones that skip or are finished.
#[derive(Clone, Copy, Debug)]
pub(super) struct ScanTable {
    pub(super) grid: Grid,
    starts: Cells,
    flags: Cells,
    pub(super) first_matched: State,
    pub(super) first_idle: State,
    pub(super) first_special: State,
}

impl ScanTable {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Self {
        Self {
            grid: Grid::read(reader),
            starts: reader.cells(),
            flags: reader.cells(),
            first_matched: State(reader.number()),
            first_idle: State(reader.number()),
            first_special: State(reader.number()),
        }
    }

    #[inline(always)]
    pub(super) const fn start(&self, context: Context) -> State {
        State(self.starts.get(context.0))
    }

    #[inline(always)]
    pub(super) const fn flags(&self, state: State) -> Flags {
        Flags(self.flags.get_or(state.0, Flags::FINISHED))
    }

    /// The plain walk, against which the tuned scan is tested.
    ///
    /// Returns the span from where the scan was last idle to the end of the match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn walk_forward(
        &self,
        alphabet: &Alphabet,
        haystack: &[u8],
        from: usize,
        until: Until,
    ) -> Option<Span> {
        let mut state = self.start(alphabet.context_before(haystack, from));
        let (mut start, mut at, mut found) = (from, from, None);
        while let Some((class, len)) = alphabet.letters.at(haystack, at) {
            state = self.grid.step(state, class);
            let flags = self.flags(state);
            if flags.matched() {
                found = Some(Span { start, end: at });
            }
            if flags.finished() || (flags.matched() && matches!(until, Until::AnyMatch)) {
                return found;
            }
            at += len;
            if flags.idle() {
                start = at;
            }
        }
        if self.flags(state).matches_at_end() { Some(Span { start, end: at }) } else { found }
    }

    /// The earliest start, at or after `from`, of a match that ends at `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn walk_backward(
        &self,
        alphabet: &Alphabet,
        haystack: &[u8],
        from: usize,
        end: usize,
        until: Until,
    ) -> Option<usize> {
        let mut state = self.start(alphabet.context_after(haystack, end));
        let (mut at, mut found) = (end, None);
        while let Some((class, len)) = alphabet.letters.before(haystack, at) {
            state = self.grid.step(state, class);
            let flags = self.flags(state);
            if flags.matched() {
                found = Some(at);
            }
            if flags.finished()
                || at - len < from
                || (flags.matched() && matches!(until, Until::AnyMatch))
            {
                return found;
            }
            at -= len;
        }
        if self.flags(state).matches_at_end() { Some(at) } else { found }
    }
}
