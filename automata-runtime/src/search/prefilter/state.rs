//! What one scan learns of its vector scans: whether they pass more bytes than their calls cost.

use automata_layout::vector::MAX_SITES;

use super::Candidate;

/// All zeros at first, which takes the least code to set up.
#[derive(Default)]
pub(crate) struct PrefilterState {
    pub(crate) effectiveness: Effectiveness,
    /// A false candidate takes as long as the test of one more site in 1 KiB.
    false_candidates: Debt<1024, 4>,
    extra_sites: usize,
    calls: usize,
    /// The second landmark is not to be asked for before this position.
    second_at: usize,
    /// How long it rests after it has passed nothing.
    second_pause: usize,
}

impl PrefilterState {
    /// So many calls come before the second landmark is asked for.
    const FEW_CALLS: usize = 3;

    /// For an engine to which one false candidate is costly.
    #[inline(always)]
    pub(crate) fn costly() -> Self {
        Self { calls: Self::FEW_CALLS - 1, extra_sites: 1, ..Self::default() }
    }

    /// How many sites to test beyond the planned ones.
    #[inline(always)]
    pub(super) fn extra_sites(&self) -> usize {
        self.extra_sites
    }

    /// A search with few candidates has no need of it.
    #[inline(always)]
    pub(super) fn wants_second(&self, at: usize) -> bool {
        self.calls >= Self::FEW_CALLS && at >= self.second_at
    }

    #[inline(always)]
    pub(super) fn book_second(&mut self, from: usize, Candidate { start, last }: Candidate) {
        // It has to pass more than the first would have, by about the cost of its own scan.
        let pays = start - from > 64 + last.saturating_sub(start) / 16;
        self.second_pause = if pays { 0 } else { self.second_pause.saturating_mul(2).max(256) };
        self.second_at = (last + 1).saturating_add(self.second_pause);
    }

    /// Books a scan that set out at `from`.
    #[inline(always)]
    pub(super) fn book(&mut self, from: usize, Candidate { start, last }: Candidate) {
        self.calls += 1;
        self.effectiveness.book(start - from, last + 1);
        if self.false_candidates.is_too_high_after(last - from) {
            self.extra_sites = MAX_SITES.min(self.extra_sites + 1);
        }
    }
}

/// Makes a vector scan sit out for a while once it is slower than the table.
#[derive(Default)]
pub(crate) struct Effectiveness {
    /// The table walks 8 bytes in the time of one call.
    debt: Debt<8, 16>,
    /// It is not to be called before this position.
    pub(crate) resumes_at: usize,
}

impl Effectiveness {
    const PAUSE: usize = 2048;

    /// Books a call that has dealt with all before `reached`.
    #[inline(always)]
    pub(crate) fn book(&mut self, passed: usize, reached: usize) {
        self.resumes_at =
            reached + if self.debt.is_too_high_after(passed) { Self::PAUSE } else { 0 };
    }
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
