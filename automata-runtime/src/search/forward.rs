//! The tuned forward scan: the table walk, with skips and a prefilter while they pay.

use core::ops::ControlFlow::{self, Break, Continue};

use automata_layout::search::Flags;

use super::scan_table::Until;
use super::{Found, Span};
use crate::layout::{Forward, Prefilter, SearchAlphabet, State};
use crate::table::{AS_PLANNED, tail};

/// Where a scan learns of a match.
#[derive(Clone, Copy)]
pub(super) enum Report {
    /// This state says that a match ended before the last letter.
    BeforeLast(State),
    /// The haystack ended in this state.
    AtEnd(State),
}

/// Tracks whether an accelerator passes more bytes than its calls cost.
#[derive(Clone, Copy)]
struct Account {
    balance: usize,
    /// It is not to be called before this position.
    resumes_at: usize,
}

impl Account {
    /// The bytes that the table walks in the time of one call.
    const FEE: usize = 8;
    const NEW: Self = Self { balance: 16 * Self::FEE, resumes_at: 0 };
    const LIMIT: usize = 256 * Self::FEE;
    /// How many bytes an accelerator sits out once it is in debt.
    const PAUSE: usize = 2048;

    /// Books a call that has dealt with all before `reached`.
    #[inline(always)]
    fn book(&mut self, passed: usize, reached: usize) {
        *self = match (self.balance + passed).checked_sub(Self::FEE) {
            Some(balance) => Self { balance: balance.min(Self::LIMIT), resumes_at: reached },
            None => Self { resumes_at: reached + Self::PAUSE, ..Self::NEW },
        };
    }
}

/// How far a scan has come.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    state: State,
    /// Where the scan was last idle.
    idle_at: usize,
    at: usize,
    prefilter: Account,
    skips: Account,
}

/// The same, with the last end of a match.
struct Search {
    progress: Progress,
    end: usize,
}

impl Forward {
    /// Gives the end that [`ScanTable::walk_forward`] gives, and a start that serves as well.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<const SHAPE: usize, const ANY_MATCH: bool>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
    ) -> Option<Found> {
        if SHAPE == AS_PLANNED && !self.for_speed {
            let until = if ANY_MATCH { Until::AnyMatch } else { Until::PreferredMatch };
            return self.table.walk_forward::<SHAPE>(alphabet, haystack, from, until);
        }
        let progress = self.set_out::<SHAPE>(alphabet, haystack, from)?;
        let mut search = Search { progress, end: Span::NOWHERE };
        while self.search_round::<SHAPE, ANY_MATCH>(alphabet, haystack, &mut search) {
            // Around a loop of rounds, shared code would first fetch every field of the plan.
            if SHAPE != AS_PLANNED {
                let mut rest = Search { ..search };
                while self.later_round::<SHAPE, ANY_MATCH>(alphabet, haystack, &mut rest) {}
                search = rest;
                break;
            }
        }
        let Search { progress, end } = search;
        (end != Span::NOWHERE).then_some(Found::new(progress.idle_at, end, progress.at))
    }

    #[inline(never)]
    fn later_round<const SHAPE: usize, const ANY_MATCH: bool>(&self, alphabet: &SearchAlphabet, haystack: &[u8], search: &mut Search) -> bool {
        self.search_round::<SHAPE, ANY_MATCH>(alphabet, haystack, search)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search_round<const SHAPE: usize, const ANY_MATCH: bool>(&self, alphabet: &SearchAlphabet, haystack: &[u8], search: &mut Search) -> bool {
        let mut end = search.end;
        let flow = self.round::<SHAPE>(alphabet, haystack, &mut search.progress, |_, at| {
            end = at;
            if ANY_MATCH { Break(()) } else { Continue(()) }
        });
        search.end = end;
        flow.is_continue()
    }

    /// `None` if nothing can match.
    #[inline(always)]
    pub(super) fn set_out<const SHAPE: usize>(&self, alphabet: &SearchAlphabet, haystack: &[u8], from: usize) -> Option<Progress> {
        let state = self.table.start(alphabet.context_before::<SHAPE>(haystack, from));
        let progress = Progress { state, idle_at: from, at: from, prefilter: Account::NEW, skips: Account::NEW };
        self.table.grid.is_live(state).then_some(progress)
    }

    /// Goes to the next candidate, walks until a state needs attention, and gives it that.
    ///
    /// Reports the ends of matches in rising order, but of those that a skip passes only the first and the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn round<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        progress: &mut Progress,
        mut report: impl FnMut(Report, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (table, letters) = (&self.table, &alphabet.letters);
        // Idle states end the walk only while the prefilter is wanted.
        let (mut first_stop, mut limit) = (table.first_special, haystack.len());
        if let Some(prefilter) = &self.prefilter {
            if progress.state >= table.first_idle && progress.state < table.first_special {
                self.pass_idle_text::<SHAPE>(prefilter, alphabet, haystack, progress)?;
            }
            match progress.prefilter.resumes_at {
                later if progress.at + 1 < later => limit = limit.min(later),
                _ => first_stop = table.first_idle,
            }
        }

        let Progress { mut state, mut idle_at, mut at, .. } = *progress;
        let mut before = at;
        let flow = loop {
            let Some((class, len)) = letters.within::<SHAPE>(haystack, at, limit) else { break Continue(false) };
            (state, before, at) = (table.grid.step_in::<SHAPE>(state, class), at, at + len);
            if state >= first_stop {
                break Continue(true);
            }
            if state >= table.first_idle {
                idle_at = at;
            }
            if state >= table.first_matched && state < table.first_idle && report(Report::BeforeLast(state), before).is_break() {
                break Break(());
            }
        };
        (progress.state, progress.idle_at, progress.at) = (state, idle_at, at);

        let flags = table.flags(state);
        if !flow? {
            if at < haystack.len() {
                return Continue(());
            }
            if flags.has(Flags::MATCHES_AT_END) {
                report(Report::AtEnd(state), at)?;
            }
            return Break(());
        }
        // A search for any match must not skip past its first.
        if flags.has(Flags::MATCHED) {
            report(Report::BeforeLast(state), before)?;
        } else {
            unusual();
        }
        if flags.has(Flags::FINISHED) {
            return Break(());
        }
        if let (Some(skips), true) = (&self.skips, flags.skip() != 0 && at >= progress.skips.resumes_at) {
            let skipped = skips.length(flags.skip(), tail(haystack, at));
            progress.at += skipped;
            progress.skips.book(skipped, progress.at);
            if skipped > 0 && flags.has(Flags::MATCHED) {
                let last = letters.before_in::<SHAPE>(haystack, progress.at).map_or(0, |(_, len)| len);
                report(Report::BeforeLast(state), progress.at - last)?;
            }
        }
        Continue(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_idle_text<const SHAPE: usize>(
        &self,
        prefilter: &Prefilter,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        progress: &mut Progress,
    ) -> ControlFlow<()> {
        if progress.at >= progress.prefilter.resumes_at {
            let Some(candidate) = prefilter.next(haystack, progress.at, alphabet.letters.are_chars()) else {
                return Break(());
            };
            progress.prefilter.book(candidate.earliest_start - progress.at, candidate.landmark + 1);
            progress.at = candidate.earliest_start;
            progress.state = self.table.start(alphabet.context_before::<SHAPE>(haystack, progress.at));
        }
        progress.idle_at = progress.at;
        if self.table.grid.is_live(progress.state) { Continue(()) } else { Break(()) }
    }
}

/// Keeps a branch from becoming a conditional move, for which the next search would have to wait.
#[cold]
const fn unusual() {}
