//! Takes a long input in blocks, and gives each to the fastest kernel that can read it.
//!
//! Blocks double in size while skipping does not pay, so a failed skip costs next to nothing, and
//! input that dies early is not read much further.

use super::lanes::Lanes;
use super::shuffle::Shuffle;
use super::{ByteSet, Kernel, Scope, Skips};
use crate::table::{Cells, Reader, State, Table};

/// Just enough to get past what stopped a skip.
const BLOCK_AFTER_SKIP: usize = 8;
const FIRST_BLOCK: usize = 256;
const MAX_BLOCK: usize = 1 << 14;
/// A shorter skip takes longer than the kernels would have.
const PAYING_SKIP: usize = 96;
/// Shorter stretches are not worth a change of kernel.
const MIN_STRETCH: usize = 32;
/// How many more wrong guesses than right ones show that lanes do not suit the input.
const PATIENCE: u32 = 2;

#[derive(Clone, Copy, Debug)]
pub(super) struct LongInput {
    pub(super) min_len: usize,
    skip_of_state: Cells,
    skips: Skips,
    shuffle: Option<Shuffle>,
    lanes: Option<Lanes>,
}

impl LongInput {
    pub(super) const fn read(reader: &mut Reader<'_>) -> Self {
        Self {
            min_len: reader.number(),
            skip_of_state: reader.cells(),
            skips: Skips::read(reader),
            shuffle: if reader.flag() { Some(Shuffle::read(reader)) } else { None },
            lanes: if reader.flag() { Some(Lanes::read(reader)) } else { None },
        }
    }

    /// Gives the answer of [`Table::walk`].
    #[inline(never)]
    pub(super) fn advance<'i>(
        &self,
        scope: Scope,
        kernel: &impl Kernel,
        table: &Table,
        mut state: State,
        mut input: &'i [u8],
    ) -> (State, &'i [u8]) {
        let (mut block_len, mut patience) = (FIRST_BLOCK, PATIENCE);
        while table.grid.is_live(state) {
            let skipped = self.skips.length(self.skip_of_state.get(state.0), input);
            input = &input[skipped..];
            if skipped >= PAYING_SKIP {
                block_len = BLOCK_AFTER_SKIP;
            }
            let mut block = &input[..block_len.min(input.len())];
            block_len = block_len.saturating_mul(2).min(MAX_BLOCK);
            if let Some((end, len)) = self.advance_widely(table, state, block, &mut patience) {
                (state, input) = (end, &input[len..]);
                continue;
            }
            if scope.ascii_only && block.len() > MIN_STRETCH {
                let ascii = ByteSet::NON_ASCII.distance_to(block);
                block = &block
                    [..if ascii >= MIN_STRETCH { ascii } else { FIRST_BLOCK.min(block.len()) }];
            }
            let (end, cut) = scope.advance(kernel, table, state, block);
            if block.len() == input.len() {
                return (end, cut);
            }
            (state, input) = (end, &input[block.len() - cut.len()..]);
        }
        (state, &[])
    }

    /// Reads some of a block by shuffles or in lanes, and returns the state and the length read.
    #[inline(always)]
    fn advance_widely(
        &self,
        table: &Table,
        state: State,
        block: &[u8],
        patience: &mut u32,
    ) -> Option<(State, usize)> {
        if block.len() < MIN_STRETCH {
            return None;
        }
        if let Some(shuffle) =
            self.shuffle.as_ref().filter(|shuffle| state.0 < shuffle.scope.covered)
        {
            let len = if shuffle.scope.ascii_only {
                ByteSet::NON_ASCII.distance_to(block)
            } else {
                block.len()
            };
            let end =
                (len >= MIN_STRETCH).then(|| shuffle.run(state.0 as u8, &block[..len])).flatten();
            if let Some(end) = end.and_then(|end| shuffle.scope.outcome(table, end)) {
                return Some((end, len));
            }
        }
        let lanes =
            self.lanes.as_ref().filter(|lanes| *patience > 0 && block.len() >= lanes.min_len)?;
        let (end, len, guessed_right) = lanes.run(table, state, block);
        *patience = if guessed_right { patience.saturating_add(1) } else { *patience - 1 };
        Some((end, len))
    }
}
