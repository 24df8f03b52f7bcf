//! Walks several parts of the input at once, each from a guessed state that is checked afterwards.

use crate::table::{Cells, Grid, Letters, Reader, State, Table};

const LANES: usize = 4;
/// How far before its lane a guess starts, so that it can fall into step with the input.
const RUN_UP: usize = 256;

/// Only for tables whose letters are bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lanes {
    pub(super) min_len: usize,
    /// For each class, a state that it often leads to.
    restarts: Cells,
}

impl Lanes {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Self {
        Self { min_len: reader.number(), restarts: reader.cells() }
    }

    /// Returns a state, the length of the input that leads to it, and whether every guess held.
    pub(super) fn run(&self, table: &Table, state: State, input: &[u8]) -> (State, usize, bool) {
        let lane_len = input.len() / LANES;
        let lanes: [&[u8]; LANES] =
            core::array::from_fn(|lane| &input[lane * lane_len..][..lane_len]);
        let guesses: [State; LANES] = core::array::from_fn(|lane| match lane {
            0 => state,
            _ => self.guess(table, state, &lanes[lane - 1][lane_len.saturating_sub(RUN_UP)..]),
        });
        let ends = walk_all(table, guesses, lanes);
        let sound = (1..LANES).find(|&lane| ends[lane - 1] != guesses[lane]).unwrap_or(LANES);
        (ends[sound - 1], sound * lane_len, sound == LANES)
    }

    fn guess(&self, table: &Table, state: State, run_up: &[u8]) -> State {
        run_up.iter().fold(state, |state, &byte| {
            let class = table.letters.of_byte(byte);
            let next = table.grid.step(state, class);
            if table.grid.is_live(next) { next } else { State(self.restarts.get(class.0)) }
        })
    }
}

/// Gives the loop its cell widths as constants, in the common cases.
fn walk_all(table: &Table, states: [State; LANES], lanes: [&[u8]; LANES]) -> [State; LANES] {
    let letters = table.letters.as_full_byte_map();
    match (letters, table.grid.with_width::<1>(), table.grid.with_width::<2>()) {
        (Some(letters), Some(grid), _) => walk_side_by_side(letters, grid, states, lanes),
        (Some(letters), _, Some(grid)) => walk_side_by_side(letters, grid, states, lanes),
        _ => walk_side_by_side(table.letters, table.grid, states, lanes),
    }
}

#[inline(always)]
fn walk_side_by_side(
    letters: Letters,
    grid: Grid,
    mut states: [State; LANES],
    lanes: [&[u8]; LANES],
) -> [State; LANES] {
    let [a, b, c, d] = lanes;
    for (((&a, &b), &c), &d) in a.iter().zip(b).zip(c).zip(d) {
        for (state, byte) in states.iter_mut().zip([a, b, c, d]) {
            *state = grid.step(*state, letters.of_byte(byte));
        }
    }
    states
}
