//! The search of an iterator whose earlier searches have read too far past their matches.

use automata_layout::search::Flags;

use super::{Found, Span};
use crate::layout::{RegexPlan, ScanTable, SearchAlphabet, State, Strategy};
use crate::table::{DeadEnds, head};

impl RegexPlan {
    /// The match that [`find`](Self::find) gives. It stops at dead ends, and leaves those that it knows
    /// of for a search from the end of the match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_again(
        &self,
        haystack: &[u8],
        from: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<Span> {
        let alphabet = &self.alphabet;
        let found = match &self.strategy {
            Strategy::Forward { forward, start } => {
                dead_ends.pass(
                    &forward.table.grid,
                    &alphabet.letters,
                    head(haystack, from),
                    |_| None,
                );
                // There is seldom more than one, which then stays in a register.
                let found = match forward.for_speed && dead_ends.paths.state(1).is_none() {
                    true => forward.table.walk_beside::<1>(dead_ends, alphabet, haystack),
                    false => forward
                        .table
                        .walk_beside::<{ DeadEnds::CAPACITY }>(dead_ends, alphabet, haystack),
                };
                start.complete(alphabet, haystack, from, found)
            }
            _ => self.simulation.as_ref()?.search_beside(dead_ends, alphabet, haystack, from),
        };
        if found.is_none() {
            // The same search may be made again.
            *dead_ends = DeadEnds::NONE;
        }
        Found::span_of(found)
    }
}

impl ScanTable {
    /// Searches from where the dead ends are, of which there are at most `N`. From each, no match is
    /// reported that ends beyond that position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_beside<const N: usize>(
        &self,
        dead_ends: &mut DeadEnds,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
    ) -> Option<Found> {
        let (grid, from) = (&self.grid, dead_ends.at);
        let mut beside: [State; N] =
            core::array::from_fn(|index| dead_ends.paths.state(index).unwrap_or(grid.dead()));
        let mut state = self.start(alphabet.context_before(haystack, from));
        let (mut start, mut at) = (from, from);
        let mut best = (Span::UNSET, state, beside);
        loop {
            let here = (Span { start, end: at }, state, beside);
            let Some((class, len)) = alphabet.letters.at(haystack, at) else {
                if self.flags(state).has(Flags::MATCHES_AT_END) {
                    best = here;
                }
                break;
            };
            (state, at) = (grid.step(state, class), at + len);
            beside.iter_mut().for_each(|other| *other = grid.step(*other, class));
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
