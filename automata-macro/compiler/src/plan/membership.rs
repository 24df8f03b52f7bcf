//! The plan of `dfa!`.

use super::kernel::{self, KernelKind};
use super::to_bytes::for_table;
use super::view::{MAX_COVERED, View};
use super::writer::{Writer, state_number};
use super::{Plan, Tuning, both_ends, letters, long_input, positions};
use crate::dfa::Dfa;
use crate::id::StateId;
use crate::letter_set::{ASCII_END, Unit};
use crate::partition::Partition;
use crate::{Automaton, Error, Options};

/// Lays out a minimal DFA for `Dfa`.
///
/// # Errors
///
/// If the tables pass a limit.
pub fn dfa(automaton: &Automaton, options: &Options, tuning: &Tuning) -> Result<Plan, Error> {
    let mut out = Writer::new(options, tuning);
    write(&automaton.dfa, &automaton.partition, &mut out);
    out.finish(options)
}

pub(super) fn write(dfa: &Dfa<bool>, partition: &Partition, out: &mut Writer) {
    out.number(dfa.state_count());
    let (dfa, partition) = for_table(dfa, partition, false, MAX_COVERED, out.for_speed);

    // Accepting states first. Last come those that ASCII input can only kill, which kernels omit.
    let ascii_classes: Vec<_> = partition
        .runs_in(0..ASCII_END)
        .map(|(_, class)| class.index())
        .filter(|&class| class < dfa.class_count)
        .collect();
    let is_inner = |dfa: &Dfa<bool>, state| {
        let row = dfa.row(state);
        !dfa.label(state) && !ascii_classes.iter().any(|&class| row[class].is_live())
    };
    let dfa = dfa.sorted_by(|state| (!dfa.label(state), is_inner(&dfa, state)));

    letters::write(&partition, out);
    out.grid(&dfa);
    out.number(state_number(&dfa, dfa.start()));
    let accepting = dfa.labels.partition_point(|&accepting| accepting);
    out.number(accepting);
    if !out.flag(out.for_speed) {
        out.mention("walk");
        return;
    }

    let longest = longest_path(&dfa)
        .map(|letters| if partition.unit == Unit::Char { letters * 4 } else { letters });
    let shortest = shortest_path(&dfa);
    out.number(shortest);
    out.number(longest.unwrap_or(usize::MAX));
    let has_positions = positions::write(&dfa, &partition, out);
    let outer_states = dfa.states().filter(|&state| !is_inner(&dfa, state)).count();
    let views = View::all(&dfa, &partition, outer_states);
    if let Some((KernelKind::Stride2, view)) = kernel::write(&views, out) {
        let is_wanted = (shortest >= both_ends::MIN_LEN && !has_positions) || out.tuning.eager;
        both_ends::write(view, accepting, is_wanted && dfa.start().index() < view.covered, out);
    }
    long_input::write(&dfa, &partition, &views, longest, out);
}

/// The fewest letters that are accepted.
fn shortest_path(dfa: &Dfa<bool>) -> usize {
    let mut seen = vec![false; dfa.state_count()];
    let mut layer: Vec<StateId> =
        dfa.starts.iter().copied().filter(|start| start.is_live()).collect();
    let mut length = 0;
    while !layer.is_empty() && !layer.iter().any(|&state| *dfa.label(state)) {
        let targets = layer.iter().flat_map(|&state| dfa.moves(state)).map(|(_, to)| to);
        layer = targets.filter(|to| !std::mem::replace(&mut seen[to.index()], true)).collect();
        length += 1;
    }
    length
}

/// The most letters that are accepted, unless there is a cycle.
fn longest_path(dfa: &Dfa<bool>) -> Option<usize> {
    let mut unvisited_moves: Box<[usize]> = vec![0; dfa.state_count()].into();
    for state in dfa.states() {
        dfa.moves(state).for_each(|(_, to)| unvisited_moves[to.index()] += 1);
    }
    let mut layer: Vec<StateId> =
        dfa.states().filter(|state| unvisited_moves[state.index()] == 0).collect();
    let (mut visited, mut layers) = (0, 0_usize);
    while !layer.is_empty() {
        visited += layer.len();
        layers += 1;
        let is_last_move = |to: &StateId| {
            unvisited_moves[to.index()] -= 1;
            unvisited_moves[to.index()] == 0
        };
        layer = layer
            .iter()
            .flat_map(|&state| dfa.moves(state))
            .map(|(_, to)| to)
            .filter(is_last_move)
            .collect();
    }
    (visited == dfa.state_count()).then(|| layers.saturating_sub(1))
}
