//! Finds the start of a match from its end.

use crate::layout::{Reverse, ScanTable, SearchAlphabet, Start};
use crate::policy::{Policy, shared};
use crate::search::Found;
use crate::search::engine::dfa::Walk;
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

/// The match that a walk of the `forward` table has found, if any.
#[inline(always)]
pub(super) fn complete<P: Policy>(
    start: &Start,
    forward: &ScanTable,
    alphabet: &SearchAlphabet,
    input: Input<'_>,
    walk: Walk,
) -> Option<Found> {
    let end = walk.found?.end;
    let start = match start.without_reading(walk.left_start, end) {
        _ if input.is_earliest() => None,
        Ok(start) => Some(start),
        Err(reverse) => {
            by_reverse::<P>(reverse, forward, alphabet, input.up_to(end), walk.left_start)
        }
    };
    Some(Found { start, end, read: walk.at })
}

shared!(
    /// The range of `input` ends with the match.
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
