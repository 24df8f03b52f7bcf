//! The tuned forward scan: the table walk, with skips and a prefilter while they pay.

use core::ops::ControlFlow;

use automata_layout::search::Flags;

use super::scan_table::Until;
use super::{Found, Span};
use crate::layout::{Forward, SearchAlphabet, State};
use crate::table::tail;

/// Where a scan learns of a match.
#[derive(Clone, Copy)]
pub(super) enum Report {
    /// This state says that a match ended before the last letter.
    BeforeLast(State),
    /// The haystack ended in this state.
    AtEnd(State),
}

/// Tracks whether an accelerator passes more bytes than its calls cost.
struct Account {
    balance: usize,
}

impl Account {
    /// The bytes that the table walks in the time of one call.
    const FEE: usize = 8;
    const OPENING: usize = 16 * Self::FEE;
    const LIMIT: usize = 256 * Self::FEE;
    /// How many bytes an accelerator sits out once it is in debt.
    const PAUSE: usize = 2048;

    const fn new() -> Self {
        Self { balance: Self::OPENING }
    }

    /// Books a call, and returns whether the accelerator still pays.
    #[inline(always)]
    fn book(&mut self, passed: usize) -> bool {
        let balance = (self.balance + passed).checked_sub(Self::FEE);
        self.balance = balance.map_or(Self::OPENING, |balance| balance.min(Self::LIMIT));
        balance.is_some()
    }
}

impl Forward {
    /// Gives the end that [`ScanTable::walk_forward`] gives, and a start that serves as well.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        until: Until,
    ) -> Option<Found> {
        if !self.for_speed {
            return self.table.walk_forward::<SHAPE>(alphabet, haystack, from, until);
        }
        let mut end = Span::NOWHERE;
        let (start, read) = self.scan::<SHAPE>(alphabet, haystack, from, |_, at| {
            end = at;
            match until {
                Until::AnyMatch => ControlFlow::Break(()),
                _ => ControlFlow::Continue(()),
            }
        });
        (end != Span::NOWHERE).then_some(Found::new(start, end, read))
    }

    /// Reports the ends of matches in rising order, and returns where the scan was last idle and where
    /// it stopped.
    /// Of the matches that a skip passes, only the first and the last are reported.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        mut report: impl FnMut(Report, usize) -> ControlFlow<()>,
    ) -> (usize, usize) {
        let (table, letters) = (&self.table, &alphabet.letters);
        let mut state = table.start(alphabet.context_before::<SHAPE>(haystack, from));
        let (mut at, mut before, mut idle_at) = (from, from, from);
        let (mut prefilter_account, mut skip_account) = (Account::new(), Account::new());
        let (mut next_prefilter, mut next_skip) = (0, 0);
        loop {
            if state >= table.first_special {
                let flags = table.flags(state);
                // A search for any match must not skip past its first.
                if flags.has(Flags::MATCHED) && report(Report::BeforeLast(state), before).is_break()
                {
                    return (idle_at, at);
                }
                if let (Some(skips), true) = (&self.skips, flags.skip() != 0 && at >= next_skip) {
                    let skipped = skips.length(flags.skip(), tail(haystack, at));
                    if skipped > 0 {
                        at += skipped;
                        before = at - letters.before_in::<SHAPE>(haystack, at).map_or(0, |(_, len)| len);
                        if flags.has(Flags::MATCHED)
                            && report(Report::BeforeLast(state), before).is_break()
                        {
                            return (idle_at, at);
                        }
                    }
                    if !skip_account.book(skipped) {
                        next_skip = at + Account::PAUSE;
                    }
                }
                if flags.has(Flags::FINISHED) {
                    return (idle_at, at);
                }
            }

            // Idle states end the inner loop only while the prefilter is wanted.
            let (mut first_stop, mut limit) = (table.first_special, haystack.len());
            if let Some(prefilter) = &self.prefilter {
                if (table.first_idle..table.first_special).contains(&state) {
                    if at >= next_prefilter {
                        let Some(candidate) = prefilter.next(haystack, at, letters.are_chars())
                        else {
                            return (idle_at, at);
                        };
                        let pays = prefilter_account.book(candidate.earliest_start - at);
                        next_prefilter = candidate.landmark + if pays { 1 } else { Account::PAUSE };
                        at = candidate.earliest_start;
                        state = table.start(alphabet.context_before::<SHAPE>(haystack, at));
                        if !table.grid.is_live(state) {
                            return (idle_at, at);
                        }
                    }
                    idle_at = at;
                }
                if at + 1 < next_prefilter {
                    limit = limit.min(next_prefilter)
                } else {
                    first_stop = table.first_idle
                }
            }

            if at >= haystack.len() {
                if table.flags(state).has(Flags::MATCHES_AT_END) {
                    let _ = report(Report::AtEnd(state), at);
                }
                return (idle_at, at);
            }
            while at < limit {
                let Some((class, len)) = letters.at_in::<SHAPE>(haystack, at) else { break };
                (state, before, at) = (table.grid.step_in::<SHAPE>(state, class), at, at + len);
                if state >= first_stop {
                    break;
                }
                if state >= table.first_idle {
                    idle_at = at;
                }
                if (table.first_matched..table.first_idle).contains(&state)
                    && report(Report::BeforeLast(state), before).is_break()
                {
                    return (idle_at, at);
                }
            }
        }
    }
}
