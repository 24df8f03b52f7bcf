//! The search of an iterator whose earlier searches have read too far past their matches.

use automata_layout::search::Flags;

use super::{Found, Span};
use crate::layout::{Forward, ScanTable, SearchAlphabet, State};
use crate::table::{DeadEnds, head};

impl Forward {
    /// The end of the match that [`find`](Self::find) gives. It stops at dead ends, and leaves those that it
    /// knows of for a search from there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_again<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<Found> {
        let table = &self.table;
        dead_ends.pass(&table.grid, &alphabet.letters, head(haystack, from), |_| None);
        // There is seldom more than one, which then stays in a register.
        match self.for_speed && dead_ends.paths.state(1).is_none() {
            true => table.walk_beside::<SHAPE, 1>(dead_ends, alphabet, haystack),
            false => {
                table.walk_beside::<SHAPE, { DeadEnds::CAPACITY }>(dead_ends, alphabet, haystack)
            }
        }
    }
}

impl ScanTable {
    /// Searches from where the dead ends are, of which there are at most `N`. From each, no match is
    /// reported that ends beyond that position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn walk_beside<const SHAPE: usize, const N: usize>(
        &self,
        dead_ends: &mut DeadEnds,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
    ) -> Option<Found> {
        let (grid, from) = (&self.grid, dead_ends.at);
        let mut beside: [State; N] =
            core::array::from_fn(|index| dead_ends.paths.state(index).unwrap_or(grid.dead()));
        let mut state = self.start(alphabet.context_before::<SHAPE>(haystack, from));
        let (mut start, mut at) = (from, from);
        let mut best = (Span::UNSET, state, beside);
        loop {
            let here = (Span { start, end: at }, state, beside);
            let Some((class, len)) = alphabet.letters.at_in::<SHAPE>(haystack, at) else {
                if self.flags(state).has(Flags::MATCHES_AT_END) {
                    best = here;
                }
                break;
            };
            (state, at) = (grid.step_any::<SHAPE>(state, class), at + len);
            beside.iter_mut().for_each(|other| *other = grid.step_any::<SHAPE>(*other, class));
            let flags = self.flags(state);
            if flags.has(Flags::MATCHED) {
                best = here;
            }
            if flags.has(Flags::FINISHED) || beside.contains(&state) {
                break;
            }
            if flags.has(Flags::IDLE) {
                start = at;
            }
        }
        let (span, state, beside) = Some(best).filter(|best| best.0.end != Span::NOWHERE)?;
        dead_ends.paths.set(beside);
        dead_ends.arrive(span.end);
        if DeadEnds::is_far(span.end, at) {
            dead_ends.add(state, 0, at);
        }
        Some(Found::at(span))
    }
}
