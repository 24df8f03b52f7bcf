//! The searches that a DFA of the whole pattern does by itself.

use std::collections::BTreeSet;

use super::scan_table::{Begin, ScanDfa};
use crate::Error;
use crate::automata::{Dfa, EpsilonNfa};
use crate::budget::Budget;
use crate::id::ClassId;
use crate::letters::Alphabet;
use crate::parse::Expr;
use crate::passes::{Outcome, Question, Tags, minimal_dfa};
use crate::plan::layout::{
    Apart, DfaPlan, ForwardDfa, Prefilter, Reverse, ScanTable, Start, Strategy,
};
use crate::plan::membership::Room;
use crate::plan::search::analysis::{Anchors, Extent, Shapes, Subject};
use crate::plan::tuning::Goal;

/// A pattern or its relaxed form, from which scans are built.
pub(crate) struct Scans<'a> {
    subject: &'a Subject,
    prefilter: &'a Option<Prefilter>,
    goal: Goal,
    nfa: EpsilonNfa,
    anchors: Anchors,
    extent: Extent,
    /// Whether the letter after a match can change its start or its groups.
    looks_past_end: bool,
}

impl<'a> Scans<'a> {
    pub(crate) fn new(
        expr: &Expr,
        subject: &'a Subject,
        prefilter: &'a Option<Prefilter>,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let nfa = subject.nfa(expr, Tags::Drop, budget)?;
        let shapes = &mut Shapes::new(&subject.alphabet);
        let extent = shapes.extent(expr);
        let looks_past_end =
            expr.any(|part| matches!(part, Expr::Probe(_))) || can_end_in_check(expr, shapes);
        Ok(Self {
            subject,
            prefilter,
            goal,
            nfa,
            anchors: Anchors::of(expr),
            extent,
            looks_past_end,
        })
    }

    /// The strategy that takes a fixed number of steps a byte.
    pub(crate) fn exact(&self, budget: &mut Budget) -> Result<Strategy, Error> {
        let Anchors { start, end } = self.anchors;
        let alphabet = &self.subject.alphabet;
        if start && end && self.goal.for_speed {
            let dfa = minimal_dfa(&self.nfa, alphabet, budget)?;
            budget.check_states(dfa.state_count())?;
            let dfa = DfaPlan::new(&dfa, &alphabet.partition, self.goal, Room::Tight);
            return Ok(Strategy::Whole { dfa: Apart(dfa) });
        }
        if end && !start {
            if let Some(reverse) = budget.attempt(|budget| reverse_dfa(&self.nfa, alphabet, budget))
            {
                return Ok(Strategy::FromEnd { reverse: reverse.plain() });
            }
        }
        self.forward(budget).map(|(dfa, start)| Strategy::Forward { dfa, start })
    }

    /// One pass over the haystack for the end of a match, and the way to its start.
    pub(crate) fn forward(&self, budget: &mut Budget) -> Result<(ForwardDfa, Start), Error> {
        let Self { nfa, extent, subject: Subject { alphabet, .. }, .. } = self;
        let dfa = self.preferring(Begin::Anywhere, budget)?;
        let proof = |budget: &mut Budget| {
            begins_at_last_start_state(&dfa.dfa, &self.preferring(Begin::Here, budget)?.dfa, budget)
        };
        let start = if extent.min_len == extent.max_len {
            Start::FixedLength { len: extent.min_len }
        } else if self.anchors.start || budget.attempt(proof) == Some(true) {
            Start::AtLastStartState
        } else {
            let (table, loops) =
                reverse_dfa(nfa, alphabet, budget)?.backward(&self.subject.partition, self.goal);
            Start::Reverse { reverse: Reverse { table, min_len: extent.min_len, loops } }
        };
        let overshoots = !self.anchors.start && extent.max_len == usize::MAX && dfa.overshoots();
        Ok((ForwardDfa { overshoots, ..self.lay_out(&dfa) }, start))
    }

