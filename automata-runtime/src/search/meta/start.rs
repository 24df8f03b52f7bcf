//! Finds the start of a match from its end.

use crate::layout::{Reverse, ScanTable, Start};
use crate::policy::{Policy, shared};
use crate::search::Input;
use crate::search::engine::dfa::reverse::find_start;

impl Start {
    /// The start, or the reverse DFA that it takes.
    #[inline(always)]
    pub(super) const fn without_reading(
        &self,
        left_start: usize,
        end: usize,
    ) -> Result<usize, &Reverse> {
        match self {
            Self::AtLastStartState => Ok(left_start),
            Self::FixedLength { len } => Ok(end.saturating_sub(*len)),
            Self::Reverse { reverse } => Err(reverse),
        }
    }
}

/// The start of the match that ends the range, given where the `forward` walk was last in a start state.
#[inline(always)]
pub(super) fn find<P: Policy>(
    start: &Start,
    forward: &ScanTable,
    input: Input<'_>,
    left_start: usize,
) -> Option<usize> {
    match start.without_reading(left_start, input.end) {
        Ok(start) => Some(start),
        Err(reverse) => by_reverse::<P>(reverse, forward, input, left_start),
    }
}

shared!(
    fn by_reverse<P: Policy>(
        dfa: &Reverse,
        forward: &ScanTable,
        input: Input<'_>,
        left_start: usize,
    ) -> Option<usize> {
        // The shortest match often leaves few starts, and ruling those out is quicker than reading back.
        let last = input.end.saturating_sub(dfa.min_len);
        let is_only =
            |others: Input<'_>| begins_none::<P::Rest>(forward, others.ending_at(last + 1));
        let is_known = P::USES_VECTORS
            && (last == left_start
                || (last < left_start + dfa.min_len
                    && input.starting_at(left_start + 1).is_some_and(is_only)));
        if is_known {
            return Some(left_start);
        }
        if P::USES_VECTORS && !dfa.loops.is_empty() {
            return find_start::<P::Rest>(dfa, input);
        }
        reverse::<P::Rest>(&dfa.table, input)
    }
);

shared!(
    /// Whether every match that begins in the range has failed by its end.
    #[by_width(input.alphabet.letters, table.transitions)]
    fn begins_none<P: Policy>(table: &ScanTable, input: Input<'_>) -> bool {
        table.is_at_start(&table.walk::<P>(input, table.begin::<P>(input)))
    }
);

shared!(
    /// Calls [`ScanTable::walk_backward`].
    #[by_width(input.alphabet.letters, table.transitions)]
    pub(super) fn reverse<P: Policy>(table: &ScanTable, input: Input<'_>) -> Option<usize> {
        table.walk_backward::<P>(input)
    }
);
