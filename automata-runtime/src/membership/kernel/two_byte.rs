//! The walk over characters, with a tight loop for words in Cyrillic, Greek, Hebrew, Arabic and the
//! other scripts that take two bytes a letter.

use crate::layout::{State, Table};
use crate::table::tail;

/// Gives the answer of [`Table::walk`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn walk<'i>(table: &Table, mut state: State, mut input: &'i [u8]) -> (State, &'i [u8]) {
    let Table { letters, grid, .. } = table;
    loop {
        while let Some((pair, rest)) = input.split_first_chunk() {
            let Some(class) = letters.of_pair(*pair) else { break };
            if !grid.is_live(state) {
                return (state, &[]);
            }
            (state, input) = (grid.step(state, class), rest);
        }
        if input.is_empty() || !grid.is_live(state) {
            return (state, &[]);
        }
        let Some((class, len)) = letters.complete_at(input, 0) else { return (state, input) };
        (state, input) = (grid.step(state, class), tail(input, len));
    }
}
