//! Shares the arms out among rounds, and chooses what runs each round.

use std::collections::BTreeMap;

use super::code::{self, Block};
use super::graph::Graph;
use super::instructions::Chains;
use super::languages::Languages;
use super::{Call, Case, Extent, program};
use crate::budget::Budget;
use crate::passes::{Tags, remove_epsilon};
use crate::plan::layout::{ArmsPlan, Plan};
use crate::plan::nesting::Label;
use crate::plan::search::{self, Allowance, CompiledRegex, TaggedAutomaton, loops_in_place};
use crate::{Error, Options, Place};

/// Each round nests the expansion further, and rustc overflows its stack at a few times this.
const MAX_ROUNDS: usize = 200;

/// Arms of which one run names the first that matches.
#[derive(Clone, Debug)]
pub struct Round {
    /// Their places in the call. The matcher numbers them from 0.
    pub arms: Vec<usize>,
    /// How many spans its registers make.
    pub spans: usize,
    /// What runs it.
    pub matcher: Matcher,
}

/// What runs a round.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// Nothing, since its one arm is `_`.
    None,
    /// A tagged DFA.
    Automaton {
        /// Its program, and its map of letters.
        plan: Plan,
        /// The same as code, if that is wanted and small enough.
        code: Option<BTreeMap<Label, Block>>,
    },
    /// The search of `regex!`, for its one arm.
    Search(CompiledRegex),
}

impl Matcher {
    pub(super) fn table_bytes(&self) -> usize {
        match self {
            Self::None => 0,
            Self::Automaton { plan, .. } | Self::Search(CompiledRegex { plan, .. }) => {
                plan.table_bytes()
            }
        }
    }

    pub(super) fn stack_bytes(&self) -> usize {
        if let Self::Search(regex) = self { regex.stack_bytes } else { 0 }
    }
}

impl Call<'_> {
    pub(super) fn rounds(&self, languages: &Languages<'_>) -> Result<Vec<Round>, Error> {
        // Each arm takes the earliest layer that its rivals allow. In a layer, those that share an automaton come first.
        let (mut depths, mut layers) = (Vec::new(), BTreeMap::<_, Vec<usize>>::new());
        for arm in 0..self.cases.len() {
            let after = |&rival: &usize| {
                // For size, two automata are smaller than their product.
                let may_join = self.goal.for_speed && !self.cases[rival].can_fail;
                depths[rival] + usize::from(!may_join || !self.is_joint(rival))
            };
            let depth = languages.rivals(arm).iter().map(after).max().unwrap_or(0);
            depths.push(depth);
            layers.entry((depth, (!self.is_joint(arm)).then_some(arm))).or_default().push(arm);
        }
        let mut rounds = Vec::new();
        for arms in layers.values() {
            self.add_rounds(arms, &mut rounds)?;
            if let Some(round) =
                rounds.get(MAX_ROUNDS).filter(|round| !self.cases[round.arms[0]].takes_everything())
            {
                let cause = format!(
                    "these arms have to be tried one after another, and this is past the limit of {MAX_ROUNDS} tries"
                );
                let remedy = "move the rest into a function that the `_` arm calls, or find the arm with a `regex_set!`";
                return Err(Error::limit(MAX_ROUNDS, cause, remedy).at(Place::Rule(round.arms[0])));
            }
        }
        Ok(rounds)
    }

    /// Whether an arm can share an automaton. Patterns that may begin anywhere would multiply their states.
    fn is_joint(&self, arm: usize) -> bool {
        self.cases[arm].is_anchored() && self.fits_automaton(&self.cases[arm])
    }

    /// A match that may end before the input does is taken at once, when its look-around can still be open.
    fn fits_automaton(&self, case: &Case<'_>) -> bool {
        case.expr.as_ref().is_some_and(|expr| !expr.any(loops_in_place))
            && (self.extent == Extent::Whole || !case.looks_around())
    }

    /// Adds one round if that is small enough, and else some for each half.
    fn add_rounds(&self, arms: &[usize], rounds: &mut Vec<Round>) -> Result<(), Error> {
        let case = &self.cases[arms[0]];
        let Some((term, literal, pattern)) = &case.pattern else {
            rounds.push(Round { arms: arms.into(), spans: 0, matcher: Matcher::None });
            return Ok(());
        };
        // A host has prefilters for a pattern that may begin anywhere.
        let prefers_search = self.goal.uses_vectors && !case.is_anchored();
        let automaton = match self.fits_automaton(case) && !prefers_search {
            true => self.automaton(arms)?,
            false => None,
        };
        match (automaton, arms) {
            (Some(round), _) => rounds.push(round),
            (None, [_]) => {
                let regex = search::compile(pattern, literal, self.options, &self.goal.tuning);
                let regex = regex.map_err(|error| error.moved_to(Place::Term(*term)))?;
                let (arms, spans) = (arms.into(), regex.groups.len());
                rounds.push(Round { arms, spans, matcher: Matcher::Search(regex) });
            }
            (None, _) => {
                let (first, second) = arms.split_at(arms.len() / 2);
                self.add_rounds(first, rounds)?;
                self.add_rounds(second, rounds)?;
            }
        }
        Ok(())
    }

    /// `None` if it is too large. It is an error to pass a `max_states` that is written.
    fn automaton(&self, arms: &[usize]) -> Result<Option<Round>, Error> {
        let Self { subject, options, goal, .. } = self;
        let cases = || arms.iter().map(|&arm| &self.cases[arm]);
        let letters = cases().flat_map(|case| &case.expr).map(|expr| expr.size()).sum();
        let slots =
            cases().flat_map(Case::pattern).map(|pattern| pattern.groups.len()).fold(0, usize::max);
        let allowance = Allowance::large(letters, *goal);
        let Some(tagged) = allowance.within_work(|budget| {
            let nfa = remove_epsilon(&self.nfa(arms, Tags::Keep, budget)?, budget)?;
            TaggedAutomaton::new(&nfa, slots, subject, *goal, budget)
        }) else {
            return Ok(None);
        };
        let Some(mut graph) = Graph::new(&tagged, subject, *goal) else { return Ok(None) };
        let spans = graph.coalesce(2 * slots).div_ceil(2);
        if search::limits_states(options) {
            let checked = Budget::new(options).check_states(graph.states.len());
            checked.map_err(|error| error.at(Place::Option("max_states")))?;
        }
        let (chains, decodes) = (Chains::new(&graph), graph.letters.wide.is_some());
        let fits = |plan: &ArmsPlan| allowance.holds_bytes(plan.program.len());
        let Some(layout) = program::lay_out(&chains, graph.letters).filter(fits) else {
            return Ok(None);
        };
        // The limit is for all rounds together.
        let plan = Plan::new(&layout, &Options { max_bytes: None, ..(*options).clone() }, *goal)?;
        let code =
            (self.writes_code && goal.for_speed).then(|| code::describe(&chains, decodes, *goal));
        let matcher = Matcher::Automaton { plan, code: code.flatten() };
        Ok(Some(Round { arms: arms.into(), spans, matcher }))
    }
}
