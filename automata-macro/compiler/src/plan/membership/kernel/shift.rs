//! The rows of the shift kernel, for bytes and for two-byte characters.

use automata_layout::membership::{SHIFT_FIELD_BITS, SHIFT_STATES, pair_index};

use super::view::View;
use crate::letters::TWO_BYTE_END;
use crate::plan::layout::{Pairs, Shift, array};

/// So that any `u8` can index them unchecked.
const PAIR_ROWS: usize = 256;

impl Shift {
    pub(super) fn new(view: &View) -> Option<Self> {
        (view.width() <= SHIFT_STATES).then(|| Self {
            rows: array([pack(&view.identity()), view.by_byte(pack)].concat()),
            pairs: pairs(view),
        })
    }
}

fn pack(column: &[u8]) -> Vec<u8> {
    let position = |state: u8| u64::from(state * SHIFT_FIELD_BITS);
    let fields = column.iter().zip(0..).map(|(&to, from)| position(to) << position(from));
    fields.sum::<u64>().to_le_bytes().to_vec()
}

fn pairs(view: &View) -> Option<Pairs> {
    // Row 0, which overlong spellings get, kills every state.
    let mut rows = vec![pack(&vec![view.covered as u8; view.width()])];
    let mut row_of_char = vec![0; TWO_BYTE_END as usize];
    for (run, column) in &view.two_byte_runs {
        let row = pack(column);
        let number = rows.iter().position(|known| *known == row).unwrap_or(rows.len());
        rows.extend((number == rows.len()).then_some(row));
        for code in run.clone() {
            row_of_char[pair_index((code >> 6 | (code & 0x3F) << 8) as u16)] = number as u8;
        }
    }
    (2..=PAIR_ROWS).contains(&rows.len()).then(|| {
        rows.resize(PAIR_ROWS, vec![0; 8]);
        let rows = array([pack(&view.identity()), rows.concat()].concat());
        Pairs { row_of_char: array(row_of_char), rows }
    })
}
