//! Writes a very small DFA as rows, which take less code than instructions do.

use automata_layout::compact::Op;

use super::matrix::Lettering;
use super::program::Program;
use crate::id::StateId;
use crate::plan::layout::{Cells, Compact, Tests, TransitionTable};

impl Program {
    /// `None` unless the letters are bytes, and all offsets and `labels` fit one.
    pub(super) fn of_rows(
        table: &TransitionTable,
        lettering: &Lettering,
        labels: &[Option<usize>],
    ) -> Option<Self> {
        if !lettering.letters.is_identity || !(1..128).contains(&table.states) {
            return None;
        }
        let dfa = lettering.dfa(table)?;
        let ranges = |state: StateId| {
            let (row, columns) = (dfa.row(state), &lettering.columns);
            let lasts =
                (0..row.len()).filter(move |&column| row.get(column + 1) != Some(&row[column]));
            lasts.map(move |column| (*columns[column].letters.end(), row[column]))
        };
        // The last pair of a row can stand for the head of one that has no label.
        let has_head = |state: StateId| state.index() == 0 || labels[state.index()].is_some();
        let (mut offsets, mut dead) = (Vec::new(), 0);
        for state in dfa.states() {
            dead += if has_head(state) { 2 } else { 0 };
            offsets.push(dead - 2);
            dead += 2 * ranges(state).count();
        }
        let operand =
            |to: StateId| u8::try_from(offsets.get(to.index()).copied().unwrap_or(dead)).ok();
        operand(StateId::DEAD)?;
        let mut bytes = Vec::new();
        for (state, label) in dfa.states().zip(labels) {
            let op = if dfa.moves(state).next().is_some() { Op::LABEL } else { Op::LAST_LABEL };
            if has_head(state) {
                bytes.extend([
                    label.map_or(Op::FAIL, |_| op),
                    u8::try_from(label.unwrap_or(0)).ok()?,
                ]);
            }
            for (last, to) in ranges(state) {
                bytes.extend([last, operand(to)?]);
            }
        }
        let form = Compact { width: 1, tests: Tests::Rows, has_defaults: false, has_copies: false };
        let cells = Cells { width: 1, bytes };
        Some(Self {
            table: TransitionTable { states: dead, classes: 0, cells, compact: Some(form) },
            offsets,
        })
    }
}
