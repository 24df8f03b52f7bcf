//! The dispatcher for the engines that can wait for more input.

use super::start;
use crate::layout::{Extents, ForwardDfa, SearchPlan, Start, Strategy};
use crate::policy::{HAS_ROOM_FOR_COPIES, Shared};
use crate::search::engine::KnownWalks;
use crate::search::engine::dfa::resumable::{self as dfa, finishes_by_floor};
use crate::search::engine::pikevm::resumable as pikevm;
use crate::search::window::{Attempt, Offset, Step, View};
use crate::search::{Found, MatchFinder};
use crate::table::DeadEnds;

/// What keeps the iteration linear.
#[derive(Clone, Debug)]
pub(super) struct Memory {
    pub(super) dead_ends: DeadEnds,
    pub(super) known_walks: KnownWalks,
}

/// What a search in pieces needs of its pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Engines {
    pub(super) plan: &'static SearchPlan,
    pub(super) extents: &'static Extents,
    /// The usual search.
    pub(super) finder: MatchFinder,
    /// Whether that has read no further than it says.
    pub(super) tells_reach: bool,
    /// Whether that takes its haystack to be valid UTF-8.
    pub(super) trusts_text: bool,
    resume: fn(&Self, View<'_>, &mut Attempt, &mut Memory) -> Step,
}

impl Engines {
    /// This is no field of a `Regex`, so only its callers link an engine. Of a constant plan they link one.
    #[inline(always)]
    pub(crate) const fn new(
        plan: &'static SearchPlan,
        extents: &'static Extents,
        finder: MatchFinder,
    ) -> Self {
        let usual = Self {
            plan,
            extents,
            finder,
            tells_reach: false,
            trusts_text: false,
            resume: Self::at_end,
        };
        match &plan.strategy {
            Strategy::Whole { .. } | Strategy::FromEnd { .. } => usual,
            Strategy::Forward { dfa, .. } => {
                Self { resume: Self::forward, tells_reach: true, ..usual.scanning_with(dfa) }
            }
            Strategy::EachStart { .. } => Self { resume: Self::each_start, ..usual },
            Strategy::Rechecked { dfa, .. } => {
                Self { resume: Self::pikevm, ..usual.scanning_with(dfa) }
            }
            Strategy::Tried { .. } | Strategy::Screened { .. } | Strategy::PikeVm { .. } => {
                Self { resume: Self::pikevm, ..usual }
            }
        }
    }

    /// An accelerated state may pass over all that is not ASCII.
    #[inline(always)]
    const fn scanning_with(self, dfa: &ForwardDfa) -> Self {
        let Extents { is_text, decodes, .. } = *self.extents;
        Self { trusts_text: is_text && decodes && dfa.accelerators.is_some(), ..self }
    }

    /// Goes on with an attempt, which is not past the end of the window.
    #[inline(always)]
    pub(super) fn resume(
        &self,
        view: View<'_>,
        attempt: &mut Attempt,
        memory: &mut Memory,
    ) -> Step {
        (self.resume)(self, view, attempt, memory)
    }

    /// For a pattern whose matches end with the input.
    fn at_end(&self, view: View<'_>, attempt: &mut Attempt, _: &mut Memory) -> Step {
        let (window, from) = (view.window, attempt.from.max(view.settled));
        let reverse = match &self.plan.strategy {
            Strategy::FromEnd { reverse } => Some(reverse),
            _ if from > 0 => return Step::Over,
            _ => None,
        };
        if !window.is_last {
            attempt.restart(from);
            return Step::Waiting;
        }
        if from < view.floor
            && !reverse.is_some_and(|reverse| finishes_by_floor(reverse, view, window.bytes.len()))
        {
            return Step::Matched(from..window.end());
        }
        let found = (self.finder.find)(window.bytes, window.index(from.max(view.floor)));
        found.and_then(Found::span).map_or(Step::Over, |span| Step::Matched(window.offsets(span)))
    }

    fn forward(&self, view: View<'_>, attempt: &mut Attempt, memory: &mut Memory) -> Step {
        let Strategy::Forward { dfa, start } = &self.plan.strategy else { return Step::Over };
        let step = dfa::resume(
            &dfa.table,
            dfa.accelerators.as_ref(),
            view,
            attempt,
            &mut memory.dead_ends,
        );
        let Step::Matched(found) = step else {
            // Without assertions, a match of the greatest length is certain at its last byte.
            let slack = Offset::from(self.extents.attempt.bytes == self.extents.max_len);
            attempt.from = attempt.from.max(self.first_start(attempt.at + slack).min(attempt.at));
            return step;
        };
        let (window, from) = (view.window, found.start.max(self.first_start(found.end)));
        let end = window.index(found.end);
        let start = match start {
            Start::AtLastStartState | Start::FixedLength { .. } => Some(from),
            Start::Reverse { reverse }
                if from >= view.floor || finishes_by_floor(&reverse.table, view, end) =>
            {
                let input = view.input().resumed_at(window.index(from.max(view.floor)));
                let (table, input) = (&reverse.table, input.ending_at(end));
                let start = match HAS_ROOM_FOR_COPIES && table.transitions.compact.is_none() {
                    true => start::reverse::<Shared<true>>(table, input),
                    false => start::reverse::<Shared<false>>(table, input),
                };
                start.map(|start| window.offset(start))
            }
            Start::Reverse { .. } => None,
        };
        Step::Matched(start.unwrap_or(from)..found.end)
    }

    /// Where the longest match would start that has this end.
    #[inline(always)]
    fn first_start(&self, end: Offset) -> Offset {
        match self.extents.max_len {
            usize::MAX => 0,
            len => end.saturating_sub(len as Offset),
        }
    }

    fn each_start(&self, view: View<'_>, attempt: &mut Attempt, memory: &mut Memory) -> Step {
        let Strategy::EachStart { anchored, .. } = &self.plan.strategy else { return Step::Over };
        if attempt.from < view.floor {
            return Step::Blind;
        }
        match dfa::resume(anchored, None, view, attempt, &mut memory.dead_ends) {
            Step::Over => {
                attempt.restart(attempt.from + 1);
                Step::Moved
            }
            step => step,
        }
    }

    fn pikevm(&self, view: View<'_>, attempt: &mut Attempt, memory: &mut Memory) -> Step {
        self.plan.strategy.nfa().map_or(Step::Over, |nfa| {
            pikevm::resume(nfa, view, attempt, &mut memory.dead_ends, &mut memory.known_walks)
        })
    }
}
