//! Finds the classes of many bytes at once, and then takes one step for every few of them.

use automata_layout::membership::{CHUNK, MAX_JOINS, SHUFFLE_STATES};

use super::symbols::{ByteByByte, Columns, Translator};
use crate::layout::{Pace, Packed, State, Table};
use crate::table::tail;
use crate::vector::simd::{self, Simd, Task};

impl Packed {
    /// Reads whole chunks from the start of `block`, and returns the state and the length read. It stops before
    /// a chunk that has a foreign byte or that leaves the covered states.
    pub(super) fn advance(
        &self,
        table: &Table,
        state: State,
        block: &[u8],
        patience: &mut u32,
    ) -> (State, usize) {
        if state.0 >= self.covered {
            return (state, 0);
        }
        simd::run(Advance { packed: self, table, state, block, patience })
    }

    /// How many a chunk has.
    #[inline(always)]
    pub(super) fn symbols(&self) -> usize {
        CHUNK >> self.joins.min(MAX_JOINS)
    }

    /// Takes some states through a chunk each, if they all stay covered.
    #[inline(always)]
    pub(super) fn steps<const N: usize>(
        &self,
        states: [State; N],
        columns: &[Columns; N],
    ) -> Option<[State; N]> {
        match self.transitions.cells.width {
            1 => self.steps_over::<1, N>(states, columns),
            2 => self.steps_over::<2, N>(states, columns),
            _ => None,
        }
    }

    #[inline(never)]
    fn steps_over<const WIDTH: usize, const N: usize>(
        &self,
        states: [State; N],
        columns: &[Columns; N],
    ) -> Option<[State; N]> {
        let (mut states, covered) = (states.map(|state| state.0 as u32), self.covered as u32);
        for symbol in 0..self.symbols() {
            for (state, columns) in states.iter_mut().zip(columns) {
                let next =
                    self.transitions.cells.at(WIDTH, columns[symbol].wrapping_add(*state))?;
                *state = Some(next as u32).filter(|&next| next < covered)?;
            }
        }
        Some(states.map(|state| State(state as usize)))
    }
}

struct Advance<'a> {
    packed: &'a Packed,
    table: &'a Table,
    state: State,
    block: &'a [u8],
    patience: &'a mut u32,
}

impl Task for Advance<'_> {
    type Output = (State, usize);

    #[cfg_attr(optimized, inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> (State, usize) {
        match self.packed.pace {
            Pace::Shuffle => self.by_shuffles(simd),
            _ => self.by_loads(simd),
        }
    }

    fn without_vectors(self) -> (State, usize) {
        self.by_loads(ByteByByte)
    }
}

impl Advance<'_> {
    #[cfg_attr(optimized, inline(always))]
    fn by_shuffles<S: Simd>(self, simd: S) -> (State, usize) {
        let Self { packed, mut state, block, .. } = self;
        let (mut symbols, mut read) = ([0; CHUNK], 0);
        let mut states = simd.load_row(&[state.0 as u8; SHUFFLE_STATES]);
        while let Some(symbols) = simd.symbols(packed, tail(block, read), &mut symbols) {
            let Some(next) = shuffled(simd, packed.transitions.cells.bytes, states, symbols) else {
                break;
            };
            let end = usize::from(simd.first_of_row(next));
            if end >= packed.covered {
                break;
            }
            (states, state, read) = (next, State(end), read + CHUNK);
        }
        (state, read)
    }

    #[cfg_attr(optimized, inline(always))]
    fn by_loads(self, translator: impl Translator) -> (State, usize) {
        let Self { packed, table, mut state, block, patience } = self;
        if let Pace::Lanes { lanes } = &packed.pace {
            if block.len() >= lanes.min_len && *patience > 0 {
                let reach = lanes.run(translator, packed, table, state, block);
                *patience = if reach.is_whole { patience.saturating_add(1) } else { *patience - 1 };
                return (reach.state, reach.len);
            }
        }
        // With a step for each byte, the kernel for short input does as well.
        let (mut columns, mut read) = ([0; CHUNK], 0);
        while packed.joins > 0 && translator.pack(packed, tail(block, read), &mut columns).is_some()
        {
            let Some([end]) = packed.steps([state], core::array::from_ref(&columns)) else { break };
            (state, read) = (end, read + CHUNK);
        }
        (state, read)
    }
}

/// The moves of a group are composed without the state, so groups overlap in the CPU.
#[cfg_attr(optimized, inline(always))]
fn shuffled<S: Simd>(simd: S, cells: &[u8], mut states: S::Row, symbols: &[u8]) -> Option<S::Row> {
    let last = cells.len().checked_sub(SHUFFLE_STATES)?;
    let row = |symbol: u8| match usize::from(symbol) * SHUFFLE_STATES {
        at if at <= last => cells[at..].first_chunk(),
        _ => None,
    };
    for groups in symbols.chunks_exact(8) {
        for group in groups.chunks_exact(4) {
            let mut moves = simd.load_row(row(group[3])?);
            for &symbol in group[..3].iter().rev() {
                moves = simd.compose(simd.load_row(row(symbol)?), moves);
            }
            states = simd.compose(states, moves);
        }
    }
    Some(states)
}
