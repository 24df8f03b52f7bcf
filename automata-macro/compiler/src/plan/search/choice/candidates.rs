//! The ways to search, from the best to the last resort.

use super::{Chosen, Role, Search};
use crate::Error;
use crate::budget::Budget;
use crate::letters::Unit;
use crate::parse::Expr;
use crate::plan::layout::{Apart, ForwardDfa, Prefilter, Screen, Strategy, Write, check_size};
use crate::plan::search::analysis::{Looseness, Relaxation, has_gap};
use crate::plan::search::build::allowance::Allowance;
use crate::plan::search::build::forward::Scans;
use crate::plan::search::build::groups::Tagged;

/// A candidate gives `None` to pass, and an error if the pattern is beyond a limit.
type Offer = Option<Result<Chosen, Error>>;

/// What the choice tries, and how far it goes.
#[derive(Clone, Copy)]
pub(super) struct Preferences {
    /// The PikeVM comes after these, and takes any pattern.
    pub(super) candidates: &'static [fn(&mut Attempts<'_>) -> Offer],
    /// The ways to relax the repeats of a screen, from the closest on.
    pub(super) ladder: &'static [Looseness],
    pub(super) tables_for_groups: bool,
    pub(super) tables_for_tries: bool,
    pub(super) backtracker: bool,
    pub(super) most_tags_per_pass: usize,
}

/// A repeat with so many optional turns is likely to make a DFA explode.
const LEAST_GAP: u32 = 3;

/// First the wide gaps, whose bounds are seldom reached, then the rest, and then the required turns.
const LADDER: &[Looseness] = &[
    Looseness { least_gap: 64, most_required: u32::MAX },
    Looseness { least_gap: 16, most_required: u32::MAX },
    Looseness { least_gap: LEAST_GAP, most_required: u32::MAX },
    Looseness { least_gap: LEAST_GAP, most_required: 4 },
    Looseness { least_gap: 1, most_required: 1 },
];

/// For speed on a host.
pub(super) const FAST: Preferences = Preferences {
    candidates: &[
        small_dfa,
        rechecked,
        tried,
        large_dfa,
        screened_for_gaps,
        each_start,
        screened_for_probes,
    ],
    ladder: LADDER,
    tables_for_groups: true,
    tables_for_tries: true,
    backtracker: true,
    most_tags_per_pass: usize::MAX,
};

/// Elsewhere only the PikeVM follows a screen, so trying each start is both smaller and quicker.
pub(super) const FRUGAL: Preferences = Preferences {
    candidates: &[small_dfa, screened_for_gaps, large_dfa, each_start, screened_for_probes],
    ladder: &[LADDER[1], LADDER[2]],
    tables_for_tries: false,
    backtracker: false,
    ..FAST
};

pub(super) fn first_cheap(search: &Search<'_>) -> Result<Chosen, Error> {
    let Search { goal, preferences, role, .. } = search;
    // Only a few rules of a set are large, and a line that reaches one is likely to match it.
    let (letters, factor) = (search.expr().size(), if *role == Role::Alone { 1 } else { 4 });
    let [small, large] = [Allowance::small, Allowance::large].map(|of| {
        of(letters, *goal)
            .times(factor)
            .with_lists_of(search.expr(), *goal)
            .drawing_on(search.patience)
    });
    let has_gaps = has_gap(search.expr(), LEAST_GAP);
    let attempts = &mut Attempts { search, small, large, has_gaps, exact: None };
    preferences.candidates.iter().find_map(|candidate| candidate(attempts)).unwrap_or_else(|| {
        let prefilter = search.prefilter.clone();
        search.around_nfa(attempts.tagged_beside_nfa(), |nfa| Strategy::PikeVm { nfa, prefilter })
    })
}

/// The exact DFA, where nothing else would be much smaller.
pub(super) fn small_dfa(attempts: &mut Attempts<'_>) -> Offer {
    let allowance = attempts.for_exact();
    attempts.build_exact(allowance);
    attempts.take_exact(allowance)
}

/// The same for a Unicode word boundary in bytes, if the pattern reads characters.
fn rechecked(attempts: &mut Attempts<'_>) -> Offer {
    let search = attempts.search;
    let loose = search.loose.as_ref().filter(|_| search.subject.partition.unit == Unit::Char)?;
    let (dfa, start) =
        attempts.for_exact().attempt(|budget| search.scans(loose, budget)?.forward(budget))?;
    Some(search.around_nfa(None, |nfa| Strategy::Rechecked { dfa, start, nfa }))
}

/// Tries at the starts that a prefilter or a screen finds, unless the exact DFA costs less.
pub(super) fn tried(attempts: &mut Attempts<'_>) -> Offer {
    let (search, tagged) = (attempts.search, attempts.tagged_beside_nfa());
    let simulation = match search.simulation(&tagged) {
        Ok(simulation) => simulation,
        Err(error) => return Some(Err(error)),
    };
    let plan = attempts.tries(search.tags(&tagged), &simulation)?;
    let (bytes, nfa_bytes) = (plan.size(), plan.nfa.size());
    let chosen =
        search.assemble(Strategy::Tried { plan: Apart(plan) }, tagged, Some(simulation)).ok()?;
    attempts.unless_beaten(Ok(chosen), 2 * bytes, nfa_bytes)
}

/// The PikeVM where a screen finds a core, unless the exact DFA costs less.
pub(super) fn screened(attempts: &mut Attempts<'_>) -> Offer {
    let search @ Search { subject, goal, .. } = attempts.search;
    let core = search.core(false);
    let (dfa, risky_len) =
        attempts.screen(&core.expr, &Prefilter::choose(&core.expr, &subject.alphabet, *goal))?;
    let screen = Screen { dfa, risky_len, look_behind: core.look_behind };
    let (screen_bytes, mut nfa_bytes) = (screen.size(), 0);
    let chosen = search.around_nfa(attempts.tagged_beside_nfa(), |nfa| {
        nfa_bytes = nfa.size();
        Strategy::Screened { screen, nfa }
    });
    attempts.unless_beaten(chosen, 4 * screen_bytes + nfa_bytes, nfa_bytes)
}