    /// A pass that stops at the first end of a match, and does not look for its start.
    pub(crate) fn earliest(&self, budget: &mut Budget) -> Result<ForwardDfa, Error> {
        let dfa = ScanDfa::new(
            &self.nfa,
            Begin::Anywhere,
            Question::AnyMatch,
            &self.subject.alphabet,
            budget,
        )?;
        Ok(self.lay_out(&dfa))
    }

    fn lay_out(&self, dfa: &ScanDfa) -> ForwardDfa {
        let Subject { partition, is_text, .. } = self.subject;
        dfa.forward(partition, *is_text, self.prefilter.clone(), self.goal).0
    }

    /// For a pattern whose matches are short.
    pub(crate) fn each_start(&self, budget: &mut Budget) -> Result<Strategy, Error> {
        Ok(Strategy::EachStart {
            anchored: self.anchored(budget)?,
            prefilter: self.prefilter.clone(),
        })
    }

    /// Finds the first end of a match at one start.
    pub(crate) fn anchored_earliest(&self, budget: &mut Budget) -> Result<ScanTable, Error> {
        Ok(ScanDfa::new(
            &self.nfa,
            Begin::Here,
            Question::AnyMatch,
            &self.subject.alphabet,
            budget,
        )?
        .plain())
    }

    /// Finds the end of the match at one start.
    pub(crate) fn anchored(&self, budget: &mut Budget) -> Result<ScanTable, Error> {
        Ok(self.preferring(Begin::Here, budget)?.plain())
    }

    /// A scan for the end of the preferred match.
    fn preferring(&self, begin: Begin, budget: &mut Budget) -> Result<ScanDfa, Error> {
        let alphabet = &self.subject.alphabet;
        let dfa = ScanDfa::new(&self.nfa, begin, Question::PreferredMatch, alphabet, budget)?;
        Ok(ScanDfa { may_be_certain: !self.looks_past_end, ..dfa })
    }
}

fn can_end_in_check(expr: &Expr, shapes: &mut Shapes<'_>) -> bool {
    let parts = expr.parts();
    let last = match expr {
        Expr::Check(_) => return true,
        Expr::Concat(_) => parts.iter().rposition(|part| shapes.extent(part).min_len > 0),
        _ => None,
    };
    parts[last.unwrap_or(0)..].iter().any(|part| can_end_in_check(part, shapes))
}

fn reverse_dfa(
    nfa: &EpsilonNfa,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<ScanDfa, Error> {
    let (nfa, alphabet) = (nfa.reversed(budget)?, alphabet.mirrored());
    ScanDfa::new(&nfa, Begin::Here, Question::EveryMatch, &alphabet, budget)
}

/// Proves that the match that `search` finds began where it was last in a start state.
///
/// A match from that point outranks all later ones. So it is enough that `anchored`, started there,
/// has a match too. It may learn of that later, if it waits for a look-ahead.
fn begins_at_last_start_state(
    search: &Dfa<Outcome>,
    anchored: &Dfa<Outcome>,
    budget: &mut Budget,
) -> Result<bool, Error> {
    let starts = search.starts.iter().zip(&anchored.starts).filter(|(state, _)| state.is_live());
    let mut pending = Vec::from_iter(starts.map(|(&state, &twin)| (state, twin, false)));
    let mut seen = BTreeSet::from_iter(pending.iter().copied());
    while let Some((state, twin, had_match)) = pending.pop() {
        let twin_is = |test: fn(&Outcome) -> bool| twin.is_live() && test(anchored.label(twin));
        if twin_is(Outcome::matched) {
            continue;
        }
        let has_match = had_match || search.label(state).matched();
        if (has_match || search.label(state).matches_at_end()) && !twin_is(Outcome::matches_at_end)
        {
            return Ok(false);
        }
        budget.spend(search.class_count * 40)?;
        for class in (0..search.class_count).map(ClassId::new) {
            let next = (search.step(state, class), anchored.step(twin, class), has_match);
            let goes_on = next.0.is_live() && !search.label(next.0).only_start;
            if has_match && !goes_on {
                return Ok(false);
            }
            if goes_on && seen.insert(next) {
                pending.push(next);
            }
        }
    }
    Ok(true)
}
