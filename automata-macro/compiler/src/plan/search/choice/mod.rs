//! Chooses how a pattern is searched for: by the first candidate that is cheap enough.

mod assemble;
mod candidates;
mod forced;
pub(super) mod stack;

pub(super) use self::assemble::Chosen;
use self::candidates::Preferences;
use self::stack::Stack;
use super::analysis::{Probes, Subject};
use super::build::allowance::{may_fall_back, remedy};
use super::build::forward::Scans;
use super::build::groups::Tagged;
use crate::budget::Budget;
use crate::letters::Unit;
use crate::parse::{Expr, Pattern};
use crate::plan::layout::{Extents, Prefilter, Start, Strategy, Write, check_size};
use crate::plan::tuning::Goal;
use crate::{Error, Expression, Literal, Options, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Alone,
    /// A rule of a filtered set only tells whether it has a match.
    Rule,
}

/// `pattern` is what `literal` parses to.
pub(super) fn choose(
    pattern: &Pattern,
    literal: &Literal,
    role: Role,
    options: &Options,
    goal: Goal,
) -> Result<Chosen, Error> {
    if may_fall_back(options) {
        let subject = Budget::reading(options, |budget| Subject::new(&[pattern], options, budget))?;
        let search = Search::new(pattern, subject, role, options, goal, &mut Budget::new(options))?;
        let fitting =
            |chosen: Chosen| check_size(chosen.layout.size(), options, goal).map(|()| chosen);
        // Where the cheapest way passes a limit, tables alone may not.
        return candidates::first_cheap(&search).and_then(fitting).or_else(|refusal| {
            search.by_tables(&mut Budget::new(options)).and_then(fitting).map_err(|_| refusal)
        });
    }
    let expression = Expression { terms: vec![Term::Pattern(literal.clone())] };
    expression.blaming(options, remedy(options), |expression, mut budget| {
        let literal = expression.literals().next().unwrap_or(literal);
        let pattern = Pattern::parse(literal, options, &mut budget)?.standing_for(pattern);
        let subject = Subject::new(&[&pattern], options, &mut budget)?;
        Search::new(&pattern, subject, role, options, goal, &mut budget)?.by_tables(&mut budget)
    })
}

/// A pattern, and all that the choice for it goes by.
struct Search<'a> {
    pattern: &'a Pattern,
    role: Role,
    subject: Subject,
    prefilter: Option<Prefilter>,
    extents: Extents,
    groups: usize,
    options: &'a Options,
    goal: Goal,
    stack: Stack,
    preferences: Preferences,
}

impl<'a> Search<'a> {
    fn new(
        pattern: &'a Pattern,
        mut subject: Subject,
        role: Role,
        options: &'a Options,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        pattern.check_look_around(options)?;
        let decodes =
            subject.partition.unit == Unit::Char || pattern.check_for_dfa(options).is_err();
        let extents = Extents::of(&subject, decodes);
        subject.probes =
            Probes::extract(&mut subject.rules, &[pattern], &subject.alphabet, budget)?;
        subject.is_text &= role == Role::Alone;
        let prefilter = Prefilter::choose(&subject.rules[0], &subject.alphabet, goal);
        let groups = if options.captures && role == Role::Alone { pattern.groups.len() } else { 0 };
        let (stack, preferences) =
            (Stack::new(options, goal), forced::preferences(goal.tuning, role));
        Ok(Self {
            pattern,
            role,
            subject,
            prefilter,
            extents,
            groups,
            options,
            goal,
            stack,
            preferences,
        })
    }

    /// DFAs of any size that the budget allows.
    fn by_tables(&self, budget: &mut Budget) -> Result<Chosen, Error> {
        self.pattern.check_for_dfa(self.options)?;
        let scans = self.scans(self.expr(), budget)?;
        // Trying each start takes no stack, but its steps for a byte vary.
        let exact = match self.options.nfa_fallback && self.may_try_each_start() {
            true => budget
                .attempt_in_earnest(|budget| self.exact(&scans, budget))
                .map_or_else(|| scans.each_start(budget), Ok)?,
            false => self.exact(&scans, budget)?,
        };
        let tagged = (self.groups > 0)
            .then(|| Tagged::new(self.expr(), self.groups, &self.subject, self.goal, budget));
        self.around_dfa(exact, tagged.transpose()?)
    }

    fn expr(&self) -> &Expr {
        &self.subject.rules[0]
    }

    fn scans(&self, expr: &Expr, budget: &mut Budget) -> Result<Scans<'_>, Error> {
        Scans::new(expr, &self.subject, &self.prefilter, self.goal, budget)
    }

    fn exact(&self, scans: &Scans<'_>, budget: &mut Budget) -> Result<Strategy, Error> {
        let start = Start::AtLastStartState;
        match self.role {
            Role::Alone => scans.exact(budget),
            Role::Rule => Ok(Strategy::Forward { dfa: scans.earliest(budget)?, start }),
        }
    }

    fn may_try_each_start(&self) -> bool {
        self.role == Role::Alone && self.subject.matches_are_short()
    }

    /// A Unicode word boundary in bytes needs the PikeVM, which decodes the neighbours of each position.
    fn may_have_dfas(&self) -> bool {
        self.pattern.check_for_dfa(self.options).is_ok()
    }
}
