//! A column for each byte: two loads and an add a step, the least that a small CPU can do.

use super::scope::Kernel;
use crate::layout::Direct;
use crate::table::tail;

impl Direct {
    #[inline(always)]
    fn step(&self, state: u8, byte: u8) -> u8 {
        let column = tail(self.columns, usize::from(byte) * self.width);
        column.get(usize::from(state)).copied().unwrap_or(state)
    }
}

impl Kernel for Direct {
    #[cfg_attr(optimized, inline(always))]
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
