//! Which patterns a forward DFA has matched. That takes a look-up in each state that reports a match.

use core::ops::ControlFlow::{self, Continue};

use super::HalfMatch;
use crate::layout::{ForwardDfa, State};
use crate::policy::Policy;
use crate::search::Input;
use crate::search::engine::PatternId;

/// Where some patterns are listed. Equal lists have one place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct PatternList(usize);

impl ForwardDfa {
    /// Reports each pattern that occurs at least once, until `report` breaks.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn each_pattern<P: Policy>(
        &self,
        input: Input<'_>,
        mut report: impl FnMut(PatternId) -> ControlFlow<()>,
    ) {
        let mut previous = None;
        self.scan::<P>(input, self.begin::<P>(input), |found| match self.patterns_of(found) {
            list if previous.replace(list) == Some(list) => Continue(()),
            list => self.each_of(list).try_for_each(&mut report),
        });
    }

    #[inline(always)]
    pub(crate) fn patterns_of(&self, found: HalfMatch) -> PatternList {
        let lists = if found.is_at_end { self.patterns.at_end } else { self.patterns.before_last };
        PatternList(lists.get(found.state.0))
    }

    /// Those that matched before the letter that led to a state, unless its rank shows that none did.
    #[inline(always)]
    pub(crate) fn patterns_in(&self, state: State) -> Option<PatternList> {
        let may_match = (self.table.first_matched..self.table.transitions.dead()).contains(&state);
        may_match.then(|| PatternList(self.patterns.before_last.get(state.0)))
    }

    /// A DFA for one pattern has no lists, and each of its matches is of pattern 0.
    #[inline(always)]
    pub(crate) fn each_of(&self, list: PatternList) -> impl Iterator<Item = PatternId> {
        let (lists, first) = (self.patterns.lists, list.0 + 1);
        (first..first + lists.get_or(list.0, 1)).map(move |entry| PatternId(lists.get(entry)))
    }
}
