//! Builds and lays out the DFAs that report matches while they pass over a haystack.

use automata_layout::search::Flags;

use crate::Error;
use crate::automata::{Dfa, EpsilonNfa};
use crate::budget::Budget;
use crate::id::StateId;
use crate::interner::Interner;
use crate::letters::{Alphabet, Partition};
use crate::passes::{Outcome, Question, Subsets, determinize, minimize, remove_epsilon};
use crate::plan::layout::{
    Cells, ForwardDfa, Opening, Prefilter, ScanTable, State, TransitionTable,
};
use crate::plan::tuning::Goal;
use crate::plan::vector::AcceleratorList;

/// A column of so many states takes a few cache lines at most.
const SMALL: usize = 255;

pub(crate) struct ScanDfa {
    pub(crate) dfa: Dfa<Outcome>,
    pub(crate) rule_sets: Interner,
    /// Whether a search in pieces may give a match without the letter after it.
    pub(super) may_be_certain: bool,
}

/// Where a scan lets matches begin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Begin {
    Here,
    /// States are then labelled `only_start` when no match is under way.
    Anywhere,
}

/// The order of the states. The inner loop of a scan stops at the first rank that needs attention.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Plain,
    Start,
    Matched,
    Special,
    /// Special too. The match has ended, and there is nothing more to read.
    AcceptingSink,
}

impl ScanDfa {
    /// Asked about the whole input so far, a state reports the matches that end with the letter before
    /// it. That takes fewer states, but suits only a scan that needs no next letter and no positions.
    pub(crate) fn new(
        nfa: &EpsilonNfa,
        begin: Begin,
        question: Question<'_>,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let nfa = match begin {
            Begin::Here => remove_epsilon(nfa, budget)?,
            Begin::Anywhere => remove_epsilon(&nfa.clone().unanchored(alphabet, budget)?, budget)?,
        };
        let is_prompt = matches!(question, Question::WholeInput);
        let Subsets { dfa, rule_sets, .. } = determinize(&nfa, alphabet, question, budget)?;
        let dfa = dfa.relabelled(|_, &outcome| {
            let outcome = if is_prompt {
                Outcome { before_last: outcome.at_end, ..outcome }
            } else {
                outcome
            };
            Outcome {
                only_start: outcome.only_start && begin == Begin::Anywhere && !outcome.matched(),
                ..outcome
            }
        });
        let dfa = minimize(&dfa, Outcome::has_match, budget)?;
        budget.check_states(dfa.state_count())?;
        // An anchored scan runs along long paths, and any other keeps coming back to its start. Either
        // order puts the states that it needs together into few cache lines.
        let is_start = |state: &StateId| state.is_live() && dfa.label(*state).only_start;
        let is_anchored = dfa.state_count() > SMALL && !dfa.next.iter().any(is_start);
        Ok(Self {
            dfa: if is_anchored { dfa.depth_first() } else { dfa },
            rule_sets,
            may_be_certain: false,
        })
    }

    /// The table of a scan that nothing speeds up.
    pub(crate) fn plain(&self) -> ScanTable {
        self.table(|_| 0).0
    }

    /// The table of a reverse scan, and the sets of its accelerated states.
    pub(crate) fn backward(&self, partition: &Partition, goal: Goal) -> (ScanTable, Vec<u8>) {
        let mut accelerators =
            AcceleratorList::new(partition, false).with_at_most(Flags::MAX_ACCELERATORS);
        let (table, _) = self.table(|state| match goal.uses_vectors && !goal.tuning.is_frugal {
            true => accelerators.add_long_loop(self.dfa.loops(state), goal.tuning.eager),
            false => 0,
        });
        (table, accelerators.into_sets())
    }

    /// A forward scan with what speeds it up, and the outcomes of its states as it numbers them.
    pub(crate) fn forward(
        &self,
        partition: &Partition,
        is_text: bool,
        prefilter: Option<Prefilter>,
        goal: Goal,
    ) -> (ForwardDfa, Vec<Outcome>) {
        let mut accelerators =
            AcceleratorList::new(partition, is_text).with_at_most(Flags::MAX_ACCELERATORS);
        let (table, outcomes) =
            self.table(|state| match goal.uses_vectors && !self.dfa.label(state).only_start {
                true => accelerators.add_long_loop(self.dfa.loops(state), goal.tuning.eager),
                false => 0,
            });
        let opening = prefilter
            .as_ref()
            .filter(|prefilter| prefilter.first.lead_in.is_none())
            .and_then(|_| Opening::of(&table, partition));
        let accelerators = accelerators.finish();
        (ForwardDfa { table, overshoots: false, accelerators, prefilter, opening }, outcomes)
    }

    /// Whether a scan can read any distance past its last match.
    pub(crate) fn overshoots(&self) -> bool {
        let dfa = &self.dfa;
        let matched = dfa.states().filter(|&state| dfa.label(state).matched());
        let after_match = matched.flat_map(|state| dfa.row(state)).copied().collect();
        dfa.can_stay_open(after_match, |state| !dfa.label(state).matched()).contains(&true)
    }

    fn is_finished(&self, state: StateId) -> bool {
        !self.dfa.label(state).matches_at_end() && self.dfa.moves(state).next().is_none()
    }

    /// Whether every letter would confirm a match that ends here, and finish the scan.
    fn is_certain(&self, state: StateId) -> bool {
        let (dfa, outcome) = (&self.dfa, self.dfa.label(state));
        let confirms = |&to: &StateId| to.is_live() && self.is_finished(to);
        self.may_be_certain
            && outcome.matches_at_end()
            && !outcome.only_start
            && dfa.row(state).iter().all(confirms)
    }

    fn table(&self, mut accelerator_of: impl FnMut(StateId) -> usize) -> (ScanTable, Vec<Outcome>) {
        let dfa = self.dfa.clone().relabelled(|state, outcome| {
            let bits = [
                (Flags::MATCHED, outcome.matched()),
                (Flags::MATCHES_AT_END, outcome.matches_at_end()),
                (Flags::FINISHED, self.is_finished(state)),
                (Flags::START, outcome.only_start),
            ];
            let number =
                if self.is_certain(state) { Flags::CERTAIN } else { accelerator_of(state) };
            (*outcome, Flags::new(bits, number))
        });
        let rank = |&(_, flags): &(Outcome, Flags)| match flags {
            _ if flags.has(Flags::FINISHED) && flags.has(Flags::MATCHED) => Rank::AcceptingSink,
            _ if flags.has(Flags::FINISHED) => Rank::Special,
            _ if flags.accelerator() != 0 && !flags.is_certain() => Rank::Special,
            _ if flags.has(Flags::START) => Rank::Start,
            _ if flags.has(Flags::MATCHED) => Rank::Matched,
            _ => Rank::Plain,
        };
        let dfa = dfa.sorted_by(|state| rank(dfa.label(state)));
        let first = |wanted| State(dfa.labels.partition_point(|label| rank(label) < wanted));
        let table = ScanTable {
            transitions: TransitionTable::new(&dfa),
            starts: Cells::starts(&dfa),
            flags: dfa.labels.iter().map(|label| label.1.0 as u8).collect(),
            first_matched: first(Rank::Matched),
            first_start: first(Rank::Start),
            first_special: first(Rank::Special),
        };
        (table, dfa.labels.iter().map(|label| label.0).collect())
    }
}
