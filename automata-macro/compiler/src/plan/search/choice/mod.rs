//! Chooses how a pattern is searched for: by the first candidate that is cheap enough.

mod assemble;
mod candidates;
mod forced;
pub(super) mod stack;
mod tries;

pub(super) use self::assemble::Chosen;
use self::candidates::Preferences;
use self::stack::Stack;
use super::analysis::{Core, Probes, Subject};
use super::build::allowance::{Patience, may_fall_back, remedy};
use super::build::forward::Scans;
use super::build::groups::Tagged;
use crate::budget::Budget;
use crate::letters::{Condition, Unit};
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
    patience: &Patience,
) -> Result<Chosen, Error> {
    if may_fall_back(options) {
        let subject = Budget::reading(options, |budget| Subject::new(&[pattern], options, budget))?;
        let search = Search::new(
            pattern,
            subject,
            role,
            options,
            goal,
            patience,
            &mut Budget::new(options),
        )?;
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
        Search::new(&pattern, subject, role, options, goal, patience, &mut budget)?
            .by_tables(&mut budget)
    })
}

/// A pattern, and all that the choice for it goes by.
struct Search<'a> {
    pattern: &'a Pattern,
    role: Role,
    subject: Subject,
    /// With a Unicode word boundary in bytes no DFA is exact. This pattern has one, and all the matches.
    loose: Option<Expr>,
    prefilter: Option<Prefilter>,
    extents: Extents,
    groups: usize,
    options: &'a Options,
    goal: Goal,
    stack: Stack,
    preferences: Preferences,
    patience: &'a Patience,
}

impl<'a> Search<'a> {
    fn new(
        pattern: &'a Pattern,
        mut subject: Subject,
        role: Role,
        options: &'a Options,
        goal: Goal,
        patience: &'a Patience,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        if subject.alphabet.partition.unit == Unit::Byte {
            pattern.check_look_around(options)?;
        }
        let has_dfa = pattern.check_for_dfa(options).is_ok();
        let decodes = subject.partition.unit == Unit::Char || !has_dfa;
        let extents = Extents::of(&subject, decodes);
        subject.probes =
            Probes::extract(&mut subject.rules, &[pattern], &subject.alphabet, budget)?;
        subject.is_text &= role == Role::Alone;
        if role == Role::Rule && subject.probes.is_none() {
            subject.rules[0] = Core::of(&subject.rules[0], &subject, true).expr;
        }
        let loose = (!has_dfa).then(|| loosened(&subject.rules[0], subject.partition.unit));
        let prefilter = Prefilter::choose(&subject.rules[0], &subject.alphabet, goal);
        let groups = if options.captures && role == Role::Alone { pattern.groups.len() } else { 0 };
        let (stack, preferences) = (Stack::new(options, goal), forced::preferences(goal, role));
        Ok(Self {
            pattern,
            role,
            subject,
            loose,
            prefilter,
            extents,
            groups,
            options,
            goal,
            stack,
            preferences,
            patience,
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

    /// One that has a DFA.
    fn core(&self, trims_start: bool) -> Core {
        let core = Core::of(self.expr(), &self.subject, trims_start);
        match self.loose {
            Some(_) => Core { expr: loosened(&core.expr, self.subject.partition.unit), ..core },
            None => core,
        }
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
        self.role == Role::Alone && self.loose.is_none() && self.subject.matches_are_short()
    }
}

/// Each Unicode word boundary holds after any invalid byte or, if the letters are bytes, everywhere.
fn loosened(expr: &Expr, unit: Unit) -> Expr {
    expr.map_assertions(|assertion| match assertion {
        Expr::Check(Condition::Kinds(guard)) if guard.sees_wide_words() => match unit {
            Unit::Char => Expr::Check(Condition::Kinds(guard.or_after_invalid())),
            Unit::Byte => Expr::EMPTY,
        },
        _ => assertion.clone(),
    })
}
