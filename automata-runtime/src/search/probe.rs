//! Runs the DFA of a look-around, away from a position.

use automata_layout::simulation::Probe;

use crate::layout::{Cells, Class, Letters};

/// The probes of a simulation, and what they read.
pub(super) struct Probes<'a> {
    pub(super) cells: Cells,
    pub(super) letters: &'a Letters,
    pub(super) haystack: &'a [u8],
}

impl Probes<'_> {
    /// Whether the probe whose cells begin at `first` lets a thread pass at `at`.
    pub(super) const fn holds(&self, first: usize, at: usize) -> bool {
        let is_backward = self.cells.get(first + Probe::IS_BACKWARD) != 0;
        let mut row = self.cells.get(first + Probe::ROWS + self.step(at, false).0);
        let (mut here, mut lead) = (at, self.cells.get(first + Probe::LEAD).wrapping_sub(1));
        while lead > 0 && row > Probe::HOLDS {
            let (column, further) = self.step(here, !is_backward);
            (here, lead) = (further, if column == Probe::END { 0 } else { lead - 1 });
        }
        let mut is_marked = false;
        while row > Probe::HOLDS {
            let mut column = Probe::MARKER;
            if is_marked || (if is_backward { here > at } else { here < at }) {
                (column, here) = self.step(here, is_backward);
            } else {
                is_marked = true;
            }
            row = self.cells.get(row + column);
        }
        row == Probe::HOLDS
    }

    /// The column of the letter on one side of `at`, and the position beyond it.
    const fn step(&self, at: usize, is_backward: bool) -> (usize, usize) {
        let letter = match is_backward {
            true => self.letters.before(self.haystack, at),
            false => self.letters.at_out_of_line(self.haystack, at),
        };
        match letter {
            Some((Class(class), len)) => {
                (Probe::CLASSES + class, if is_backward { at - len } else { at + len })
            }
            None => (Probe::END, at),
        }
    }
}
