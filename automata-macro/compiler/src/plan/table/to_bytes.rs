//! Rewrites a DFA over characters as one over their UTF-8 bytes, where that stays small.
//!
//! It then needs no decoding, so every kernel can run it.

use super::letters::over_bytes_if_ascii;
use crate::automata::Dfa;
use crate::id::StateId;
use crate::letters::utf8::{Branch, CONTINUATION_BYTES, CharMap, Forest};
use crate::letters::{Partition, Unit};

const MAX_RUNS: usize = 160;

/// The DFA as a table holds it: with the fewest classes, and over bytes if it reads only ASCII or,
/// for speed, if that takes at most `max_states`. States within a character get `inner_label`.
pub(in crate::plan) fn for_table<L: Clone>(
    dfa: &Dfa<L>,
    partition: &Partition,
    inner_label: L,
    max_states: usize,
    for_speed: bool,
) -> (Dfa<L>, Partition) {
    let (dfa, classes) = dfa.with_merged_classes();
    let partition = over_bytes_if_ascii(partition.renamed(&classes));
    let over_bytes =
        for_speed.then(|| to_bytes(&dfa, &partition, inner_label, max_states)).flatten();
    over_bytes.unwrap_or((dfa, partition))
}

/// Old states keep their ids. Equal subtrees are shared, so a minimal DFA stays minimal.
fn to_bytes<L: Clone>(
    dfa: &Dfa<L>,
    partition: &Partition,
    inner_label: L,
    max_states: usize,
) -> Option<(Dfa<L>, Partition)> {
    if partition.unit == Unit::Byte
        || partition.run_count() > MAX_RUNS
        || dfa.state_count() > max_states
    {
        return None;
    }
    let runs: Vec<_> = partition.runs().collect();
    let target = |branch| match branch {
        Branch::Reject => StateId::DEAD,
        Branch::Leaf(state) => StateId(state),
        Branch::Node(node) => StateId::new(dfa.state_count() + node as usize),
    };
    let mut forest = Forest::new();
    let mut next = Vec::new();
    for state in dfa.states() {
        let row = dfa.row(state);
        let map = runs.iter().map(|(run, class)| {
            (run.start, row.get(class.index()).filter(|to| to.is_live()).map(|to| to.0))
        });
        next.extend_from_slice(&forest.plant(&CharMap::new(map)).map(target));
        if dfa.state_count() + forest.node_count() > max_states {
            return None;
        }
    }
    for node in 0..forest.node_count() {
        let mut row = [StateId::DEAD; 256];
        row[CONTINUATION_BYTES]
            .iter_mut()
            .zip(forest.children(node))
            .for_each(|(to, branch)| *to = target(branch));
        next.extend_from_slice(&row);
    }

    let mut labels = dfa.labels.to_vec();
    labels.resize(next.len() / 256, inner_label);
    let (dfa, classes) = Dfa {
        class_count: 256,
        next: next.into(),
        labels: labels.into(),
        starts: dfa.starts.clone(),
    }
    .with_merged_classes();
    Some((dfa, Partition::new(Unit::Byte, (0..).zip(classes))))
}
