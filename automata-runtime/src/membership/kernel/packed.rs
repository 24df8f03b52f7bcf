//! Finds the classes of many bytes at once, and then takes one step for every few of them.

use automata_layout::membership::{CHUNK, FOREIGN, SHUFFLE_STATES};

use crate::layout::{Cells, Pace, Packed, State, Table};
use crate::table::tail;
use crate::vector::simd::{self, Simd, Task};

/// Where the column of a symbol begins among the cells.
pub(super) type Column = u32;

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
        let packed = self;
        match self.bytes_per_symbol {
            1 => simd::run(Advance::<CHUNK> { packed, table, state, block, patience }),
            2 => simd::run(Advance::<{ CHUNK / 2 }> { packed, table, state, block, patience }),
            _ => simd::run(Advance::<{ CHUNK / 4 }> { packed, table, state, block, patience }),
        }
    }

    /// Written for the optimizer to turn into vector instructions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<const SYMBOLS: usize>(&self, digits: &[u8; CHUNK], columns: &mut [Column; SYMBOLS]) {
        let (radix, rows) = (self.radix as u16, self.grid.states as u32);
        let pair = |bits: u16| (bits & 0xFF).wrapping_mul(radix).wrapping_add(bits >> 8);
        for (column, digits) in columns.iter_mut().zip(digits.chunks_exact(CHUNK / SYMBOLS)) {
            let symbol = match *digits {
                [a, b] => pair(u16::from_le_bytes([a, b])).into(),
                [a, b, c, d] => {
                    let bits = u32::from_le_bytes([a, b, c, d]);
                    let pairs = (bits & 0x00FF_00FF)
                        .wrapping_mul(radix.into())
                        .wrapping_add(bits >> 8 & 0x00FF_00FF);
                    (pairs & 0xFFFF).wrapping_mul(u32::from(radix).pow(2)).wrapping_add(pairs >> 16)
                }
                _ => u32::from(digits[0]),
            };
            *column = symbol.wrapping_mul(rows);
        }
    }

    /// The next state, if `state` is covered.
    #[inline(always)]
    pub(super) fn step<const WIDTH: usize>(&self, state: u32, column: Column) -> Option<u32> {
        if state as usize >= self.covered {
            return None;
        }
        self.grid.cells.at::<WIDTH>(column.wrapping_add(state)).map(|next| next as u32)
    }
}

/// Turns bytes into digits, and tells whether none was foreign.
pub(super) trait Translator: Copy {
    fn digits(self, packed: &Packed, chunk: &[u8; CHUNK], digits: &mut [u8; CHUNK]) -> bool;

    /// The columns of the symbols of the chunk that `input` begins with, if it has one that can be read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pack<const SYMBOLS: usize>(
        self,
        packed: &Packed,
        input: &[u8],
        columns: &mut [Column; SYMBOLS],
    ) -> Option<()> {
        let mut digits = [0; CHUNK];
        self.digits(packed, input.first_chunk()?, &mut digits).then_some(())?;
        packed.join(&digits, columns);
        Some(())
    }
}

impl<S: Simd> Translator for S {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digits(self, packed: &Packed, chunk: &[u8; CHUNK], digits: &mut [u8; CHUNK]) -> bool {
        let mut all = self.splat(0);
        for first in (0..CHUNK / (4 * S::WIDTH)).map(|group| group * 4 * S::WIDTH) {
            let mut vectors = [all; 4];
            for (index, vector) in vectors.iter_mut().enumerate() {
                *vector = self.load(&chunk[first + index * S::WIDTH..]);
            }
            for (index, &vector) in self.translate(&packed.digits, vectors).iter().enumerate() {
                self.store(vector, &mut digits[first + index * S::WIDTH..]);
                all = self.or(all, vector);
            }
        }
        !self.any(self.and(all, self.splat(FOREIGN)))
    }
}

#[derive(Clone, Copy)]
struct ByteByByte;

impl Translator for ByteByByte {
    fn digits(self, packed: &Packed, chunk: &[u8; CHUNK], digits: &mut [u8; CHUNK]) -> bool {
        *digits = chunk.map(|byte| packed.digits.table[usize::from(byte)]);
        digits.iter().fold(0, |all, digit| all | digit) & FOREIGN == 0
    }
}

