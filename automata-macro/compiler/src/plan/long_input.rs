//! The tables that a `Dfa` needs only for long input: skips, shuffle rows and guesses for lanes.

use std::collections::{BTreeMap, BTreeSet};

use super::Target;
use super::skip::Skips;
use super::view::View;
use super::writer::Writer;
use crate::dfa::Dfa;
use crate::id::{ClassId, StateId};
use crate::letter_set::Unit;
use crate::partition::Partition;

/// Below this length, setting up costs more than it saves.
const LONG: usize = 128;
const SHUFFLE_STATES: usize = 16;
/// Below this length, guessing the state of each lane costs more than it saves.
const LANE_BLOCK: usize = 12 << 10;
const LEAST_LANE_BLOCK: usize = 32;
/// The most states in which cycles such as `(....)*` are looked for, and the longest such cycle.
const MAX_CYCLIC_STATES: usize = 64;
const MAX_PERIOD: usize = 16;

pub(super) fn write(
    dfa: &Dfa<bool>,
    partition: &Partition,
    views: &[View],
    longest: Option<usize>,
    out: &mut Writer,
) {
    let eager = out.tuning.eager;
    if !out.flag(eager || (out.tuning.target == Target::Hosted && longest.is_none())) {
        return;
    }
    out.number(if eager { 0 } else { LONG });

    let mut skips = Skips::new(partition, false);
    let numbers: Vec<usize> = dfa.states().map(|state| skips.add_best_cycle(dfa, state)).collect();
    out.cells_of(numbers.into_iter().filter(|_| !skips.is_empty()));
    skips.write(out);

    let shuffled = views.iter().find(|view| view.width() <= SHUFFLE_STATES);
    if let (true, Some(view)) = (out.flag(shuffled.is_some()), shuffled) {
        out.mention("shuffle");
        view.write_scope(out);
        out.bytes(view.by_byte(|column| [column, &[0; SHUFFLE_STATES][column.len()..]].concat()));
    }

    let is_unshuffled = match shuffled {
        Some(view) => view.ascii_only && partition.unit == Unit::Byte,
        None => !views.is_empty() || partition.unit == Unit::Byte,
    };
    if out.flag(is_unshuffled && (eager || !is_counter(dfa))) {
        out.mention("lanes");
        out.number(if eager { LEAST_LANE_BLOCK } else { LANE_BLOCK });
        out.cells_of(
            (0..dfa.class_count).map(|class| likeliest_target(dfa, ClassId::new(class)).index()),
        );
    }
}

/// Whether each class only permutes the states, so that a wrong guess stays wrong.
fn is_counter(dfa: &Dfa<bool>) -> bool {
    (0..dfa.class_count).map(ClassId::new).all(|class| {
        let mut seen = BTreeSet::new();
        dfa.states().map(|state| dfa.step(state, class)).all(|to| to.is_live() && seen.insert(to))
    })
}

/// The state that a class most often leads to. After a line feed, say, that is the start of a record.
fn likeliest_target(dfa: &Dfa<bool>, class: ClassId) -> StateId {
    let mut counts = BTreeMap::<StateId, usize>::new();
    let sample = dfa.states().step_by(dfa.state_count() / 256 + 1);
    for to in sample.map(|state| dfa.step(state, class)).filter(|to| to.is_live()) {
        *counts.entry(to).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(dfa.start(), |(state, _)| state)
}

impl Skips {
    /// Adds the skip that passes the most bytes and returns to `state`.
    fn add_best_cycle(&mut self, dfa: &Dfa<bool>, state: StateId) -> usize {
        let looping = self
            .bytes_of(dfa.moves(state).filter(|&(_, to)| to.0 == state.0).map(|(class, _)| class));
        if !looping.is_empty() || dfa.state_count() > MAX_CYCLIC_STATES {
            return self.add(looping, 1);
        }
        let Some((widest, _)) =
            dfa.moves(state).max_by_key(|&(class, _)| self.bytes_of([class]).len())
        else {
            return 0;
        };
        let path: Vec<StateId> =
            std::iter::successors(Some(state), |&from| Some(dfa.step(from, widest)))
                .take(MAX_PERIOD + 1)
                .collect();
        let Some(period) = (1..path.len()).find(|&steps| path[steps] == state) else { return 0 };
        let follows_path = |&class: &ClassId| {
            path[..=period].windows(2).all(|step| dfa.step(step[0], class) == step[1])
        };
        self.add(
            self.bytes_of(dfa.moves(state).map(|(class, _)| class).filter(follows_path)),
            period,
        )
    }
}
