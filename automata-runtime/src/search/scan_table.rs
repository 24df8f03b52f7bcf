//! A DFA that reports matches as it passes over a haystack, and its plain walks.
//!
//! An assertion may depend on the next letter, so a state reports the match that ended *before* the
//! letter that led to it.

use automata_layout::search::Flags;

use super::alphabet::Context;
use super::{Found, Span};
use crate::layout::{ScanTable, SearchAlphabet, State};
use crate::table::AS_PLANNED;

/// Whether a scan goes on after a match, to find the one that the pattern prefers.
#[derive(Clone, Copy)]
pub(super) enum Until {
    AnyMatch,
    PreferredMatch,
    /// The same, but a forward walk gives up at this position.
    PreferredMatchBy(usize),
}

impl ScanTable {
    #[inline(always)]
    pub(super) const fn start(&self, context: Context) -> State {
        State(self.starts.get(context.0))
    }

    #[inline(always)]
    pub(super) const fn flags(&self, state: State) -> Flags {
        Flags(self.flags.narrow().get_or(state.0, Flags::FINISHED.0))
    }

    /// The plain walk, against which the tuned scan is tested.
    ///
    /// Returns the span from where the scan was last idle to the end of the match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn walk_forward<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        until: Until,
    ) -> Option<Found> {
        let mut at = from;
        let span = self.walk_on::<SHAPE>(alphabet, haystack, &mut at, until);
        Found::after(span, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn walk_on<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        at: &mut usize,
        until: Until,
    ) -> Option<Span> {
        let mut state = self.start(alphabet.context_before::<SHAPE>(haystack, *at));
        let (mut start, mut found) = (*at, None);
        if SHAPE != AS_PLANNED && !self.grid.is_live(state) {
            return None;
        }
        while let Some((class, len)) = alphabet.letters.at_in::<SHAPE>(haystack, *at) {
            state = self.grid.step_in::<SHAPE>(state, class);
            let flags = self.flags(state);
            if flags.has(Flags::MATCHED) {
                found = Some(Span { start, end: *at });
                if let Until::AnyMatch = until {
                    return found;
                }
            }
            if flags.has(Flags::FINISHED) {
                return found;
            }
            if matches!(until, Until::PreferredMatchBy(limit) if *at >= limit) {
                return None;
            }
            *at += len;
            if flags.has(Flags::IDLE) {
                start = *at;
            }
        }
        if self.flags(state).has(Flags::MATCHES_AT_END) {
            Some(Span { start, end: *at })
        } else {
            found
        }
    }

    /// The earliest start, at or after `from`, of a match that ends at `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn walk_backward<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        end: usize,
        until: Until,
    ) -> Option<usize> {
        let mut state = self.start(alphabet.context_after::<SHAPE>(haystack, end));
        let (mut at, mut found) = (end, Span::NOWHERE);
        if SHAPE != AS_PLANNED && !self.grid.is_live(state) {
            return None;
        }
        loop {
            let Some((class, len)) = alphabet.letters.before_in::<SHAPE>(haystack, at) else {
                if self.flags(state).has(Flags::MATCHES_AT_END) {
                    return Some(0);
                }
                break;
            };
            state = self.grid.step_in::<SHAPE>(state, class);
            // Most states have no flags, which their rank tells without a load.
            if SHAPE == AS_PLANNED || state.0 >= self.first_matched.0 {
                let flags = self.flags(state);
                if flags.has(Flags::MATCHED) {
                    found = at;
                }
                if flags.has(Flags::FINISHED)
                    || (flags.has(Flags::MATCHED) && matches!(until, Until::AnyMatch))
                {
                    break;
                }
            }
            if at - len < from {
                break;
            }
            at -= len;
        }
        if found == Span::NOWHERE { None } else { Some(found) }
    }
}
