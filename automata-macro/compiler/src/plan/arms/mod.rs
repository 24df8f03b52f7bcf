//! Plans a `regex_match!`.
//!
//! The arms are tried in *rounds*. A round is one tagged DFA that reads the whole input, and names the first of
//! its arms that matches. Usually there is one. An arm needs a later round if it overlaps an earlier arm that can
//! fail.
//!
//! `bindings` and `languages` find the mistakes, and `rounds` shares the arms out. The `graph` of a round becomes
//! `instructions` and a `program`, and for speed also `code`.

mod bindings;
mod coalesce;
mod code;
mod graph;
mod instructions;
mod languages;
mod program;
mod rounds;

pub use self::bindings::{Binding, Field, Shape};
pub use self::code::{Block, LetterRanges, Statement};
pub use self::graph::Update;
pub use self::rounds::{Matcher, Round};

use self::languages::Languages;
use super::layout::check_size;
use super::search::{Anchors, Stack, Subject};
use super::tuning::{Goal, Policy, Tuning};
use crate::automata::EpsilonNfa;
use crate::budget::Budget;
use crate::parse::{Expr, Pattern, Repeat};
use crate::passes::{Checks, Marked, Tags, thompson};
use crate::{Error, Expression, Literal, Options, Place, Term, TermId};

/// An arm, as it is written.
#[derive(Clone, Debug)]
pub struct Arm {
    /// `None` for `_`.
    pub pattern: Option<TermId>,
    /// `None` without `as`.
    pub bindings: Option<Vec<Binding>>,
    /// Whether it has an `if`.
    pub has_guard: bool,
}

/// What the expansion is made of.
#[derive(Clone, Debug)]
pub struct CompiledArms {
    /// In the order in which they are tried.
    pub rounds: Vec<Round>,
    /// For each arm, its bindings but those of `_`.
    pub fields: Vec<Vec<Field>>,
    /// How the code is to be generated.
    pub policy: Policy,
    /// The most bytes that the arrays take on the stack.
    pub stack_bytes: usize,
}

/// How much of the input a pattern has to match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All of it.
    Whole,
    /// Any part, as in a search.
    Anywhere,
}

/// Compiles arms, whose patterns are terms of `expression`. Without `writes_code`, no round is made into code.
///
/// # Errors
///
/// If a pattern is malformed or passes a limit, a binding does not fit its group, an arm can never win, or some
/// input has no arm.
pub fn arms(
    expression: &Expression,
    arms: &[Arm],
    extent: Extent,
    writes_code: bool,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledArms, Error> {
    let (mut cases, mut fields, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for (number, arm) in arms.iter().enumerate() {
        match Case::new(expression, number, arm, extent, options) {
            Ok((case, own)) => {
                cases.push(case);
                fields.push(own);
            }
            Err(error) => errors.extend(error.each()),
        }
    }
    Error::all(errors)?;
    let goal = Goal::new(options, tuning);
    let subject = read(&mut cases, options)?;
    let call = Call { cases, subject, extent, writes_code, options, goal };
    let languages = Languages::new(&call);
    languages.check()?;
    let rounds = call.rounds(&languages)?;

    check_size(rounds.iter().map(|round| round.matcher.table_bytes()).sum(), options, goal)?;
    let stack = Stack::new(options, goal);
    let spans = stack.of_words(rounds.iter().map(|round| 2 * round.spans).sum());
    let search = rounds.iter().map(|round| round.matcher.stack_bytes()).max().unwrap_or(0);
    Ok(CompiledArms {
        rounds,
        fields,
        policy: goal.policy(),
        stack_bytes: stack.check(spans + search, false)?,
    })
}

/// The arms, and all that the plan for them goes by.
struct Call<'a> {
    cases: Vec<Case<'a>>,
    subject: Subject,
    extent: Extent,
    writes_code: bool,
    options: &'a Options,
    goal: Goal,
}

/// An arm, with its pattern read.
struct Case<'a> {
    pattern: Option<(TermId, &'a Literal, Pattern)>,
    /// Over the letters of the call. `None` for `_`, and for a pattern that no DFA can match.
    expr: Option<Expr>,
    /// Whether a field or a guard can hand an input that matches on to the later arms.
    can_fail: bool,
}

impl<'a> Case<'a> {
    fn new(
        expression: &'a Expression,
        number: usize,
        arm: &Arm,
        extent: Extent,
        options: &Options,
    ) -> Result<(Self, Vec<Field>), Error> {
        let can_fail = arm.has_guard || arm.bindings.iter().flatten().any(|one| one.can_fail);
        let Some((term, Term::Pattern(literal))) =
            arm.pattern.and_then(|term| Some((term, expression.get(term)?)))
        else {
            return Ok((Self { pattern: None, expr: None, can_fail }, Vec::new()));
        };
        let at_term = |error: Error| error.at(Place::Term(term));
        let mut pattern = Pattern::for_search(literal, options).map_err(at_term)?;
        if arm.bindings.is_some() {
            pattern.check_groups().map_err(at_term)?;
        }
        pattern.is_whole = extent == Extent::Whole;
        let fields = bindings::bind(&mut pattern, number, arm.bindings.as_deref())?;
        Ok((Self { pattern: Some((term, literal, pattern)), expr: None, can_fail }, fields))
    }

    fn pattern(&self) -> Option<&Pattern> {
        self.pattern.as_ref().map(|(_, _, pattern)| pattern)
    }

    fn looks_around(&self) -> bool {
        self.pattern().is_some_and(|pattern| pattern.look_around().is_some())
    }

    /// Whether each of its matches begins with the input.
    fn is_anchored(&self) -> bool {
        self.expr.as_ref().is_some_and(|expr| Anchors::of(expr).start)
    }
}

/// Finds the letters that the patterns tell apart, and gives each case its expression over those.
fn read(cases: &mut [Case<'_>], options: &Options) -> Result<Subject, Error> {
    let has_dfa = |pattern: &&Pattern| pattern.check_for_dfa(options).is_ok();
    let patterns = Vec::from_iter(cases.iter().filter_map(Case::pattern).filter(has_dfa));
    let mut subject = Budget::reading(options, |budget| Subject::new(&patterns, options, budget))?;
    let readable = cases.iter_mut().filter(|case| case.pattern().filter(has_dfa).is_some());
    readable.zip(subject.rules.drain(..)).for_each(|(case, expr)| case.expr = Some(expr));
    Ok(subject)
}

impl Call<'_> {
    /// An ε-NFA for the whole inputs that some arms take, with a rule for each.
    fn nfa(&self, arms: &[usize], tags: Tags, budget: &mut Budget) -> Result<EpsilonNfa, Error> {
        let alphabet = &self.subject.alphabet;
        let cases = arms.iter().map(|&arm| &self.cases[arm]);
        let rules = Vec::from_iter(cases.clone().flat_map(|case| &case.expr).map(|expr| {
            let Anchors { start, end } = Anchors::of(expr);
            let any = |greedy| {
                let body = Expr::Letter(alphabet.anything());
                let repeat = Repeat { body, min: 0, max: None, greedy, body_may_be_empty: false };
                Expr::Repeat(Box::new(repeat))
            };
            let parts =
                [(!start).then(|| any(false)), Some(expr.clone()), (!end).then(|| any(true))];
            Expr::Concat(parts.into_iter().flatten().collect())
        }));
        match cases.into_iter().any(Case::looks_around) {
            true => {
                Marked::new(alphabet).resolve_rules(&rules, Checks::StopAtMarkers, tags, budget)
            }
            false => thompson(&rules, tags, alphabet, budget),
        }
    }
}
