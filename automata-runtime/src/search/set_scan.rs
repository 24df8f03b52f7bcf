//! A scan that reports which of many patterns occur.

use core::ops::ControlFlow;

use super::forward::Report;
use crate::layout::SetScan;

impl SetScan {
    /// Reports each number at least once, until `report` breaks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(&self, haystack: &[u8], mut report: impl FnMut(usize) -> ControlFlow<()>) {
        let mut previous = None;
        self.forward.scan(&self.alphabet, haystack, 0, |place, _| {
            let list = match place {
                Report::BeforeLast(state) => self.before_last.get(state.0),
                Report::AtEnd(state) => self.at_end.get(state.0),
            };
            if previous.replace(list) != Some(list) {
                for entry in list + 1..list + 1 + self.lists.get(list) {
                    report(self.lists.get(entry))?;
                }
            }
            ControlFlow::Continue(())
        });
    }
}
