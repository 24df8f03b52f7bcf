//! Reads a record from both ends at once, which halves the chain of loads that it waits for.

use super::chunks::{Chunked, chunk_or_zeros};
use super::stride::ByStride;
use crate::layout::{BothEnds, Scope};

impl BothEnds {
    /// Whether the input is accepted, unless it takes the table to tell.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn accepts(
        &self,
        forward: ByStride<2>,
        scope: Scope,
        front: u8,
        mut input: &[u8],
    ) -> Option<bool> {
        let (mut front, mut back, backward) = (usize::from(front), 0, ByStride::<2>(self.backward));
        while let [a, b, c, d, ref middle @ .., w, x, y, z] = *input {
            front = forward.step(front, &[a, b, c, d], true);
            back = backward.step(back, &[z, y, x, w], true);
            input = middle;
        }
        let len = input.len();
        front = forward.step(front, chunk_or_zeros::<4>(input), len & 4 != 0);
        let [y, z] = *input[len & 4..].last_chunk().unwrap_or(&[0; 2]);
        back = backward.step(back, &[z, y], len & 2 != 0);
        let odd = chunk_or_zeros::<1>(&input[len & 4..len & 5]);
        back = backward.step(back, odd, len & 1 != 0);

        if scope.ascii_only && (front > scope.covered || back > self.scope.covered) {
            return None;
        }
        // The dead backward state has no row, and the dead forward state no bit.
        let bits =
            self.meetings.get(back * scope.covered.div_ceil(8) + front / 8).copied().unwrap_or(0);
        Some((front < scope.covered) & (bits >> (front % 8) & 1 != 0))
    }
}
