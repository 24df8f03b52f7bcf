//! Collects the header and the tables of a plan.

use super::{Plan, Target, Tuning};
use crate::dfa::Dfa;
use crate::id::StateId;
use crate::{Error, Options, Place};

pub(super) struct Writer {
    plan: Plan,
    pub(super) tuning: Tuning,
    pub(super) for_speed: bool,
}

impl Writer {
    pub(super) fn new(options: &Options, tuning: &Tuning) -> Self {
        let plan = Plan { header: Vec::new(), tables: Vec::new(), techniques: Vec::new() };
        Self { plan, tuning: *tuning, for_speed: tuning.wants_speed(options) }
    }

    /// Numbers past `u32::MAX` only ever mean "no limit".
    pub(super) fn number(&mut self, number: usize) {
        self.plan
            .header
            .extend_from_slice(&u32::try_from(number).unwrap_or(u32::MAX).to_le_bytes());
    }

    /// Writes a flag, and returns it so that what it announces can follow.
    pub(super) fn flag(&mut self, flag: bool) -> bool {
        self.number(flag.into());
        flag
    }

    pub(super) fn bytes(&mut self, table: Vec<u8>) {
        if self.flag(!table.is_empty()) {
            self.plan.tables.push(table);
        }
    }

    /// Writes numbers in the fewest bytes each that hold them all.
    pub(super) fn cells(&mut self, cells: &[u32]) {
        let (mut rest, mut bits) = (cells, 0);
        while let [cell, tail @ ..] = rest {
            (rest, bits) = (tail, bits | *cell);
        }
        let width = match bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let mut table: Box<[u8]> = vec![0; cells.len() * width].into();
        let mut index = 0;
        while index < table.len() {
            table[index] = (cells[index / width] >> (index % width * 8)) as u8;
            index += 1;
        }
        self.number(width);
        self.bytes(table.into());
    }

    pub(super) fn cells_of(&mut self, cells: impl IntoIterator<Item = usize>) {
        self.cells(&cells.into_iter().map(|cell| cell as u32).collect::<Vec<_>>());
    }

    /// Writes the moves, one column a class. Ids then need no scaling, so small automata take one
    /// byte a move, and finding the column does not wait for the previous step.
    pub(super) fn grid<L>(&mut self, dfa: &Dfa<L>) {
        let (states, classes) = (dfa.state_count(), dfa.class_count);
        let mut cells: Box<[u32]> = [states as u32].repeat(dfa.next.len()).into();
        let mut index = 0;
        while index < cells.len() {
            if dfa.next[index].is_live() {
                cells[index % classes * states + index / classes] = dfa.next[index].0;
            }
            index += 1;
        }
        self.number(states);
        self.cells(&cells);
    }

    pub(super) fn mention(&mut self, technique: &'static str) {
        self.plan.techniques.push(technique);
    }

    pub(super) fn finish(self, options: &Options) -> Result<Plan, Error> {
        let size = self.plan.table_bytes();
        let shrink = if self.for_speed {
            "set `optimize = size`"
        } else {
            "use ASCII classes or shorter repeats"
        };
        if let Some(limit) = options.max_bytes.filter(|&limit| size > limit) {
            let cause =
                format!("the tables take {size} bytes, over the limit `max_bytes = {limit}`");
            let remedy = format!("{shrink}, or allow them with `max_bytes = {size}`");
            return Err(Error::limit(limit, cause, remedy).at(Place::Option("max_bytes")));
        }
        let limit = i16::MAX as usize;
        if self.tuning.target == Target::SixteenBit && size > limit {
            let cause = format!(
                "the tables take {size} bytes, and the limit on a 16-bit target is {limit}"
            );
            return Err(Error::limit(limit, cause, shrink));
        }
        Ok(self.plan)
    }
}

/// A state as the runtime numbers it: the dead state comes after the last.
pub(super) fn state_number<L>(dfa: &Dfa<L>, state: StateId) -> usize {
    state.index().min(dfa.state_count())
}
