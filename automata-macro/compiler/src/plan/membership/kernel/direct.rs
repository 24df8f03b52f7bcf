//! A column for each byte.

use automata_layout::membership::COLUMN_PADDING;

use super::view::{MAX_TABLE_BYTES, View};
use crate::plan::layout::Direct;

impl Direct {
    pub(super) fn new(view: &View) -> Option<Self> {
        // A shift costs nothing in an ARM add, and narrow columns cost little to widen.
        let width =
            if view.width() <= 16 { view.width().next_power_of_two() } else { view.width() };
        (width * 256 <= MAX_TABLE_BYTES).then(|| {
            let mut columns =
                view.by_byte(|column| [column, &vec![0; width - column.len()]].concat());
            columns.extend_from_slice(&[0; COLUMN_PADDING]);
            Self { first_sink: view.covered, width, columns }
        })
    }
}
