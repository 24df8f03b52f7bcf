//! A scan that reports which of many patterns occur.

use core::ops::ControlFlow;

use super::forward::Report;
use crate::layout::{SetScan, State};
use crate::table::AS_PLANNED;

impl SetScan {
    /// Reports each number at least once, until `report` breaks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(
        &self,
        haystack: &[u8],
        from: usize,
        mut report: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        let (from, mut previous) = (self.alphabet.letters.boundary_from(haystack, from), None);
        self.forward.scan::<AS_PLANNED>(&self.alphabet, haystack, from, |place, _| {
            let list = match place {
                Report::BeforeLast(state) => self.before_last.get(state.0),
                Report::AtEnd(state) => self.at_end.get(state.0),
            };
            if previous.replace(list) == Some(list) {
                ControlFlow::Continue(())
            } else {
                self.report_list(list, &mut report)
            }
        });
    }

    /// Whether every byte is a letter, as `advance` needs.
    #[inline(always)]
    pub(super) fn reads_bytes_of(&self, is_ascii: bool) -> bool {
        is_ascii || !self.alphabet.letters.are_chars()
    }

    /// One step of a scan that reports promptly and has no assertion but `^`.
    #[inline(always)]
    pub(super) fn advance(&self, state: State, byte: u8) -> State {
        self.forward.table.grid.step(state, self.alphabet.letters.of_byte(byte))
    }

    #[inline(always)]
    pub(super) fn report_state(&self, state: State, report: impl FnMut(usize) -> ControlFlow<()>) {
        let table = &self.forward.table;
        if (table.first_matched..table.grid.dead()).contains(&state) {
            _ = self.report_list(self.before_last.get(state.0), report);
        }
    }

    #[inline(always)]
    fn report_list(
        &self,
        list: usize,
        mut report: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        (list + 1..list + 1 + self.lists.get(list))
            .try_for_each(|entry| report(self.lists.get(entry)))
    }
}
