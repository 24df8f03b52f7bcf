//! Which patterns a forward DFA has matched. That takes a look-up in each state that reports a match.

use core::mem::replace;
use core::ops::ControlFlow::{self, Continue};

use super::HalfMatch;
use crate::layout::{Patterns, SetScan, State};
use crate::policy::Policy;
use crate::search::Input;
use crate::search::engine::PatternId;

/// Where some patterns are listed. Equal lists have one place, and that of the empty one is 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct PatternList(usize);

impl SetScan {
    /// Reports lists that together have each pattern that occurs, until `report` breaks.
    #[inline(always)]
    pub(crate) fn each_list<P: Policy>(
        &self,
        input: Input<'_>,
        report: impl FnMut(PatternList) -> ControlFlow<()>,
    ) {
        if P::FOR_SPEED {
            self.scan_lists::<P>(input, report);
        } else {
            let _ = self.walk_lists::<P>(input, report);
        }
    }

    /// Reports the lists of patterns that a scan passes, until `report` breaks.
    #[cfg_attr(optimized, inline(always))]
    fn scan_lists<P: Policy>(
        &self,
        input: Input<'_>,
        mut report: impl FnMut(PatternList) -> ControlFlow<()>,
    ) {
        let mut previous = None;
        self.dfa.scan::<P>(input, self.dfa.begin::<P>(input), |found| {
            match self.patterns_of(found) {
                list if previous.replace(list) == Some(list) => Continue(()),
                list => report(list),
            }
        });
    }

    /// Reports the lists of patterns that the plain walk passes, from the start of the input or from each start.
    #[cfg_attr(optimized, inline(always))]
    fn walk_lists<P: Policy>(
        &self,
        input: Input<'_>,
        mut report: impl FnMut(PatternList) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (table, Patterns { before_last, at_end, .. }) =
            (&self.dfa.table.transitions, &self.patterns);
        let (mut start, mut context) = (input.start(), input.context_before::<P>());
        loop {
            let (mut state, mut at) = (self.dfa.table.start(context), start);
            while table.is_live(state) {
                let list = match input.letter::<P>(at) {
                    Some((class, len)) => {
                        (state, at) = (table.step(state, class), at + len);
                        before_last.get(table.row::<P>(state))
                    }
                    None => at_end.get(table.row::<P>(replace(&mut state, table.dead()))),
                };
                if list != 0 {
                    report(PatternList(list))?;
                }
            }
            let Some(letter @ (_, len)) =
                input.letter::<P>(start).filter(|_| self.tries_each_start)
            else {
                return Continue(());
            };
            start += len;
            if !input.alphabet.contexts.is_empty() {
                context = input.alphabet.context_of(Some(letter));
            }
        }
    }

    #[inline(always)]
    pub(crate) fn patterns_of(&self, found: HalfMatch) -> PatternList {
        let lists = if found.is_at_end { self.patterns.at_end } else { self.patterns.before_last };
        PatternList(lists.get(found.state.0))
    }

    /// The lowest of a list that is not empty.
    #[inline(always)]
    pub(crate) fn first_of(&self, list: PatternList) -> PatternId {
        PatternId(self.patterns.lists.get(list.0 + 1))
    }

    /// Those that matched before the letter that led to a state, unless its rank shows that none did.
    #[inline(always)]
    pub(crate) fn patterns_in(&self, state: State) -> Option<PatternList> {
        let may_match =
            (self.dfa.table.first_matched..self.dfa.table.transitions.dead()).contains(&state);
        may_match.then(|| PatternList(self.patterns.before_last.get(state.0)))
    }

    #[inline(always)]
    pub(crate) fn each_of(&self, list: PatternList) -> impl Iterator<Item = PatternId> {
        let (lists, first) = (self.patterns.lists, list.0 + 1);
        (first..first + lists.get(list.0)).map(move |entry| PatternId(lists.get(entry)))
    }
}
