//! Lays out the tables that every matcher walks.

mod common;
mod letters;
mod to_bytes;

pub use self::common::CommonTable;
pub(super) use self::letters::over_bytes_if_ascii;
pub(super) use self::to_bytes::for_table;
use super::layout::{Cells, Letters, State, Table, TransitionTable};
use crate::automata::Dfa;
use crate::id::StateId;
use crate::letters::Partition;

impl Cells {
    /// Stores numbers in the fewest bytes each that hold them all.
    pub(super) fn new(cells: &[u32]) -> Self {
        Self::with_room_for(0, cells)
    }

    /// Stores numbers in the narrowest cells that could also hold `number`.
    pub(super) fn with_room_for(number: u32, cells: &[u32]) -> Self {
        let (mut rest, mut bits) = (cells, number);
        while let [cell, tail @ ..] = rest {
            (rest, bits) = (tail, bits | *cell);
        }
        let width = match bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let mut bytes: Box<[u8]> = vec![0; cells.len() * width].into();
        let mut index = 0;
        while index < bytes.len() {
            bytes[index] = (cells[index / width] >> (index % width * 8)) as u8;
            index += 1;
        }
        Self { width, bytes: bytes.into() }
    }

    pub(super) fn empty() -> Self {
        Self::new(&[])
    }

    pub(super) fn of(cells: impl IntoIterator<Item = usize>) -> Self {
        Self::new(&cells.into_iter().map(|cell| cell as u32).collect::<Vec<_>>())
    }

    /// The runtime reads 0 where there is no cell.
    pub(super) fn unless_zeros(self) -> Self {
        if self.bytes.iter().all(|&byte| byte == 0) { Self::empty() } else { self }
    }

    /// The cell at `index`, or 0 if there is none.
    pub(super) fn get(&self, index: usize) -> usize {
        let (bytes, first) = (self.bytes.as_slice(), index * self.width);
        let (mut number, mut at) =
            (0, if first < bytes.len() { first + self.width } else { first });
        while at > first {
            at -= 1;
            number = number << 8 | bytes[at] as usize;
        }
        number
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        (0..self.bytes.len() / self.width).map(|index| self.get(index))
    }

    /// The start of a DFA for each context.
    pub(super) fn starts<L>(dfa: &Dfa<L>) -> Self {
        Self::of(dfa.starts.iter().map(|&start| state_number(dfa, start)))
    }
}

impl TransitionTable {
    pub(super) fn new<L>(dfa: &Dfa<L>) -> Self {
        let (states, classes) = (dfa.state_count(), dfa.class_count);
        let mut cells: Box<[u32]> = [states as u32].repeat(dfa.next.len()).into();
        let mut index = 0;
        while index < cells.len() {
            if dfa.next[index].is_live() {
                cells[index % classes * states + index / classes] = dfa.next[index].0;
            }
            index += 1;
        }
        Self { states, classes, cells: Cells::new(&cells), compact: None }
    }
}

impl Table {
    pub(super) fn new<L>(dfa: &Dfa<L>, partition: &Partition, for_speed: bool) -> Self {
        let start = State(state_number(dfa, dfa.start()));
        Self {
            letters: Letters::new(partition, for_speed),
            transitions: TransitionTable::new(dfa),
            start,
        }
    }
}

/// A state as the runtime numbers it: the dead state comes after the last.
pub(super) fn state_number<L>(dfa: &Dfa<L>, state: StateId) -> usize {
    state.index().min(dfa.state_count())
}
