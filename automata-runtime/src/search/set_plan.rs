//! The ways in which the tables of a `RegexSet` find the rules that match.

use core::ops::ControlFlow;

use super::scan_table::Until;
use crate::layout::{Member, SetPlan, SetWay};
use crate::table::AS_PLANNED;

/// Which of the rules that match a search has to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// Every one.
    All,
    /// At least the one with the lowest index.
    First,
}

impl SetPlan {
    /// Whether any rule occurs at or after `from`. A sieve needs its `members`, and `scratch` that is all 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(
        &self,
        members: &[Member],
        scratch: &mut [usize],
        haystack: &[u8],
        from: usize,
    ) -> bool {
        match &self.way {
            SetWay::Product { scan } => {
                let from = scan.alphabet.letters.boundary_from(haystack, from);
                let until = Until::AnyMatch;
                scan.forward.find::<AS_PLANNED>(&scan.alphabet, haystack, from, until).is_some()
            }
            SetWay::Sieved { sieve } => {
                sieve.run(members, scratch, haystack, from, |_| ControlFlow::Break(())).is_break()
            }
        }
    }

    /// Sets the entry of each wanted rule that occurs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(
        &self,
        members: &[Member],
        scratch: &mut [usize],
        haystack: &[u8],
        from: usize,
        wanted: Wanted,
        matched: &mut [bool],
    ) {
        let mut missing = matched.len();
        let is_in_order = matches!(self.way, SetWay::Sieved { .. });
        let report = |rule| {
            if let Some(seen @ false) = matched.get_mut(rule) {
                (*seen, missing) = (true, missing - 1);
            }
            let is_done = missing == 0 || (wanted == Wanted::First && (is_in_order || rule == 0));
            if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        match &self.way {
            SetWay::Product { scan } => scan.run(haystack, from, report),
            SetWay::Sieved { sieve } => _ = sieve.run(members, scratch, haystack, from, report),
        }
    }
}
