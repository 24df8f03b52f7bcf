//! The forward walk of an iterator whose earlier searches have read too far past their matches.
//!
//! It takes a step for each dead end beside its own, and stops when it meets one.

use automata_layout::search::Flags;

use super::{HalfMatch, Walk};
use crate::layout::{ScanTable, SearchAlphabet, State};
use crate::policy::{Policy, shared};
use crate::search::input::Input;
use crate::table::{DeadEnds, head};

shared!(
    /// A walk that stands just past the preferred match, if there is one. It leaves the dead ends that it
    /// knows of for a search from there.
    #[by_width(alphabet.letters, table.transitions)]
    pub(in crate::search) fn find<P: Policy>(
        table: &ScanTable,
        alphabet: &SearchAlphabet,
        input: Input<'_>,
        dead_ends: &mut DeadEnds,
    ) -> Walk {
        if !P::FOR_SPEED || !dead_ends.is_one_at(input.start()) {
            let passed = head(input.haystack, input.start());
            dead_ends.pass(&table.transitions, &alphabet.letters, passed, |_| None);
        }
        // There is seldom more than one, which then stays in a register.
        match P::FOR_SPEED && dead_ends.paths.state(1).is_none() {
            true => walk_beside::<P, 1>(table, alphabet, input, dead_ends),
            false => walk_beside::<P, { DeadEnds::CAPACITY }>(table, alphabet, input, dead_ends),
        }
    }
);

/// There are at most `N` dead ends, all at the start of the input.
#[cfg_attr(optimized, inline(always))]
fn walk_beside<P: Policy, const N: usize>(
    table: &ScanTable,
    alphabet: &SearchAlphabet,
    input: Input<'_>,
    dead_ends: &mut DeadEnds,
) -> Walk {
    let step = |state, class| table.transitions.step_any::<P>(state, class);
    let mut beside: [State; N] = core::array::from_fn(|index| {
        dead_ends.paths.state(index).unwrap_or(table.transitions.dead())
    });
    let mut walk = table.begin::<P>(alphabet, input);
    let mut best = (walk, beside);
    loop {
        let here = |state, is_at_end| {
            (Walk { found: Some(HalfMatch { end: walk.at, state, is_at_end }), ..walk }, beside)
        };
        let Some((class, len)) = alphabet.letters.at::<P>(input.haystack, walk.at) else {
            if table.flags(walk.state).has(Flags::MATCHES_AT_END) {
                best = here(walk.state, true);
            }
            break;
        };
        let state = step(walk.state, class);
        let flags = table.flags(state);
        if flags.has(Flags::MATCHED) {
            best = here(state, false);
        }
        (walk.state, walk.at) = (state, walk.at + len);
        beside.iter_mut().for_each(|other| *other = step(*other, class));
        if flags.has(Flags::FINISHED) || beside.contains(&state) {
            break;
        }
        if flags.has(Flags::START) {
            walk.left_start = walk.at;
        }
    }
    let (best, beside) = best;
    if best.found.is_some() {
        dead_ends.paths.set(beside);
        dead_ends.arrive(best.at);
        if DeadEnds::is_far(best.at, walk.at) {
            dead_ends.add(best.state, 0, walk.at);
        }
    }
    best
}
