//! The tables that a `Dfa` needs only for long input: skips, shuffle rows and guesses for lanes.

use std::collections::{BTreeMap, BTreeSet};

use automata_layout::membership::{LANES, TURN};

use super::view::View;
use crate::automata::Dfa;
use crate::id::{ClassId, StateId};
use crate::letters::{Partition, Unit};
use crate::plan::layout::{Cells, Lanes, LongInput, Shuffle, array};
use crate::plan::vector::SkipList;

/// Below this length, setting up costs more than it saves.
const LONG: usize = 128;
const SHUFFLE_STATES: usize = 16;
/// Below this length, guessing the state of each lane costs more than it saves.
const LANE_BLOCK: usize = 12 << 10;
/// The most states in which cycles such as `(....)*` are looked for, and the longest such cycle.
const MAX_CYCLIC_STATES: usize = 64;
const MAX_PERIOD: usize = 16;

impl LongInput {
    pub(crate) fn new(dfa: &Dfa<bool>, partition: &Partition, views: &[View], eager: bool) -> Self {
        let mut skips = SkipList::new(partition, false);
        let numbers: Vec<usize> =
            dfa.states().map(|state| skips.add_best_cycle(dfa, state)).collect();
        let skips = skips.finish();

        let shuffled = views.iter().find(|view| view.width() <= SHUFFLE_STATES);
        let padded = |column: &[u8]| [column, &[0; SHUFFLE_STATES][column.len()..]].concat();
        let is_unshuffled = match shuffled {
            Some(view) => view.ascii_only && partition.unit == Unit::Byte,
            None => !views.is_empty() || partition.unit == Unit::Byte,
        };
        let restart = |class| likeliest_target(dfa, ClassId::new(class)).index();
        Self {
            min_len: if eager { 0 } else { LONG },
            skip_of_state: Cells::of(numbers.into_iter().filter(|_| skips.is_some())),
            skips,
            shuffle: shuffled
                .map(|view| Shuffle { scope: view.scope(), rows: array(view.by_byte(padded)) }),
            lanes: (is_unshuffled && (eager || !is_counter(dfa))).then(|| Lanes {
                min_len: if eager { LANES * TURN } else { LANE_BLOCK },
                restarts: Cells::of((0..dfa.class_count).map(restart)),
            }),
        }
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

impl SkipList {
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
