//! Reads input eight bytes at a time, and what is left without a branch.
//!
//! On a short string, a loop over the last few bytes would mispredict its end, and that costs more
//! than reading all of the string.

/// A kernel whose steps can be switched off by arithmetic.
pub(super) trait Chunked {
    type State;

    /// Reads `bytes` if `is_real`. If not, they are zeros, and the state must stay as it is.
    fn step<const N: usize>(
        &self,
        state: Self::State,
        bytes: &[u8; N],
        is_real: bool,
    ) -> Self::State;

    #[cfg_attr(optimized, inline(always))]
    fn run_in_chunks(&self, mut state: Self::State, mut input: &[u8]) -> Self::State {
        while let Some((bytes, rest)) = input.split_first_chunk::<8>() {
            (state, input) = (self.step(state, bytes, true), rest);
        }
        let len = input.len();
        state = self.step(state, chunk_or_zeros::<4>(input), len & 4 != 0);
        state = self.step(state, chunk_or_zeros::<2>(&input[len & 4..]), len & 2 != 0);
        self.step(state, chunk_or_zeros::<1>(&input[len & 6..]), len & 1 != 0)
    }
}

#[inline(always)]
pub(super) fn chunk_or_zeros<const N: usize>(bytes: &[u8]) -> &[u8; N] {
    bytes.first_chunk().unwrap_or(&[0; N])
}
