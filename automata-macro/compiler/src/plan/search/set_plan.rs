//! The plan of `regex_set!`: one automaton if that is small, and a filtered set if not.

use super::analysis::{Anchors, Probes, Subject};
use super::build::allowance::{
    Allowance, Patience, limits_states, may_fall_back, remedy, within_limits,
};
use super::build::scan_table::Begin;
use super::choice::stack::Stack;
use super::choice::{Chosen, Role, choose};
use super::regex_plan::worst_steps;
use crate::budget::Budget;
use crate::parse::{Expr, Pattern};
use crate::passes::{Question, Tags, thompson};
use crate::plan::compact::Compactable;
use crate::plan::layout::{
    Filter, Plan, Prefilter, SetPlan, SetScan, SetStrategy, SizeSoFar, Strategy, Write,
};
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Expression, Options, Place, TermId};

/// A plan, and what the type of a `RegexSet` needs to know.
#[derive(Clone, Debug)]
pub struct CompiledSet {
    /// The tables.
    pub plan: Plan,
    /// The patterns as text.
    pub sources: Vec<String>,
    /// How many rules of a filtered set run in each way: by a DFA, by tries or behind a screen, by the PikeVM alone.
    pub ways: [usize; 3],
    /// The most that a rule has of [`CompiledRegex::worst_steps`](super::CompiledRegex::worst_steps).
    pub worst_steps: Option<usize>,
    /// Whether its one DFA is tried at each start.
    pub tries_each_start: bool,
    /// The words in which a filter notes its atoms and rules.
    pub scratch_words: usize,
    /// The most bytes that the arrays of a search take on the stack.
    pub stack_bytes: usize,
}

/// Compiles the terms of `rules`, which are all patterns, for `RegexSet`.
///
/// # Errors
///
/// If a pattern is malformed, or the set passes a limit.
pub fn regex_set(
    rules: &Expression,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledSet, Error> {
    within_limits(options, tuning, |tuning| lay_out(rules, options, tuning))
}

fn lay_out(rules: &Expression, options: &Options, tuning: &Tuning) -> Result<CompiledSet, Error> {
    let goal = Goal::new(options, tuning);
    let set = Set::new(rules, options, goal)?;
    if limits_states(options) {
        let scan = rules.blaming(options, remedy(options), |rules, mut budget| {
            Set::new(rules, options, goal)?.product(Begin::Anywhere, &mut budget)
        })?;
        return set.unfiltered(scan.in_best_form(goal));
    }
    match tuning.way.is_none().then(|| set.small_product()).flatten() {
        Some(scan) => set.unfiltered(scan).or_else(|refusal| set.filtered().map_err(|_| refusal)),
        // One automaton of any size is better than none.
        None => set.filtered().or_else(|refusal| {
            let scan = set.product(Begin::Anywhere, &mut Budget::new(options));
            scan.and_then(|scan| set.unfiltered(scan.in_best_form(goal))).map_err(|_| refusal)
        }),
    }
}

struct Set<'a> {
    rules: &'a Expression,
    patterns: Vec<Pattern>,
    subject: Subject,
    options: &'a Options,
    goal: Goal,
}

impl<'a> Set<'a> {
    fn new(rules: &'a Expression, options: &'a Options, goal: Goal) -> Result<Self, Error> {
        let parse = |(index, literal)| {
            Pattern::for_search(literal, options)
                .map_err(|error| error.at(Place::Term(TermId(index))))
        };
        let patterns = rules.literals().enumerate().map(parse).collect::<Result<Vec<_>, _>>()?;
        let subject = Subject {
            is_text: false,
            ..Budget::reading(options, |budget| {
                Subject::new(&Vec::from_iter(&patterns), options, budget)
            })?
        };
        Ok(Self { rules, patterns, subject, options, goal })
    }

    /// The smallest of the automata for all rules that are small enough.
    fn small_product(&self) -> Option<SetScan> {
        let letters = self.subject.rules.iter().map(Expr::size).sum();
        let large = Allowance::large(letters, self.goal);
        let build = |begin| {
            let dense = large.within_work(|budget| self.product(begin, budget))?;
            let is_small = begin == Begin::Anywhere && large.holds(&dense);
            let scan = dense.in_best_form(self.goal);
            (is_small || (!self.goal.for_speed && Allowance::of_list(letters).holds(&scan.dfa)))
                .then_some(scan)
        };
        let retried = self.may_try_each_start().then(|| build(Begin::Here)).flatten();
        build(Begin::Anywhere).into_iter().chain(retried).min_by_key(Write::flash)
    }

