//! Reads several parts of the input at once, each from a guessed state that is checked afterwards.

use automata_layout::membership::{LANES, TURN};

use super::scope::{Kernel, Scoped};
use crate::layout::{Lanes, State, Table};

/// How far before its lane a guess starts, so that it can fall into step with the input.
const RUN_UP: usize = 256;

/// A way to read a lane.
pub(super) trait LaneReader {
    /// The reader's own name for a state of the table, if it has one.
    fn enter(&self, state: State) -> Option<usize>;
    fn read(&self, state: usize, bytes: &[u8; TURN]) -> usize;
    fn leave(&self, state: usize) -> Option<State>;
}

/// How far the lanes got.
pub(super) struct Reach {
    pub(super) state: State,
    pub(super) len: usize,
    pub(super) guessed_right: bool,
}

impl Lanes {
    /// Each byte of `input` must be a letter of `table`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(
        &self,
        reader: &impl LaneReader,
        table: &Table,
        state: State,
        input: &[u8],
    ) -> Option<Reach> {
        let lane_len = input.len() / (LANES * TURN) * TURN;
        let mut lanes = [&input[..lane_len]; LANES];
        let mut guesses = [reader.enter(state)?; LANES];
        for lane in 1..LANES {
            lanes[lane] = &input[lane * lane_len..][..lane_len];
            let run_up = &lanes[lane - 1][lane_len.saturating_sub(RUN_UP)..];
            guesses[lane] = reader.enter(self.guess(table, state, run_up)).unwrap_or(guesses[0]);
        }

        let mut ends = guesses;
        for at in (0..lane_len / TURN).map(|turn| turn * TURN) {
            let bytes = |lane: usize| lanes[lane][at..].first_chunk();
            ends = [
                reader.read(ends[0], bytes(0)?),
                reader.read(ends[1], bytes(1)?),
                reader.read(ends[2], bytes(2)?),
                reader.read(ends[3], bytes(3)?),
            ];
        }
        let sound = (1..LANES).find(|&lane| ends[lane - 1] != guesses[lane]).unwrap_or(LANES);
        Some(Reach {
            state: reader.leave(ends[sound - 1])?,
            len: sound * lane_len,
            guessed_right: sound == LANES,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guess(&self, table: &Table, mut state: State, run_up: &[u8]) -> State {
        for &byte in run_up {
            let class = table.letters.of_byte(byte);
            state = table.grid.step(state, class);
            if !table.grid.is_live(state) {
                state = State(self.restarts.get(class.0));
            }
        }
        state
    }
}

impl LaneReader for Table {
    #[inline(always)]
    fn enter(&self, state: State) -> Option<usize> {
        Some(state.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, state: usize, bytes: &[u8; TURN]) -> usize {
        let mut state = State(state);
        for &byte in bytes {
            if !self.grid.is_live(state) {
                break;
            }
            state = self.grid.step(state, self.letters.of_byte(byte));
        }
        state.0
    }

    #[inline(always)]
    fn leave(&self, state: usize) -> Option<State> {
        Some(State(state))
    }
}

impl<K: Kernel> LaneReader for Scoped<'_, K> {
    #[inline(always)]
    fn enter(&self, state: State) -> Option<usize> {
        (state.0 < self.scope.covered).then_some(state.0)
    }

    #[inline(always)]
    fn read(&self, state: usize, bytes: &[u8; TURN]) -> usize {
        self.kernel.run_eight(state as u8, bytes).into()
    }

    #[inline(always)]
    fn leave(&self, state: usize) -> Option<State> {
        self.scope.outcome(self.table, state as u8)
    }
}
