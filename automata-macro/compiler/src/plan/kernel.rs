//! Chooses the kernel that reads the input of a `Dfa`, and builds its tables.

use super::Target;
use super::view::View;
use super::writer::Writer;
use crate::letter_set::TWO_BYTE_END;

/// Ten fields of six bits fill a `u64`.
pub(super) const SHIFT_STATES: usize = 10;
/// So that any `u8` can index them unchecked.
const PAIR_ROWS: usize = 256;
/// Larger tables would crowd the input out of the first-level cache. Padding is never read.
const MAX_TABLE_BYTES: usize = 20 << 10;
/// Lets the runtime index any column by any `u8` without a check.
const COLUMN_PADDING: usize = 256;

/// A way to read bytes. The runtime knows each by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KernelKind {
    /// The plain table: one load a letter.
    Walk = 0,
    /// A row of the table fits a register, so a step is a shift.
    Shift = 1,
    /// Two bytes a load.
    Stride2 = 2,
    /// Four bytes a load.
    Stride4 = 3,
    /// A column for each byte, which takes the fewest instructions on a small CPU.
    Direct = 4,
}

pub(super) fn fits(view: &View, kind: KernelKind) -> bool {
    let strides = |letters| {
        view.columns.len().saturating_pow(letters).saturating_mul(view.width()) <= MAX_TABLE_BYTES
    };
    match kind {
        KernelKind::Walk => false,
        KernelKind::Shift => view.width() <= SHIFT_STATES,
        KernelKind::Stride2 => strides(2),
        KernelKind::Stride4 => strides(4),
        KernelKind::Direct => view.width() * 256 <= MAX_TABLE_BYTES,
    }
}

/// Returns the kernel and the view that it chose, unless that is the walk.
pub(super) fn write<'v>(views: &'v [View], out: &mut Writer) -> Option<(KernelKind, &'v View)> {
    use KernelKind::{Direct, Shift, Stride2, Stride4, Walk};
    let preferences: &[KernelKind] = match (&out.tuning.kernel, out.tuning.target) {
        (Some(forced), _) => &[*forced],
        (None, Target::Hosted) => &[Shift, Stride4, Stride2],
        (None, Target::Hosted32 | Target::BareMetal) => &[Direct],
        (None, Target::SixteenBit) => &[],
    };
    let choice = preferences
        .iter()
        .find_map(|&kind| Some((kind, views.iter().find(|view| fits(view, kind))?)));
    let Some((kind, view)) = choice else {
        out.number(Walk as usize);
        out.mention("walk");
        return None;
    };
    out.number(kind as usize);
    out.mention(["walk", "shift", "stride of 2", "stride of 4", "direct"][kind as usize]);
    view.write_scope(out);
    match kind {
        Shift => write_shift(view, out),
        Stride2 => write_stride(view, 2, out),
        Stride4 => write_stride(view, 4, out),
        Direct | Walk => write_direct(view, out),
    }
    choice
}

fn write_shift(view: &View, out: &mut Writer) {
    out.bytes([pack(&view.identity()), view.by_byte(pack)].concat());
    write_pairs(view, out);
}

fn pack(column: &[u8]) -> Vec<u8> {
    let fields = column.iter().enumerate().map(|(from, &to)| (u64::from(to) * 6) << (from * 6));
    fields.sum::<u64>().to_le_bytes().to_vec()
}

/// Shift rows for the two-byte characters.
fn write_pairs(view: &View, out: &mut Writer) {
    // Row 0, which overlong spellings get, kills every state.
    let mut rows = vec![pack(&vec![view.covered as u8; view.width()])];
    let mut row_of_char = vec![0; TWO_BYTE_END as usize];
    for (run, column) in &view.two_byte_runs {
        let row = pack(column);
        let number = rows.iter().position(|known| *known == row).unwrap_or(rows.len());
        rows.extend((number == rows.len()).then_some(row));
        for spelling in run.clone().map(|code| (code as usize >> 6) | (code as usize & 0x3F) << 8) {
            row_of_char[(spelling ^ spelling >> 3) & 0x7FF] = number as u8;
        }
    }
    if out.flag((2..=PAIR_ROWS).contains(&rows.len())) {
        out.mention("two-byte shift");
        rows.resize(PAIR_ROWS, vec![0; 8]);
        out.bytes(row_of_char);
        out.bytes([pack(&view.identity()), rows.concat()].concat());
    }
}

fn write_direct(view: &View, out: &mut Writer) {
    // A shift costs nothing in an ARM add, and narrow columns cost little to widen.
    let width = Some(view.width().next_power_of_two()).filter(|&width| width <= 16);
    let width = width.unwrap_or(view.width());
    let mut table = view.by_byte(|column| [column, &vec![0; width - column.len()]].concat());
    table.extend_from_slice(&[0; COLUMN_PADDING]);
    out.number(view.covered);
    out.number(width);
    out.bytes(table);
}

/// The identity, a column for each sequence of `letters` classes, and the single columns for what is
/// left over. Adding up one entry from each position's map gives the offset of a column.
pub(super) fn write_stride(view: &View, letters: u32, out: &mut Writer) {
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
    out.bytes(maps);
    let mut columns = [view.identity(), table, singles].concat();
    columns.resize(columns.len().next_power_of_two() + COLUMN_PADDING, 0);
    out.bytes(columns);
}
