//! The tables that a `Dfa` needs only for long input.

use super::packed::Packer;
use crate::automata::Dfa;
use crate::id::{ClassId, StateId};
use crate::plan::layout::{Cells, LongInput};
use crate::plan::vector::AcceleratorList;

/// Below this length, setting up costs more than it saves.
const LONG: usize = 128;
/// The most states in which cycles such as `(....)*` are looked for, and the longest such cycle.
const MAX_CYCLIC_STATES: usize = 64;
const MAX_PERIOD: usize = 16;

impl LongInput {
    pub(crate) fn new(packer: &Packer<'_>, has_room_to_pack: bool) -> Self {
        let Packer { dfa, partition, eager, .. } = *packer;
        let mut accelerators = AcceleratorList::new(partition, false);
        let numbers: Vec<usize> =
            dfa.states().map(|state| accelerators.add_best_cycle(dfa, state)).collect();
        let accelerators = accelerators.finish();
        let (packed_ascii, packed) =
            if has_room_to_pack { packer.packings() } else { (None, None) };
        Self {
            min_len: if eager { 0 } else { LONG },
            accelerator_of_state: Cells::of(numbers.into_iter().filter(|_| accelerators.is_some())),
            accelerators,
            packed_ascii,
            packed,
        }
    }
}

impl AcceleratorList {
    /// Adds the accelerator that passes the most bytes and returns to `state`.
    fn add_best_cycle(&mut self, dfa: &Dfa<bool>, state: StateId) -> usize {
        let looping = self.bytes_of(dfa.loops(state));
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
