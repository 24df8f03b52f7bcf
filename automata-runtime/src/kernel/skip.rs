//! Passes over the bytes that bring a state back to itself.

use super::ByteSet;
use crate::table::{Cells, Reader};

/// The skips of one automaton, numbered from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Skips {
    /// The bytes that end each skip.
    stops: &'static [u8],
    /// After how many bytes each skip is back in its state. Empty if that is always 1.
    periods: Cells,
}

impl Skips {
    pub(crate) const fn read(reader: &mut Reader<'_>) -> Self {
        Self { stops: reader.bytes(), periods: reader.cells() }
    }

    /// How much of `input` the skip with this number passes over. Number 0 passes nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn length(&self, number: usize, input: &[u8]) -> usize {
        let Some(index) = number.checked_sub(1) else { return 0 };
        let run = ByteSet::nth(self.stops, index).map_or(0, |stops| stops.distance_to(input));
        match self.periods.get(index) {
            0 | 1 => run,
            period => run - run % period,
        }
    }
}
