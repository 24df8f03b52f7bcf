//! A DFA as the kernels see it.

use std::ops::Range;

use automata_layout::membership::SHIFT_STATES;

use crate::automata::Dfa;
use crate::id::ClassId;
use crate::interner::Interner;
use crate::letters::{ASCII_END, Partition, TWO_BYTE_END, Unit};
use crate::plan::layout::Scope;
use crate::plan::table::state_number;

/// Leaves room in a `u8` for the two states that never leave.
pub(crate) const MAX_COVERED: usize = 253;
/// Larger tables would crowd the input out of the first-level cache. Padding is never read.
pub(crate) const MAX_TABLE_BYTES: usize = 20 << 10;

/// A DFA over bytes, with states that fit a `u8`.
///
/// After the `covered` states come the dead state and, if `ascii_only`, one that means "this input
/// needs the full table".
pub(crate) struct View {
    pub(crate) covered: usize,
    pub(super) ascii_only: bool,
    pub(super) column_of_byte: Vec<usize>,
    pub(super) columns: Vec<Vec<u8>>,
    /// The runs of two-byte characters, each with its column, if they are decoded and the DFA is
    /// small enough to shift.
    pub(super) two_byte_runs: Vec<(Range<u32>, Vec<u8>)>,
}

impl View {
    /// The views that exist, the one that covers all input first.
    pub(crate) fn all(dfa: &Dfa<bool>, partition: &Partition, outer_states: usize) -> Vec<Self> {
        let reads_wide = partition
            .runs_in(ASCII_END..partition.unit.end())
            .any(|(_, class)| class.index() < dfa.class_count);
        let full = (partition.unit == Unit::Byte).then_some((dfa.state_count(), false));
        let ascii = reads_wide.then_some((outer_states, true));
        let fitting = full.into_iter().chain(ascii).filter(|&(covered, _)| covered <= MAX_COVERED);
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
        let mut two_byte_runs = Vec::new();
        if partition.unit == Unit::Char && covered == dfa.state_count() && covered < SHIFT_STATES {
            let column = |class: ClassId| {
                let target = |state| {
                    dfa.row(state).get(class.index()).map_or(covered, |&to| state_number(dfa, to))
                        as u8
                };
                dfa.states().map(target).chain(sinks.iter().map(|&sink| sink as u8)).collect()
            };
            two_byte_runs.extend(
                partition.runs_in(ASCII_END..TWO_BYTE_END).map(|(run, class)| (run, column(class))),
            );
        }
        let narrowed =
            |column| columns.get(column as u32).iter().map(|&state| state as u8).collect();
        Self {
            covered,
            ascii_only,
            column_of_byte,
            two_byte_runs,
            columns: (0..columns.len()).map(narrowed).collect(),
        }
    }

    /// The number of states, those that never leave included.
    pub(super) fn width(&self) -> usize {
        self.covered + 1 + usize::from(self.ascii_only)
    }

    /// The column that changes no state.
    pub(super) fn identity(&self) -> Vec<u8> {
        (0..self.width() as u8).collect()
    }

    pub(super) fn scope(&self) -> Scope {
        Scope { covered: self.covered, ascii_only: self.ascii_only }
    }

    /// For each byte, its column as `encode` spells it.
    pub(super) fn by_byte(&self, encode: impl Fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
        let encoded: Vec<Vec<u8>> = self.columns.iter().map(|column| encode(column)).collect();
        let mut table = Vec::new();
        self.column_of_byte.iter().for_each(|&column| table.extend_from_slice(&encoded[column]));
        table
    }

    /// A view with the same columns, of a DFA whose classes are those columns.
    pub(super) fn with_moves_of<L>(&self, dfa: &Dfa<L>) -> Option<Self> {
        let covered = Some(dfa.state_count()).filter(|&states| states <= MAX_COVERED)?;
        let (dead, escape) = (covered as u8, covered as u8 + 1);
        let column = |class: usize| {
            let escapes = self.ascii_only && self.column_of_byte[usize::from(u8::MAX)] == class;
            let target = |state| {
                if escapes { escape } else { state_number(dfa, dfa.row(state)[class]) as u8 }
            };
            dfa.states()
                .map(target)
                .chain([dead])
                .chain(self.ascii_only.then_some(escape))
                .collect()
        };
        let columns = (0..self.columns.len()).map(column).collect();
        Some(Self {
            covered,
            columns,
            column_of_byte: self.column_of_byte.clone(),
            two_byte_runs: Vec::new(),
            ..*self
        })
    }
}
