//! A column for each sequence of a few classes.

use automata_layout::membership::COLUMN_PADDING;

use super::view::View;
use crate::plan::layout::Stride;

impl Stride {
    pub(super) fn new(view: &View, letters: u32, max_bytes: usize) -> Option<Self> {
        if view.columns.len().saturating_pow(letters).saturating_mul(view.width()) > max_bytes {
            return None;
        }
        let singles = view.columns.concat();
        let mut table = singles.clone();
        for _ in 1..letters {
            let mut longer = table.repeat(view.columns.len()).into_boxed_slice();
            let mut index = 0;
            for last in &view.columns {
                let (last, end) = (last.as_slice(), index + table.len());
                while index < end {
                    longer[index] = last[longer[index] as usize];
                    index += 1;
                }
            }
            table = longer.into();
        }

        let mut maps = Vec::new();
        let width = view.width();
        let scale = |position| {
            (if position == 0 { width } else { 0 }, width * view.columns.len().pow(position))
        };
        for (base, scale) in (0..letters).map(scale).chain([(width + table.len(), width)]) {
            maps.extend_from_slice(&[0, 0]);
            view.column_of_byte.iter().for_each(|column| {
                maps.extend_from_slice(&((base + column * scale) as u16).to_le_bytes())
            });
        }
        let mut columns = [view.identity(), table, singles].concat();
        columns.resize(columns.len().next_power_of_two() + COLUMN_PADDING, 0);
        Some(Self { maps, columns })
    }
}
