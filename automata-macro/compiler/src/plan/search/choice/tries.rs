//! Chooses the parts of a search by tries.

use super::candidates::Attempts;
use super::{Role, Search};
use crate::budget::Budget;
use crate::parse::Expr;
use crate::passes::Tags;
use crate::plan::layout::{Anchored, Apart, LeadIn, Prefilter, Tried};
use crate::plan::search::analysis::{Anchors, Core, Shapes};
use crate::plan::search::build::nfa::Simulation;

impl Attempts<'_> {
    /// A backtracker for the whole pattern has `tags`, so that the groups share it.
    pub(super) fn tries(&self, tags: Tags, simulation: &Simulation) -> Option<Tried> {
        let search @ Search { subject, goal, role, .. } = self.search;
        let (expr, shapes) = (search.expr(), &mut Shapes::new(&subject.alphabet));
        // A set of text may be given bytes, where an empty match can stand before a stray one. No try starts there.
        if *role == Role::Rule && shapes.extent(expr).min_len == 0 {
            return None;
        }
        let core = search.core(true);
        let before = LeadIn::of(&[&core.lead], shapes);
        let backtracker = |expr, tags| {
            Some(Anchored::Backtracker { backtracker: search.backtracker(expr, tags, simulation)? })
        };

        let dfa = self.anchored_dfa(expr, *role == Role::Rule);
        let exact_core = (subject.probes.is_none() && *role == Role::Alone)
            .then(|| Core::of(expr, subject, true).expr);
        let of_core = exact_core.as_ref().and_then(|core| match (&before, &dfa) {
            (Some(_), _) => self.anchored_dfa(core, true).or_else(|| backtracker(core, Tags::Drop)),
            (None, None) => self.anchored_dfa(core, true),
            (None, Some(_)) => None,
        });
        let whole = dfa.or_else(|| backtracker(expr, tags))?;

        let prefilter = Prefilter::choose(&core.expr, &subject.alphabet, *goal);
        let starts = match of_core.is_some() || (before.is_none() && subject.probes.is_none()) {
            true => &prefilter,
            false => &search.prefilter,
        };
        let is_anchored = Anchors::of(expr).start;
        let (screen, risky_len) = self
            .screen(&core.expr, &prefilter)
            .or_else(|| {
                // Any beginning of a core is in every match too.
                Some((self.screen(&core.beginning()?, &prefilter)?.0, 0))
            })
            .unzip();
        Some(Tried {
            starts: starts.as_ref().and_then(Prefilter::of_starts),
            screen,
            risky_len: risky_len.unwrap_or(0),
            prefilter,
            look_behind: core.look_behind,
            within: LeadIn::of(&[&core.expr], shapes).filter(|_| !is_anchored),
            before,
            core: of_core,
            whole,
            bounded_len: bounded_len(expr, shapes),
            nfa: Apart(simulation.nfa.clone()),
        })
    }

    /// Where only single letters repeat, the backtracker is as quick and much smaller.
    fn anchored_dfa(&self, expr: &Expr, is_earliest: bool) -> Option<Anchored> {
        let search @ Search { preferences, loose, .. } = self.search;
        let repeats_group = |part: &Expr| matches!(part, Expr::Repeat(repeat) if repeat.max != Some(1) && repeat.body.most_letters() != Some(1));
        let build = |budget: &mut Budget| match is_earliest {
            true => search.scans(expr, budget)?.anchored_earliest(budget),
            false => search.scans(expr, budget)?.anchored(budget),
        };
        let allowance = self.large.for_part(expr).times(if expr.any(repeats_gap) { 4 } else { 1 });
        let is_wanted = preferences.tables_for_tries && loose.is_none() && expr.any(repeats_group);
        Some(Anchored::Dfa { table: is_wanted.then(|| allowance.attempt(build))?? })
    }
}

/// Whether it repeats three loops in a row, as `(?:\s*.+\s*){0,9}` does. Such turns can as a rule be split in very many ways.
fn repeats_gap(expr: &Expr) -> bool {
    let Expr::Repeat(repeat) = expr else { return false };
    let mut parts = Vec::new();
    repeat.body.flatten(&mut parts);
    let is_loop = |part: &&Expr| matches!(part, Expr::Repeat(repeat) if repeat.max.is_none() && repeat.body.most_letters() == Some(1));
    repeat.max != Some(1) && parts.windows(3).any(|row| row.iter().all(is_loop))
}

/// The bytes of the longest match in which each loop takes as few turns as it may, or one.
fn bounded_len(expr: &Expr, shapes: &mut Shapes<'_>) -> usize {
    let parts = expr.parts().iter().map(|part| bounded_len(part, shapes));
    match expr {
        Expr::Concat(_) => parts.fold(0, usize::saturating_add),
        Expr::Alternate(_) => parts.max().unwrap_or(0),
        Expr::Repeat(repeat) => {
            parts.fold(repeat.max.unwrap_or(repeat.min.max(1)) as usize, usize::saturating_mul)
        }
        _ => shapes.extent(expr).max_len,
    }
}
