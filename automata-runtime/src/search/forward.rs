//! The tuned forward scan: the table walk, with skips and a prefilter while they pay.

use core::ops::ControlFlow::{self, Break, Continue};

use automata_layout::search::Flags;

use super::experience::Experience;
use super::scan_table::Until;
use super::{Found, Span};
use crate::layout::{Forward, Opening, Prefilter, SearchAlphabet, State};
use crate::table::{AS_PLANNED, tail, unusual};

/// Where a scan learns of a match.
#[derive(Clone, Copy)]
pub(super) enum Report {
    /// This state says that a match ended before the last letter.
    BeforeLast(State),
    /// The haystack ended in this state.
    AtEnd(State),
}

/// How far a scan has come.
struct Progress {
    state: State,
    /// Where the scan was last idle.
    idle_at: usize,
    at: usize,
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
        if SHAPE == AS_PLANNED && !self.for_speed {
            return self.table.walk_forward::<SHAPE>(alphabet, haystack, from, until);
        }
        let mut end = Span::NOWHERE;
        let (start, read) = self.scan::<SHAPE>(alphabet, haystack, from, |_, at| {
            end = at;
            if let Until::AnyMatch = until { Break(()) } else { Continue(()) }
        });
        (end != Span::NOWHERE).then_some(Found::new(start, end, read))
    }

    /// Reports the ends of matches in rising order, but of those that a skip passes only the first and the last.
    /// Returns where the scan was last idle, and where it stopped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        mut report: impl FnMut(Report, usize) -> ControlFlow<()>,
    ) -> (usize, usize) {
        let state = match self.prefilter {
            // The first round finds the true start, once it knows where to begin.
            Some(_) if self.table.first_idle < self.table.first_matched => self.table.first_idle,
            _ => self.table.start(alphabet.context_before::<SHAPE>(haystack, from)),
        };
        let progress = &mut Progress { state, idle_at: from, at: from };
        let mut experience = Experience::default();
        if SHAPE == AS_PLANNED || self.table.grid.is_live(state) {
            while self
                .round::<SHAPE>(alphabet, haystack, progress, &mut experience, &mut report)
                .is_continue()
            {}
        }
        (progress.idle_at, progress.at)
    }

    /// Goes to the next candidate, walks until a state needs attention, and gives it that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn round<const SHAPE: usize>(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        progress: &mut Progress,
        experience: &mut Experience,
        mut report: impl FnMut(Report, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (table, letters) = (&self.table, &alphabet.letters);
        // Idle states end the walk only while the prefilter is wanted.
        let (mut first_stop, mut limit) = (table.first_matched, haystack.len());
        if let Some(prefilter) = &self.prefilter {
            if progress.state >= table.first_idle && progress.state < table.first_matched {
                self.pass_idle_text(prefilter, alphabet, haystack, progress, experience)?;
            }
            match experience.prefilter.resumes_at {
                later if progress.at + 1 < later => limit = limit.min(later),
                _ => first_stop = table.first_idle,
            }
        }

        let Progress { mut state, mut idle_at, mut at, .. } = *progress;
        let mut before = at;
        let flow = loop {
            let Some((class, len)) = letters.within::<SHAPE>(haystack, at, limit) else {
                break Continue(false);
            };
            (state, before, at) = (table.grid.step_in::<SHAPE>(state, class), at, at + len);
            if state < first_stop {
                idle_at = if state >= table.first_idle { at } else { idle_at };
            } else if state < table.first_matched || state >= table.first_special {
                break Continue(true);
            } else if report(Report::BeforeLast(state), before).is_break() {
                break Break(());
            }
        };
        (progress.state, progress.idle_at, progress.at) = (state, idle_at, at);

        let flags = table.flags(state);
        if !flow? {
            unusual();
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
            // As a conditional move, this would make the next search wait for the last step of this one.
            unusual();
        }
        if flags.has(Flags::FINISHED) {
            return Break(());
        }
        if let (Some(skips), true) =
            (&self.skips, flags.skip() != 0 && at >= experience.skips.resumes_at)
        {
            let skipped = skips.pass(flags.skip(), haystack, at, &mut experience.skips);
            progress.at += skipped;
            if skipped > 0 && flags.has(Flags::MATCHED) {
                report(Report::BeforeLast(state), letters.start_of_last(haystack, progress.at))?;
            }
        }
        Continue(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_idle_text(
        &self,
        prefilter: &Prefilter,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        progress: &mut Progress,
        experience: &mut Experience,
    ) -> ControlFlow<()> {
        if progress.at >= experience.prefilter.resumes_at {
            let start = prefilter.next_start(
                haystack,
                progress.at,
                alphabet.letters.are_chars(),
                experience,
            );
            progress.at = start.map_or(Break(()), Continue)?;
            progress.state =
                self.table.start(alphabet.context_before_by_call(haystack, progress.at));
        }
        progress.idle_at = progress.at;
        if let Some(Opening { from, text, to }) = self.opening {
            if progress.state == from && tail(haystack, progress.at).starts_with(text) {
                (progress.state, progress.at) = (to, progress.at + text.len());
            } else {
                unusual();
            }
        }
        if self.table.grid.is_live(progress.state) { Continue(()) } else { Break(()) }
    }
}
