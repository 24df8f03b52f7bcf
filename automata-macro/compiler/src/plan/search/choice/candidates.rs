//! The ways to search, from the best to the last resort.

use std::iter::once;

use super::{Chosen, Role, Search};
use crate::Error;
use crate::budget::Budget;
use crate::parse::Expr;
use crate::plan::layout::{Prefilter, Screened, Strategy, Write, check_size};
use crate::plan::search::analysis::{Relaxation, screen};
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
    /// Repeats are relaxed that have at least so many optional turns.
    pub(super) least_gaps: &'static [u32],
    /// Leaves a relaxed scan room for what follows its last gap.
    pub(super) spare_look_ahead: usize,
    pub(super) tables_for_groups: bool,
    pub(super) backtracker: bool,
    pub(super) most_tags_per_pass: usize,
}

pub(super) const USUAL: Preferences = Preferences {
    candidates: &[small_dfa, relaxed_dfa, large_dfa, each_start, screened],
    // First the wide gaps, whose bounds are seldom reached, and then the rest.
    least_gaps: &[16, 3],
    spare_look_ahead: 256,
    tables_for_groups: true,
    backtracker: true,
    most_tags_per_pass: usize::MAX,
};

pub(super) fn first_cheap(search: &Search<'_>) -> Result<Chosen, Error> {
    if !search.may_have_dfas() {
        return search.around_pikevm(None);
    }
    let Search { subject, groups, goal, preferences, role, .. } = search;
    // Only a few rules of a set are large, and a line that reaches one is likely to match it.
    let (letters, factor) = (search.expr().size(), if *role == Role::Alone { 1 } else { 4 });
    let [small, large] =
        [Allowance::small, Allowance::large].map(|of| of(letters, *goal).times(factor));
    let relaxations =
        Relaxation::all(search.expr(), *groups, &subject.alphabet, preferences.least_gaps);
    let attempts = &mut Attempts { search, small, large, relaxations, exact: None };
    preferences.candidates.iter().find_map(|candidate| candidate(attempts)).unwrap_or_else(|| {
        // Beside the PikeVM, a tagged DFA gains little.
        search.around_pikevm(attempts.tagged(search.expr(), *groups, small))
    })
}

/// The exact DFA, where nothing else would be much smaller.
pub(super) fn small_dfa(attempts: &mut Attempts<'_>) -> Offer {
    let allowance = if attempts.relaxations.is_empty() { attempts.large } else { attempts.small };
    attempts.build_exact(allowance);
    attempts.take_exact(allowance)
}

/// The DFA without the larger bounds of repeats, unless the exact one costs less.
pub(super) fn relaxed_dfa(attempts: &mut Attempts<'_>) -> Offer {
    let Attempts { search, small, large, .. } = *attempts;
    let (relaxation, scan) = attempts.relaxations.iter().find_map(|relaxation| {
        let build = |budget: &mut Budget| search.scans(&relaxation.expr, budget)?.forward(budget);
        Some((relaxation, large.attempt(build)?))
    })?;
    let tagged = attempts.tagged(&relaxation.expr, relaxation.groups(), large);
    let (scan_bytes, nfa) = (scan.size(), search.nfa(search.groups > 0));
    let nfa_bytes = nfa.as_ref().map_or(0, Write::size);
    let chosen = nfa.and_then(|nfa| search.around_relaxed(relaxation, scan, tagged, nfa));
    // A large count makes a large NFA, and its exact DFA may well be smaller.
    if attempts.exact.is_none() && chosen.is_ok() && !small.holds_bytes(nfa_bytes) {
        attempts.build_exact(large);
    }
    let is_beaten = (attempts.exact.as_ref()).is_some_and(|exact| {
        large.holds_strategy(exact) && exact.size() < 2 * scan_bytes + nfa_bytes
    });
    (chosen.is_err() || !is_beaten).then_some(chosen)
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

/// For a pattern with probes, the closest DFA without them that is small.
pub(super) fn screened(attempts: &mut Attempts<'_>) -> Offer {
    let search @ Search { subject, goal, preferences, .. } = attempts.search;
    let (expr, look_behind) = screen(subject)?;
    let prefilter = Prefilter::choose(&expr, &subject.alphabet, *goal);
    let looser = Relaxation::all(&expr, 0, &subject.alphabet, preferences.least_gaps);
    let dfa = once(&expr).chain(looser.iter().map(|looser| &looser.expr)).find_map(|expr| {
        let scans = |budget: &mut Budget| Scans::new(expr, subject, &prefilter, *goal, budget);
        attempts.large.attempt(|budget| scans(budget)?.earliest(budget))
    })?;
    let strategy = |nfa| Strategy::Screened { scan: Screened { dfa, look_behind, nfa } };
    Some(search.around_nfa(None, strategy))
}

/// What the candidates share.
pub(super) struct Attempts<'a> {
    search: &'a Search<'a>,
    /// Where the next best way is a DFA too.
    small: Allowance,
    /// Where it is the PikeVM.
    large: Allowance,
    relaxations: Vec<Relaxation>,
    exact: Option<Strategy>,
}

impl Attempts<'_> {
    fn build_exact(&mut self, allowance: Allowance) {
        let search = self.search;
        let build =
            |budget: &mut Budget| search.exact(&search.scans(search.expr(), budget)?, budget);
        self.exact = allowance.within_work(build);
    }

    fn take_exact(&mut self, allowance: Allowance) -> Offer {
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
        search.around_dfa(strategy, self.tagged(search.expr(), search.groups, self.large))
    }

    fn tagged(&self, expr: &Expr, groups: usize, allowance: Allowance) -> Option<Tagged> {
        let Search { subject, goal, preferences, .. } = self.search;
        let build = |budget: &mut Budget| Tagged::new(expr, groups, subject, *goal, budget);
        (groups > 0 && preferences.tables_for_groups)
            .then(|| allowance.within_work(build))?
            .filter(|tagged| allowance.holds(&tagged.tables))
    }
}
