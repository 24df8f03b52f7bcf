//! Chooses the kernel that reads the input of a `Dfa`, and builds its tables.

use super::Target;
use super::writer::Writer;
use crate::dfa::Dfa;
use crate::interner::Interner;
use crate::letter_set::{ASCII_END, Unit};
use crate::partition::Partition;

/// Ten fields of six bits fill a `u64`.
const SHIFT_STATES: usize = 10;
/// Larger tables would crowd the input out of the first-level cache.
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

/// A DFA as kernels see it: over bytes, with states that fit a `u8`.
///
/// After the `covered` states come the dead state and, if `ascii_only`, one that means "this input
/// needs the full table".
pub(super) struct View {
    pub(super) covered: usize,
    pub(super) ascii_only: bool,
    column_of_byte: Vec<usize>,
    columns: Vec<Vec<u8>>,
}

impl View {
    /// The views that exist, the one that covers all input first.
    pub(super) fn all(dfa: &Dfa<bool>, partition: &Partition, outer_states: usize) -> Vec<Self> {
        let reads_wide = partition
            .runs_in(ASCII_END..partition.unit.end())
            .any(|(_, class)| class.index() < dfa.class_count);
        let full = (partition.unit == Unit::Byte).then_some((dfa.state_count(), false));
        let ascii = reads_wide.then_some((outer_states, true));
        let fitting = full
            .into_iter()
            .chain(ascii)
            .filter(|&(covered, _)| covered + 1 < usize::from(u8::MAX));
        fitting
            .map(|(covered, ascii_only)| Self::new(dfa, partition, covered, ascii_only))
            .collect()
    }

    fn new(dfa: &Dfa<bool>, partition: &Partition, covered: usize, ascii_only: bool) -> Self {
        let (dead, escape) = (covered as u32, covered as u32 + 1);
        let sinks = &[dead, escape][..1 + usize::from(ascii_only)];
        let mut columns = Interner::new();
        let mut add = |target: &dyn Fn(usize) -> u32| {
            let column: Vec<u32> = (0..covered).map(target).chain(sinks.iter().copied()).collect();
            columns.intern(&column) as usize
        };

        let mut column_of_class = vec![None; partition.class_count()];
        let mut column_of_byte = Vec::new();
        for (run, class) in partition.runs_in(0..if ascii_only { ASCII_END } else { 256 }) {
            let column = *column_of_class[class.index()].get_or_insert_with(|| {
                add(&|state| match (class.index() < dfa.class_count)
                    .then(|| dfa.next[state * dfa.class_count + class.index()])
                {
                    Some(to) if to.index() < covered => to.0,
                    Some(to) if to.is_live() => escape,
                    _ => dead,
                })
            });
            column_of_byte.resize(run.end as usize, column);
        }
        if ascii_only {
            column_of_byte.resize(256, add(&|_| escape));
        }
        let narrowed =
            |column| columns.get(column as u32).iter().map(|&state| state as u8).collect();
        Self {
            covered,
            ascii_only,
            column_of_byte,
            columns: (0..columns.len()).map(narrowed).collect(),
        }
    }

    /// The number of states, those that never leave included.
    pub(super) fn width(&self) -> usize {
        self.covered + 1 + usize::from(self.ascii_only)
    }

    /// The column that changes no state.
    fn identity(&self) -> Vec<u8> {
        (0..self.width() as u8).collect()
    }

    pub(super) fn write_scope(&self, out: &mut Writer) {
        out.number(self.covered);
        out.flag(self.ascii_only);
    }

    /// For each byte, its column as `encode` spells it.
    pub(super) fn by_byte(&self, encode: impl Fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
        let encoded: Vec<Vec<u8>> = self.columns.iter().map(|column| encode(column)).collect();
        let mut table = Vec::new();
        self.column_of_byte.iter().for_each(|&column| table.extend_from_slice(&encoded[column]));
        table
    }

    fn fits(&self, kind: KernelKind) -> bool {
        let strides = |letters| {
            self.columns.len().saturating_pow(letters).saturating_mul(self.width())
                <= MAX_TABLE_BYTES
        };
        match kind {
            KernelKind::Walk => false,
            KernelKind::Shift => self.width() <= SHIFT_STATES,
            KernelKind::Stride2 => strides(2),
            KernelKind::Stride4 => strides(4),
            KernelKind::Direct => self.width() * 256 <= MAX_TABLE_BYTES,
        }
    }
}

pub(super) fn write(views: &[View], out: &mut Writer) {
    use KernelKind::{Direct, Shift, Stride2, Stride4, Walk};
    let preferences: &[KernelKind] = match (&out.tuning.kernel, out.tuning.target) {
        (Some(forced), _) => &[*forced],
        (None, Target::Hosted) => &[Shift, Stride4, Stride2],
        (None, Target::Hosted32 | Target::BareMetal) => &[Direct],
        (None, Target::SixteenBit) => &[],
    };
    let choice = preferences
        .iter()
        .find_map(|&kind| Some((kind, views.iter().find(|view| view.fits(kind))?)));
    let Some((kind, view)) = choice else {
        out.number(Walk as usize);
        return out.mention("walk");
    };
    out.number(kind as usize);
    view.write_scope(out);
    match kind {
        Shift => write_shift(view, out),
        Stride2 => write_stride(view, 2, out),
        Stride4 => write_stride(view, 4, out),
        Direct | Walk => write_direct(view, out),
    }
}

fn write_shift(view: &View, out: &mut Writer) {
    out.mention("shift");
    let pack = |column: &[u8]| {
        let fields = column.iter().enumerate().map(|(from, &to)| (u64::from(to) * 6) << (from * 6));
        fields.sum::<u64>().to_le_bytes().to_vec()
    };
    out.bytes([pack(&view.identity()), view.by_byte(pack)].concat());
}

fn write_direct(view: &View, out: &mut Writer) {
    out.mention("direct");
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
fn write_stride(view: &View, letters: u32, out: &mut Writer) {
    out.mention(if letters == 2 { "stride of 2" } else { "stride of 4" });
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
    out.bytes([&view.identity()[..], &table, &singles, &[0; COLUMN_PADDING]].concat());
}
