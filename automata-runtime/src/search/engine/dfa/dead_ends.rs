//! The forward walk of an iterator whose earlier searches have read too far past their matches.
//!
//! It takes a step for each dead end beside its own, and stops when it meets one.

use automata_layout::search::Flags;

use super::Walk;
use crate::layout::{ScanTable, State};
use crate::policy::{General, Policy, shared};
use crate::search::{Input, Span};
use crate::table::{DeadEnds, head, is_far};

/// Where the walk was last in a start state, and the end of its preferred match.
type Ends = Option<(usize, usize)>;

const FEW: usize = 8;

/// Leaves the dead ends that it knows of for a search from the end of the match.
#[inline(always)]
pub(crate) fn find<P: Policy>(
    table: &ScanTable,
    input: Input<'_>,
    dead_ends: &mut DeadEnds,
) -> Ends {
    match P::FOR_SPEED && dead_ends.is_one_at(input.start()) {
        true => beside_one::<P>(table, input, dead_ends),
        false => beside_any::<P::Rest>(table, input, dead_ends),
    }
}

shared!(
    /// There is seldom more than one, which then stays in a register.
    #[by_width(input.alphabet.letters, table.transitions)]
    fn beside_one<P: Policy>(
        table: &ScanTable,
        input: Input<'_>,
        dead_ends: &mut DeadEnds,
    ) -> Ends {
        walk::<P, 1>(table, input, dead_ends)
    }
);

shared!(
    #[by_width(input.alphabet.letters, table.transitions)]
    fn beside_any<P: Policy>(
        table: &ScanTable,
        input: Input<'_>,
        dead_ends: &mut DeadEnds,
    ) -> Ends {
        let passed = head(input.haystack, input.start());
        dead_ends.pass(&table.transitions, &input.alphabet.letters, passed);
        if P::FOR_SPEED && dead_ends.paths.state(1).is_none() {
            beside_one::<P::Rest>(table, input, dead_ends)
        } else if DeadEnds::CAPACITY == FEW || dead_ends.paths.state(FEW).is_none() {
            walk::<P, FEW>(table, input, dead_ends)
        } else {
            beside_many(table, input, dead_ends)
        }
    }
);

/// Only a loop that counts, or many that are left open, gives so many.
#[cold]
#[inline(never)]
fn beside_many(table: &ScanTable, input: Input<'_>, dead_ends: &mut DeadEnds) -> Ends {
    walk::<General, { DeadEnds::CAPACITY }>(table, input, dead_ends)
}

/// There are at most `N` dead ends, all at the start of the input.
#[cfg_attr(optimized, inline(always))]
fn walk<P: Policy, const N: usize>(
    table: &ScanTable,
    input: Input<'_>,
    dead_ends: &mut DeadEnds,
) -> Ends {
    let step = |state, class| table.transitions.step_any::<P>(state, class);
    let mut beside: [State; N] = core::array::from_fn(|index| {
        dead_ends.paths.state(index).unwrap_or(table.transitions.dead())
    });
    let Walk { mut state, mut at, mut left_start, .. } = table.begin::<P>(input);
    let mut best = (Span::NOWHERE, state, beside);
    loop {
        let here = (at, state, beside);
        let Some((class, len)) = input.letter::<P>(at) else {
            if table.flags::<P>(state).has(Flags::MATCHES_AT_END) {
                best = here;
            }
            break;
        };
        (state, at) = (step(state, class), at + len);
        beside.iter_mut().for_each(|other| *other = step(*other, class));
        let flags = table.flags::<P>(state);
        if flags.has(Flags::MATCHED) {
            best = here;
        }
        if flags.has(Flags::FINISHED) || beside.contains(&state) {
            break;
        }
        if flags.has(Flags::START) {
            left_start = at;
        }
    }
    let (end, state, beside) = Some(best).filter(|best| best.0 != Span::NOWHERE)?;
    dead_ends.paths.set(beside);
    dead_ends.arrive(end);
    if is_far(end, at) {
        dead_ends.add(state, at);
    }
    Some((left_start, end))
}