struct Advance<'a, const SYMBOLS: usize> {
    packed: &'a Packed,
    table: &'a Table,
    state: State,
    block: &'a [u8],
    patience: &'a mut u32,
}

impl<const SYMBOLS: usize> Task for Advance<'_, SYMBOLS> {
    type Output = (State, usize);

    #[cfg_attr(not(debug_assertions), inline(always))]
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

impl<const SYMBOLS: usize> Advance<'_, SYMBOLS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_shuffles<S: Simd>(self, simd: S) -> (State, usize) {
        let Self { packed, mut state, block, .. } = self;
        let (mut columns, mut read) = ([0; SYMBOLS], 0);
        let mut states = simd.load_row(&[state.0 as u8; SHUFFLE_STATES]);
        while simd.pack(packed, tail(block, read), &mut columns).is_some() {
            let Some(next) = shuffled(simd, packed.grid.cells, states, &columns) else { break };
            let end = usize::from(simd.first_of_row(next));
            if end >= packed.covered {
                break;
            }
            (states, state, read) = (next, State(end), read + CHUNK);
        }
        (state, read)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_loads(self, translator: impl Translator) -> (State, usize) {
        let Self { packed, table, mut state, block, patience } = self;
        if let Pace::Lanes { lanes } = &packed.pace {
            if block.len() >= lanes.min_len && *patience > 0 {
                let reach = lanes.run::<SYMBOLS>(translator, packed, table, state, block);
                *patience = if reach.is_whole { patience.saturating_add(1) } else { *patience - 1 };
                return (reach.state, reach.len);
            }
        }
        // With a step for each byte, the kernel for short input does as well.
        let (mut columns, mut read) = ([0; SYMBOLS], 0);
        while SYMBOLS < CHUNK && translator.pack(packed, tail(block, read), &mut columns).is_some()
        {
            let Some([end]) = packed.steps([state], core::array::from_ref(&columns)) else { break };
            (state, read) = (end, read + CHUNK);
        }
        (state, read)
    }
}

impl Packed {
    /// Takes some states through a chunk each, if they all stay covered.
    #[inline(always)]
    pub(super) fn steps<const N: usize, const SYMBOLS: usize>(
        &self,
        states: [State; N],
        columns: &[[Column; SYMBOLS]; N],
    ) -> Option<[State; N]> {
        match self.grid.cells.width {
            1 => self.steps_over::<1, N, SYMBOLS>(states, columns),
            2 => self.steps_over::<2, N, SYMBOLS>(states, columns),
            _ => None,
        }
    }

    #[inline(never)]
    fn steps_over<const WIDTH: usize, const N: usize, const SYMBOLS: usize>(
        &self,
        states: [State; N],
        columns: &[[Column; SYMBOLS]; N],
    ) -> Option<[State; N]> {
        let mut states = states.map(|state| state.0 as u32);
        for symbol in 0..SYMBOLS {
            for (state, columns) in states.iter_mut().zip(columns) {
                *state = self.step::<WIDTH>(*state, columns[symbol])?;
            }
        }
        Some(states.map(|state| State(state as usize)))
            .filter(|ends| ends.iter().all(|end| end.0 < self.covered))
    }
}

/// The moves of a group are composed without the state, so groups overlap in the CPU.
#[cfg_attr(not(debug_assertions), inline(always))]
fn shuffled<S: Simd>(
    simd: S,
    cells: Cells,
    mut states: S::Row,
    columns: &[Column],
) -> Option<S::Row> {
    const GROUP: usize = 8;
    let last = cells.bytes.len().checked_sub(SHUFFLE_STATES)?;
    let row = |column: Column| match column as usize {
        at if at <= last => cells.bytes[at..].first_chunk(),
        _ => None,
    };
    for group in columns.chunks_exact(GROUP) {
        let mut moves = simd.load_row(row(group[GROUP - 1])?);
        for &column in group[..GROUP - 1].iter().rev() {
            moves = simd.compose(simd.load_row(row(column)?), moves);
        }
        states = simd.compose(states, moves);
    }
    Some(states)
}
