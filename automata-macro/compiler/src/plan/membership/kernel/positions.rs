//! Recognizes languages of one length that have a set of bytes for each position.

use std::ops::Range;

use crate::automata::Dfa;
use crate::id::ClassId;
use crate::letters::{LetterSet, Partition, Unit};
use crate::plan::layout::Positions;
use crate::plan::tuning::{Target, Tuning};

/// From half a vector up to what is worth unrolling.
const LENGTHS: Range<usize> = 8..129;
const MAX_RANGES: usize = 5;

impl Positions {
    pub(crate) fn new(dfa: &Dfa<bool>, partition: &Partition, tuning: Tuning) -> Option<Self> {
        let is_wanted = tuning.target == Target::Hosted && tuning.kernel.is_none();
        let sets = is_wanted.then(|| byte_sets(dfa, partition))??;
        let ranges = sets.iter().map(Vec::len).max().unwrap_or(0);
        let mut rows = Vec::new();
        for index in 0..ranges {
            // A set with fewer ranges repeats its last.
            let nth = || sets.iter().map(|set| &set[index.min(set.len() - 1)]);
            rows.extend(nth().map(|range| range.start as u8));
            rows.extend(nth().map(|range| (range.len() - 1) as u8));
        }
        Some(Self { len: sets.len(), ranges, rows })
    }
}

/// The set for each position, if the automaton is one chain that accepts only at its end.
fn byte_sets(dfa: &Dfa<bool>, partition: &Partition) -> Option<Vec<Vec<Range<u32>>>> {
    if partition.unit != Unit::Byte || !LENGTHS.contains(&dfa.state_count().checked_sub(1)?) {
        return None;
    }
    let (mut sets, mut state) = (Vec::new(), dfa.start());
    while let Some((_, next)) = dfa.moves(state).next() {
        if *dfa.label(state) || dfa.moves(state).any(|(_, to)| to != next) {
            return None;
        }
        let leads_on = |class: ClassId| dfa.row(state).get(class.index()) == Some(&next);
        let set = LetterSet::new(
            partition.runs().filter(|&(_, class)| leads_on(class)).map(|(run, _)| run),
        );
        sets.push(
            Some(set.ranges().collect::<Vec<_>>()).filter(|ranges| ranges.len() <= MAX_RANGES)?,
        );
        state = next;
    }
    Some(sets)
}