fn screened_for_gaps(attempts: &mut Attempts<'_>) -> Offer {
    (attempts.has_gaps && attempts.search.loose.is_none()).then(|| screened(attempts))?
}

pub(super) fn screened_for_probes(attempts: &mut Attempts<'_>) -> Offer {
    let Search { subject, loose, .. } = attempts.search;
    (subject.probes.is_some() && loose.is_none()).then(|| screened(attempts))?
}

/// The exact DFA, if it was built and is not too large.
pub(super) fn large_dfa(attempts: &mut Attempts<'_>) -> Offer {
    attempts.take_exact(attempts.large)
}

/// An anchored DFA at each start, for short matches.
pub(super) fn each_start(attempts: &mut Attempts<'_>) -> Offer {
    let search = Some(attempts.search).filter(|search| search.may_try_each_start())?;
    let build = |budget: &mut Budget| search.scans(search.expr(), budget)?.each_start(budget);
    let strategy = attempts.large.within_work(build)?;
    match attempts.large.holds(&strategy) {
        true => Some(attempts.around_dfa(strategy)),
        false => attempts.as_list(&strategy),
    }
}

/// What the candidates share.
pub(super) struct Attempts<'a> {
    pub(super) search: &'a Search<'a>,
    /// Where the next best way is a DFA too.
    pub(super) small: Allowance<'a>,
    /// Where it is the PikeVM.
    pub(super) large: Allowance<'a>,
    has_gaps: bool,
    exact: Option<Strategy>,
}

impl<'a> Attempts<'a> {
    fn for_exact(&self) -> Allowance<'a> {
        if self.has_gaps { self.small } else { self.large }
    }

    fn build_exact(&mut self, allowance: Allowance<'_>) {
        let search = self.search;
        let build =
            |budget: &mut Budget| search.exact(&search.scans(search.expr(), budget)?, budget);
        self.exact = search.loose.is_none().then(|| allowance.within_work(build)).flatten();
    }

    fn take_exact(&mut self, allowance: Allowance<'_>) -> Offer {
        match self.exact.take_if(|exact| allowance.holds_strategy(exact)) {
            Some(exact) => Some(self.around_dfa(exact)),
            None => self.as_list(self.exact.as_ref()?),
        }
    }

    /// Takes tables that are too large, if their compact form is as small as that of a list of words.
    fn as_list(&self, strategy: &Strategy) -> Offer {
        let Search { options, goal, .. } = *self.search;
        let chosen = (!goal.for_speed).then(|| self.around_dfa(strategy.clone()))?.ok()?;
        let is_small =
            Allowance::of_list(self.search.expr().size()).holds(&chosen.layout.search.strategy);
        (is_small && check_size(chosen.layout.size(), options, goal).is_ok()).then_some(Ok(chosen))
    }

    fn around_dfa(&self, strategy: Strategy) -> Result<Chosen, Error> {
        let search = self.search;
        search.around_dfa(strategy, self.tagged(self.large))
    }

    /// Beside the NFA, a tagged DFA gains little. One for a pattern with gaps is seldom small.
    fn tagged_beside_nfa(&self) -> Option<Tagged> {
        self.tagged(if self.has_gaps { self.small.without_work() } else { self.small })
    }

    fn tagged(&self, allowance: Allowance<'_>) -> Option<Tagged> {
        let search @ Search { subject, groups, goal, preferences, loose, .. } = self.search;
        let build =
            |budget: &mut Budget| Tagged::new(search.expr(), *groups, subject, *goal, budget);
        (*groups > 0 && preferences.tables_for_groups && loose.is_none())
            .then(|| allowance.within_work(build))?
            .filter(|tagged| allowance.holds(&tagged.engine))
    }

    /// The DFA of the closest relaxation of a core that is small, and from what length on it can be wrong.
    pub(super) fn screen(
        &self,
        core: &Expr,
        prefilter: &Option<Prefilter>,
    ) -> Option<(ForwardDfa, usize)> {
        let Self { search: Search { subject, loose, goal, preferences, .. }, small, large, .. } =
            *self;
        let relaxations = Relaxation::all(core, &subject.alphabet, preferences.ladder);
        relaxations.iter().zip(1..).find_map(|(Relaxation { expr, risky_len }, rung)| {
            let allowance =
                if rung < relaxations.len() { large.with_work_of(small) } else { large };
            let build = |budget: &mut Budget| {
                Scans::new(expr, subject, prefilter, *goal, budget)?.earliest(budget)
            };
            Some((
                allowance.attempt(build)?,
                if subject.probes.is_none() && loose.is_none() { *risky_len } else { 0 },
            ))
        })
    }

    /// Passes if the exact DFA takes fewer than so many `bytes`.
    fn unless_beaten(
        &mut self,
        chosen: Result<Chosen, Error>,
        bytes: usize,
        nfa_bytes: usize,
    ) -> Offer {
        // A large count makes a large NFA, and its exact DFA may well be smaller.
        if self.has_gaps
            && self.exact.is_none()
            && chosen.is_ok()
            && !self.small.holds_bytes(nfa_bytes)
        {
            self.build_exact(self.large);
        }
        let is_better = |exact: &Strategy| self.large.holds_strategy(exact) && exact.size() < bytes;
        (chosen.is_err() || !self.exact.as_ref().is_some_and(is_better)).then_some(chosen)
    }
}
