//! The scan over the tables of a `RegexSet`.

use core::ops::ControlFlow;

use super::forward::Report;
use super::scan_table::Until;
use crate::layout::SetPlan;

impl SetPlan {
    /// Whether any pattern occurs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        self.forward.find(&self.alphabet, haystack, 0, Until::AnyMatch).is_some()
    }

    /// Sets the entry of each pattern that occurs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&self, haystack: &[u8], matched: &mut [bool]) {
        let (mut missing, mut previous) = (matched.len(), None);
        self.forward.scan(&self.alphabet, haystack, 0, |report, _| {
            let list = match report {
                Report::BeforeLast(state) => self.before_last.get(state.0),
                Report::AtEnd(state) => self.at_end.get(state.0),
            };
            if previous.replace(list) != Some(list) {
                for entry in list + 1..list + 1 + self.lists.get(list) {
                    if let Some(seen @ false) = matched.get_mut(self.lists.get(entry)) {
                        (*seen, missing) = (true, missing - 1);
                    }
                }
            }
            if missing == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    }
}
