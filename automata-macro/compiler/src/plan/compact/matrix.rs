//! A dense table, read back as the rows from which a program is written.

use std::ops::RangeInclusive;

use crate::automata::Dfa;
use crate::id::StateId;
use crate::plan::layout::{Cells, Class, Letters, TransitionTable};

/// A larger table would take too long to rewrite, and its program would hardly fit two-byte operands.
const MAX_CELLS: usize = 1 << 20;

/// Letters of a program, which the dense table reads as one class.
#[derive(Clone)]
pub(super) struct Column {
    pub(super) letters: RangeInclusive<u8>,
    pub(super) class: Class,
}

/// What the letters of a program are.
pub(crate) struct Lettering {
    /// The map to them from the input.
    pub(super) letters: Letters,
    /// In rising order, without gaps.
    pub(super) columns: Vec<Column>,
}

impl Lettering {
    /// The letters are the classes, if those fit a byte.
    pub(super) fn of_classes(letters: &Letters) -> Option<Self> {
        let wide = letters.wide.iter().flat_map(|wide| wide.classes.iter().chain([wide.invalid.0]));
        let last = letters.bytes.iter().chain(wide).fold(letters.other.0, usize::max);
        let column = |class: u8| Column { letters: class..=class, class: Class(class.into()) };
        let columns = (0..=u8::try_from(last).ok()?).map(column).collect();
        Some(Self { letters: letters.clone(), columns })
    }

    /// The letters are the bytes of the input, which takes no map. Characters cannot be read so.
    pub(super) fn of_bytes(letters: &Letters) -> Option<Self> {
        if letters.wide.is_some() {
            return None;
        }
        let mut classes = [letters.other; 256];
        for (class, stored) in classes[letters.first.into()..].iter_mut().zip(letters.bytes.iter())
        {
            *class = Class(stored);
        }
        let mut columns: Vec<Column> = Vec::new();
        for (byte, class) in (0..=u8::MAX).zip(classes) {
            match columns.last_mut().filter(|column| column.class == class) {
                Some(column) => column.letters = *column.letters.start()..=byte,
                None => columns.push(Column { letters: byte..=byte, class }),
            }
        }
        Some(Self { letters: Letters::identity(), columns })
    }

    /// The DFA of a table over these columns, unless it is too large.
    pub(super) fn dfa(&self, table: &TransitionTable) -> Option<Dfa<()>> {
        let state =
            |number| if number < table.states { StateId::new(number) } else { StateId::DEAD };
        let next = self.rows(table, &table.cells, table.states)?.into_iter().map(state).collect();
        let labels = vec![(); table.states].into();
        Some(Dfa { class_count: self.columns.len(), next, labels, starts: Vec::new() })
    }

    /// Reads `cells`, of which each move of `table` has one, state by state. Moves that it omits get `blank`.
    pub(super) fn rows(
        &self,
        table: &TransitionTable,
        cells: &Cells,
        blank: usize,
    ) -> Option<Vec<usize>> {
        let (states, width) = (table.states, self.columns.len());
        let mut rows = vec![blank; Some(states * width).filter(|&cells| cells <= MAX_CELLS)?];
        for (column, Column { class, .. }) in self.columns.iter().enumerate() {
            for state in 0..if class.0 < table.classes { states } else { 0 } {
                rows[state * width + column] = cells.get(class.0 * states + state);
            }
        }
        Some(rows)
    }
}
