//! Takes a long input in blocks, and gives each to the fastest kernel that can read it.
//!
//! Blocks grow while skipping does not pay, so a failed skip costs next to nothing, and input that
//! dies early is not read much further.

use super::scope::{Kernel, Scoped};
use crate::layout::{LongInput, Scope, State};
use crate::table::tail;
use crate::vector::skip::Stops;

/// Just enough to get past what stopped a skip.
const BLOCK_AFTER_SKIP: usize = 4;
const FIRST_BLOCK: usize = 256;
/// About 128 KiB, or what a `usize` holds.
const MAX_BLOCK: usize = usize::MAX >> usize::BITS.saturating_sub(17);
/// A shorter skip takes longer than the kernels would have.
const PAYING_SKIP: usize = 96;
/// Shorter stretches are not worth a change of kernel.
const MIN_STRETCH: usize = 32;
/// How many more wrong guesses than right ones show that lanes do not suit the input.
const PATIENCE: u32 = 2;

impl LongInput {
    /// Gives the answer of the plain walk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance<'i>(
        &self,
        scoped: &Scoped<'_, impl Kernel>,
        mut state: State,
        mut input: &'i [u8],
    ) -> (State, &'i [u8]) {
        let (mut block_len, mut patience) = (FIRST_BLOCK, PATIENCE);
        while scoped.table.grid.is_live(state) {
            let skipped = match &self.skips {
                Some(skips) => skips.length(self.skip_of_state.get(state.0), input),
                None => 0,
            };
            input = tail(input, skipped);
            if skipped >= PAYING_SKIP {
                block_len = BLOCK_AFTER_SKIP;
            }
            let mut block = input.get(..block_len).unwrap_or(input);
            block_len = block_len.saturating_mul(4).min(MAX_BLOCK);
            if block.len() >= MIN_STRETCH {
                let needs_ascii = scoped.scope.ascii_only
                    || self.shuffle.is_some_and(|shuffle| shuffle.scope.ascii_only);
                let ascii = if needs_ascii { Stops::NON_ASCII.distance_to(block) } else { 0 };
                if let Some((end, len)) =
                    self.advance_widely(scoped, state, block, ascii, &mut patience)
                {
                    (state, input) = (end, tail(input, len));
                    continue;
                }
                let readable = scoped.scope.readable(state, block, ascii);
                block = if readable.len() >= MIN_STRETCH {
                    readable
                } else {
                    block.get(..ascii.max(FIRST_BLOCK)).unwrap_or(block)
                };
            }
            let (end, cut) = scoped.advance(state, block);
            if block.len() == input.len() {
                return (end, cut);
            }
            (state, input) = (end, tail(input, block.len() - cut.len()));
        }
        (state, &[])
    }

    /// Reads some of a block by shuffles or in lanes, and returns the state and the length read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_widely(
        &self,
        scoped: &Scoped<'_, impl Kernel>,
        state: State,
        block: &[u8],
        ascii: usize,
        patience: &mut u32,
    ) -> Option<(State, usize)> {
        let table = scoped.table;
        if let Some(shuffle) = &self.shuffle {
            let readable = shuffle.scope.readable(state, block, ascii);
            let end = if readable.len() >= MIN_STRETCH {
                shuffle.run(state.0 as u8, readable)
            } else {
                None
            };
            if let Some(end) = end {
                return Some(match shuffle.scope.outcome(table, end) {
                    Some(end) => (end, readable.len()),
                    None => (table.walk(state, readable).0, readable.len()),
                });
            }
        }

        let (Some(lanes), 1..) = (&self.lanes, *patience) else { return None };
        let readable = scoped.scope.readable(state, block, ascii);
        let reach = if readable.len() >= lanes.min_len {
            lanes.run(scoped, table, state, readable)
        } else if block.len() >= lanes.min_len
            && scoped.scope.is_partial()
            && !table.letters.are_chars()
        {
            lanes.run(table, table, state, block)
        } else {
            return None;
        };
        let guessed_right = reach.as_ref().is_some_and(|reach| reach.guessed_right);
        *patience = if guessed_right { patience.saturating_add(1) } else { *patience - 1 };
        reach.map(|reach| (reach.state, reach.len))
    }
}

impl Scope {
    /// The start of `block` that is in scope, given how much of it is ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn readable(self, state: State, block: &[u8], ascii: usize) -> &[u8] {
        match self.ascii_only {
            _ if state.0 >= self.covered => &[],
            true => block.get(..ascii).unwrap_or(block),
            false => block,
        }
    }

    #[inline(always)]
    fn is_partial(self) -> bool {
        self.ascii_only || self.covered == 0
    }
}