    fn product(&self, begin: Begin, budget: &mut Budget) -> Result<SetScan, Error> {
        for (index, pattern) in self.patterns.iter().enumerate() {
            pattern
                .check_for_dfa(self.options)
                .map_err(|error| error.at(Place::Term(TermId(index))))?;
        }
        let Subject { rules, alphabet, .. } = &self.subject;
        let mut rules = rules.clone();
        let probes =
            Probes::extract(&mut rules, &Vec::from_iter(&self.patterns), alphabet, budget)?;
        let mut nfa = thompson(&rules, Tags::Drop, alphabet, budget)?;
        if let Some(probes) = probes {
            nfa = probes.take_in(&nfa, budget)?;
        }
        let has_assertions = alphabet.contexts.count() > 1;
        let question = if has_assertions { Question::EveryMatch } else { Question::WholeInput };
        let mut scan = SetScan::new(&nfa, begin, question, &self.subject, self.goal, budget)?;
        scan.dfa.prefilter = Prefilter::choose(&Expr::Alternate(rules), alphabet, self.goal);
        Ok(scan)
    }

    /// For size, a list of words need not know at each letter which other words may have begun.
    fn may_try_each_start(&self) -> bool {
        /// A byte is then read at most this many times.
        const MAX_WORD_LEN: usize = 32;
        !self.goal.for_speed
            && may_fall_back(self.options)
            && self.subject.longest_match() <= MAX_WORD_LEN
            && !self.subject.rules.iter().all(|rule| Anchors::of(rule).start)
    }

    fn unfiltered(&self, scan: SetScan) -> Result<CompiledSet, Error> {
        self.finish(SetStrategy::Dfa { scan }, Vec::new(), 0)
    }

    fn filtered(&self) -> Result<CompiledSet, Error> {
        let (options, goal) = (self.options, self.goal);
        // A rule that passes the limit on the stack is kept, so that the error can name what all need.
        let roomy = &Options { max_stack: Some(usize::MAX), ..options.clone() };
        let (mut rules, patience) = (Vec::new(), &Patience::new());
        for (index, (pattern, literal)) in
            self.patterns.iter().zip(self.rules.literals()).enumerate()
        {
            let chosen =
                choose(pattern, literal, Role::Rule, options, goal, patience).or_else(|refusal| {
                    let retry = || choose(pattern, literal, Role::Rule, roomy, goal, patience).ok();
                    may_fall_back(options).then(retry).flatten().ok_or(refusal)
                });
            rules.push(chosen.map_err(|error| error.moved_to(Place::Term(TermId(index))))?);
        }

        let (filter, atoms) = Filter::new(&self.subject, goal);
        let bits = 8 * goal.word_bytes();
        let scratch_words = rules.len().div_ceil(bits) + atoms.div_ceil(bits);
        self.finish(SetStrategy::Filtered { filter }, rules, scratch_words)
    }

    fn finish(
        &self,
        strategy: SetStrategy,
        rules: Vec<Chosen>,
        scratch_words: usize,
    ) -> Result<CompiledSet, Error> {
        let mut ways = [0; 3];
        for rule in &rules {
            ways[match rule.layout.search.strategy {
                Strategy::Rechecked { .. } | Strategy::Tried { .. } | Strategy::Screened { .. } => {
                    1
                }
                Strategy::PikeVm { .. } => 2,
                _ => 0,
            }] += 1;
        }
        let stack = Stack::new(self.options, self.goal);
        let deepest = rules.iter().map(|rule| rule.stack_bytes).zip(0..).max();
        // The answer takes a byte for each rule.
        let own = self.patterns.len() + stack.of_words(scratch_words);
        let stack_bytes = match deepest {
            Some((bytes, index)) => (stack.check(own + bytes, ways[0] < rules.len()))
                .map_err(|error| error.at(Place::Term(TermId(index))))?,
            None => stack.check(own, false)?,
        };
        let tries_each_start =
            matches!(&strategy, SetStrategy::Dfa { scan } if scan.tries_each_start);
        let of_rule =
            |rule: &Chosen| worst_steps(&rule.layout.search.strategy, rule.layout.extents.max_len);
        let worst_steps = rules
            .iter()
            .filter_map(of_rule)
            .chain(tries_each_start.then(|| self.subject.longest_match()))
            .max();
        let layout = SetPlan { strategy, table_bytes: SizeSoFar };
        let rules = Vec::from_iter(rules.into_iter().map(|rule| rule.layout.search));
        Ok(CompiledSet {
            plan: Plan::with_rules(&layout, &rules, self.options, self.goal)?,
            sources: self.patterns.iter().map(|pattern| pattern.source.clone()).collect(),
            ways,
            worst_steps,
            tries_each_start,
            scratch_words,
            stack_bytes,
        })
    }
}
