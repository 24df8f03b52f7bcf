//! What one scan learns of its accelerators: whether they pass more bytes than their calls cost.

use automata_layout::vector::MAX_PROBES;

use super::prefilter::Candidate;
use crate::layout::{Prefilter, Skips};
use crate::table::tail;

/// All zeros at first, which takes the least code to set up.
#[derive(Default)]
pub(super) struct Experience {
    pub(super) prefilter: Account,
    pub(super) skips: Account,
    /// A false candidate takes as long as one more probe of 1 KiB.
    probing: Debt<1024, 4>,
    extra_probes: usize,
}

/// Makes an accelerator sit out for a while once it is slower than the table.
#[derive(Default)]
pub(super) struct Account {
    /// The table walks 8 bytes in the time of one call.
    debt: Debt<8, 16>,
    /// It is not to be called before this position.
    pub(super) resumes_at: usize,
}

/// `FEE` is how many bytes a call has to pass. A debt of `CALLS` fees is the limit. Credit has one too.
#[derive(Default)]
struct Debt<const FEE: isize, const CALLS: isize>(isize);

impl<const FEE: isize, const CALLS: isize> Debt<FEE, CALLS> {
    /// Books a call, and tells whether that passes the limit. If so, the debt is cancelled.
    #[inline(always)]
    fn is_too_high_after(&mut self, passed: usize) -> bool {
        let debt = (self.0 + FEE).saturating_sub_unsigned(passed).max(-4 * CALLS * FEE);
        let is_too_high = debt > CALLS * FEE;
        self.0 = if is_too_high { 0 } else { debt };
        is_too_high
    }
}

impl Account {
    const PAUSE: usize = 2048;

    /// Books a call that has dealt with all before `reached`.
    #[inline(always)]
    fn book(&mut self, passed: usize, reached: usize) {
        self.resumes_at =
            reached + if self.debt.is_too_high_after(passed) { Self::PAUSE } else { 0 };
    }
}

impl Prefilter {
    /// The earliest start of the next candidate, by as few probes as the input allows. A scan calls again
    /// only if that one was false.
    #[inline(never)]
    pub(super) fn next_start(
        &self,
        haystack: &[u8],
        from: usize,
        letters_are_chars: bool,
        experience: &mut Experience,
    ) -> Option<usize> {
        let Candidate { earliest_start, landmark } =
            self.candidate(haystack, from, letters_are_chars, experience.extra_probes)?;
        experience.prefilter.book(earliest_start - from, landmark + 1);
        if experience.probing.is_too_high_after(landmark - from) {
            experience.extra_probes = MAX_PROBES.min(experience.extra_probes + 1);
        }
        Some(earliest_start)
    }
}

impl Skips {
    /// How many bytes from `at` the skip with this number passes.
    #[inline(never)]
    pub(super) fn pass(
        &self,
        number: usize,
        haystack: &[u8],
        at: usize,
        account: &mut Account,
    ) -> usize {
        let skipped = self.length(number, tail(haystack, at));
        account.book(skipped, at + skipped);
        skipped
    }
}
