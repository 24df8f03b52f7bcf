//! Takes a long input in blocks, and gives each to the fastest kernel that can read it.
//!
//! Blocks grow while skipping does not pay, so a failed skip costs next to nothing, and input that
//! dies early is not read much further.

use automata_layout::membership::CHUNK;

use crate::layout::{LongInput, Speed, State, Table};
use crate::policy::General;
use crate::table::{head, tail};

/// Just enough to get past what stopped a skip.
const BLOCK_AFTER_SKIP: usize = 4;
/// About 512 KiB, or what a `usize` holds.
const MAX_BLOCK: usize = usize::MAX >> usize::BITS.saturating_sub(19);
/// A shorter skip takes longer than the kernels would have.
const PAYING_SKIP: usize = 192;
/// How many more wrong guesses than right ones show that lanes do not suit the input.
const PATIENCE: u32 = 2;

impl LongInput {
    /// Gives the answer of the plain walk. All plans share it, since a call is little beside its work.
    #[inline(never)]
    pub(super) fn advance<'i>(
        &self,
        speed: &Speed,
        table: &Table,
        mut state: State,
        mut input: &'i [u8],
    ) -> (State, &'i [u8]) {
        let (mut block_len, mut detour, mut patience) = (4 * CHUNK, CHUNK, [PATIENCE; 2]);
        while table.transitions.is_live(state) {
            if let Some(accelerators) = &self.accelerators {
                let skipped = accelerators.length(self.accelerator_of_state.get(state.0), input);
                input = tail(input, skipped);
                if skipped >= PAYING_SKIP {
                    block_len = BLOCK_AFTER_SKIP;
                }
            }
            let mut block = head(input, block_len);
            block_len = grown(block_len);
            if let (Some(packed), CHUNK..) = (&self.packed_ascii, block.len()) {
                let read;
                (state, read) = packed.advance(table, state, block, &mut patience[0]);
                // Input that is mostly ASCII soon comes back to this packing, which is the faster.
                detour = if read > 0 { CHUNK } else { grown(detour) };
                (block, input) = (head(tail(block, read), detour), tail(input, read));
            }
            if let (Some(packed), CHUNK..) = (&self.packed, block.len()) {
                let read;
                (state, read) = packed.advance(table, state, block, &mut patience[1]);
                (block, input) = (tail(block, read), tail(input, read));
            }
            let stretch = head(block, CHUNK);
            let (end, cut) = speed.advance_briefly::<General<true>>(table, state, stretch);
            if stretch.len() == input.len() {
                return (end, cut);
            }
            (state, input) = (end, tail(input, stretch.len() - cut.len()));
        }
        (state, &[])
    }
}

fn grown(len: usize) -> usize {
    len.saturating_mul(4).min(MAX_BLOCK)
}
