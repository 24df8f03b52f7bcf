//! A column for each byte: two loads and an add a step, the least that a small CPU can do.

use super::Kernel;
use crate::table::{Reader, tail};

#[derive(Clone, Copy, Debug)]
pub(super) struct Direct {
    /// No move leaves the states from this one on.
    first_sink: usize,
    width: usize,
    /// Padded, so that no byte and no state can index past the end, and no check is left.
    columns: &'static [u8],
}

impl Direct {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Self {
        Self { first_sink: reader.number(), width: reader.number(), columns: reader.bytes() }
    }

    #[inline(always)]
    fn step(&self, state: u8, byte: u8) -> u8 {
        let column = tail(self.columns, usize::from(byte) * self.width);
        column.get(usize::from(state)).copied().unwrap_or(state)
    }
}

impl Kernel for Direct {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, mut state: u8, mut input: &[u8]) -> u8 {
        // Written out, since firmware is built for size, and then loops are not unrolled.
        while let [a, b, c, d, e, f, g, h, ref rest @ ..] = *input {
            state = self.step(self.step(self.step(self.step(state, a), b), c), d);
            state = self.step(self.step(self.step(self.step(state, e), f), g), h);
            if usize::from(state) >= self.first_sink {
                return state;
            }
            input = rest;
        }
        if let [a, b, c, d, ref rest @ ..] = *input {
            state = self.step(self.step(self.step(self.step(state, a), b), c), d);
            input = rest;
        }
        for &byte in input {
            state = self.step(state, byte);
        }
        state
    }
}
