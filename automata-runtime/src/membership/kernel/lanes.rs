//! Reads several parts of the input at once, each from a guessed state that is checked afterwards.

use automata_layout::membership::{CHUNK, LANES};

use super::symbols::Translator;
use crate::layout::{Lanes, Packed, State, Table};
use crate::policy::{Policy, Shared, shared};
use crate::table::tail;

/// How far the lanes got.
pub(super) struct Reach {
    pub(super) state: State,
    pub(super) len: usize,
    /// Whether each was guessed right, and read to its end.
    pub(super) is_whole: bool,
}

impl Lanes {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn run(
        &self,
        translator: impl Translator,
        packed: &Packed,
        table: &Table,
        state: State,
        input: &[u8],
    ) -> Reach {
        let lane_len = input.len() / (LANES * CHUNK) * CHUNK;
        let guesses = guesses::<Shared<true>>(self, table, state, input, lane_len);
        let guesses = guesses.map(|guess| if guess.0 < packed.covered { guess } else { state });
        let (mut ends, mut columns) = (guesses, [[0; CHUNK]; LANES]);
        for read in (0..lane_len).step_by(CHUNK) {
            let mut is_packed = true;
            for (lane, columns) in columns.iter_mut().enumerate() {
                is_packed &=
                    translator.pack(packed, tail(input, lane * lane_len + read), columns).is_some();
            }
            match if is_packed { packed.steps(ends, &columns) } else { None } {
                Some(next) => ends = next,
                None => return Reach { state: ends[0], len: read, is_whole: false },
            }
        }
        let sound = (1..LANES).find(|&lane| ends[lane - 1] != guesses[lane]).unwrap_or(LANES);
        Reach { state: ends[sound - 1], len: sound * lane_len, is_whole: sound == LANES }
    }
}

shared!(
    /// Each guess but the first starts a chunk before its lane, so that it can fall into step with the input.
    #[by_width(table.letters, table.transitions)]
    fn guesses<P: Policy>(
        lanes: &Lanes,
        table: &Table,
        state: State,
        input: &[u8],
        lane_len: usize,
    ) -> [State; LANES] {
        let mut guesses = [state; LANES];
        for before in (1..=CHUNK.min(lane_len)).rev() {
            for (lane, guess) in guesses.iter_mut().enumerate().skip(1) {
                let class = table.letters.of_byte(input[lane * lane_len - before]);
                *guess = table.transitions.step_any::<P>(*guess, class);
                if !table.transitions.is_live(*guess) {
                    *guess = State(lanes.restarts.get(class.0));
                }
            }
        }
        guesses
    }
);
