//! Finds the start of a match from its end.

use crate::layout::{Reverse, ScanTable, SearchAlphabet, Start};
use crate::policy::{Policy, shared};
use crate::search::input::Input;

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
    alphabet: &SearchAlphabet,
    input: Input<'_>,
    left_start: usize,
) -> Option<usize> {
    match start.without_reading(left_start, input.end()) {
        Ok(start) => Some(start),
        Err(reverse) => by_reverse::<P>(reverse, forward, alphabet, input, left_start),
    }
}

shared!(
    fn by_reverse<P: Policy>(
        dfa: &Reverse,
        forward: &ScanTable,
        alphabet: &SearchAlphabet,
        input: Input<'_>,
        left_start: usize,
    ) -> Option<usize> {
        // The shortest match often leaves few starts, and ruling those out is quicker than reading back.
        let last = input.end().saturating_sub(dfa.min_len);
        let others = input.starting_at(left_start + 1, &alphabet.letters).up_to(last + 1);
        let are_few = last < left_start + dfa.min_len;
        if P::USES_VECTORS
            && (last == left_start
                || (are_few && begins_none::<P::Rest>(forward, alphabet, others)))
        {
            return Some(left_start);
        }
        reverse::<P::Rest>(&dfa.table, alphabet, input)
    }
);

shared!(
    /// Whether every match that begins in the range has failed by its end.
    #[by_width(alphabet.letters, table.transitions)]
    fn begins_none<P: Policy>(
        table: &ScanTable,
        alphabet: &SearchAlphabet,
        input: Input<'_>,
    ) -> bool {
        table.is_at_start(&table.walk::<P>(
            &alphabet.letters,
            input,
            table.begin::<P>(alphabet, input),
        ))
    }
);

shared!(
    /// Calls [`ScanTable::walk_backward`].
    #[by_width(alphabet.letters, table.transitions)]
    pub(super) fn reverse<P: Policy>(
        table: &ScanTable,
        alphabet: &SearchAlphabet,
        input: Input<'_>,
    ) -> Option<usize> {
        table.walk_backward::<P>(alphabet, input)
    }
);
