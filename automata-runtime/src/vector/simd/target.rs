//! The targets that have no module of their own, and so no vectors.

use super::Task;

/// Runs a task in the best way that the CPU allows.
pub(crate) fn run<T: Task>(task: T) -> T::Output {
    task.without_vectors()
}

/// The index of the first of `bytes` that is in none of the inclusive `ranges`.
#[inline]
pub(crate) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16]) -> Option<usize> {
    bytes.iter().position(|byte| !ranges.iter().any(|&(first, last)| (first..=last).contains(byte)))
}
