//! The plan of `regex_set!`: one automaton if that is small, and a sieve if not.

use super::allowance::{Allowance, limits_states, may_fall_back, remedy};
use super::alphabet::Subject;
use super::choice::{Role, choose};
use super::probes::Probes;
use super::stack::Stack;
use crate::budget::Budget;
use crate::parse::{Expr, Pattern};
use crate::passes::{Question, Tags, thompson};
use crate::plan::layout::{
    Member, MemberWay, Plan, Prefilter, RegexPlan, SetPlan, SetScan, SetWay, Sieve, SizeSoFar,
    Strategy,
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
    /// How many rules of a sieved set run in each way: by a DFA, by a relaxed DFA, by simulation.
    pub members: [usize; 3],
    /// The words in which a sieve notes its clues and rules, and checks bounds.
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
    let goal = Goal::new(options, tuning);
    let set = Set::new(rules, options, goal)?;
    let letters = set.subject.rules.iter().map(Expr::size).sum();
    let product = match tuning.way {
        _ if limits_states(options) => {
            Some(rules.blaming(options, remedy(options), |rules, mut budget| {
                Set::new(rules, options, goal)?.product(&mut budget)
            })?)
        }
        None => Allowance::large(letters, goal).attempt(|budget| set.product(budget)),
        Some(_) => None,
    };
    match product {
        Some(scan) => set.unsieved(scan),
        // One automaton of any size is better than none.
        None => set.sieved().or_else(|refusal| {
            let scan = set.product(&mut Budget::new(options));
            scan.and_then(|scan| set.unsieved(scan)).map_err(|_| refusal)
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

    fn product(&self, budget: &mut Budget) -> Result<SetScan, Error> {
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
        let mut scan = SetScan::new(&nfa, question, &self.subject, self.goal, budget)?;
        scan.forward.prefilter = Prefilter::choose(&Expr::Alternate(rules), alphabet, self.goal);
        Ok(scan)
    }

    /// The answer takes a byte for each rule.
    fn unsieved(&self, scan: SetScan) -> Result<CompiledSet, Error> {
        self.finish(SetWay::Product { scan }, &[], 0, self.patterns.len())
    }

    fn sieved(&self) -> Result<CompiledSet, Error> {
        let (options, goal) = (self.options, self.goal);
        // A rule that passes the limit on the stack is kept, so that the error can name what all need.
        let roomy = &Options { max_stack: Some(usize::MAX), ..options.clone() };
        let mut members = Vec::new();
        for (index, (pattern, literal)) in
            self.patterns.iter().zip(self.rules.literals()).enumerate()
        {
            let chosen = choose(pattern, literal, Role::Member, options, goal).or_else(|refusal| {
                let retry = || choose(pattern, literal, Role::Member, roomy, goal).ok();
                may_fall_back(options).then(retry).flatten().ok_or(refusal)
            });
            members.push(chosen.map_err(|error| error.moved_to(Place::Term(TermId(index))))?);
        }

        let (mut sieve, clues) = Sieve::new(&self.subject, goal);
        sieve.simulates = members.iter().any(|member| member.layout.simulation.is_some());
        let mut simulations = members.iter().filter_map(|member| member.layout.simulation.as_ref());
        sieve.has_probes = simulations.any(|simulation| simulation.has_probes);
        sieve.registers = members.iter().map(|member| member.check_registers).max().unwrap_or(0);
        let (count, word) = (members.len(), goal.word_bytes());
        let scratch_words = count.div_ceil(8 * word) + clues.div_ceil(8 * word) + sieve.registers;
        let (deepest, index) =
            members.iter().map(|member| member.stack_bytes).zip(0..).max().unwrap_or_default();
        let stack_bytes = Stack::new(options, goal)
            .check(count + scratch_words * word + deepest, sieve.simulates);
        let stack_bytes = stack_bytes.map_err(|error| error.at(Place::Term(TermId(index))))?;
        let members = Vec::from_iter(members.into_iter().map(|member| Member::new(member.layout)));
        self.finish(SetWay::Sieved { sieve }, &members, scratch_words, stack_bytes)
    }

    fn finish(
        &self,
        way: SetWay,
        members: &[Member],
        scratch_words: usize,
        stack_bytes: usize,
    ) -> Result<CompiledSet, Error> {
        let (layout, mut counts) = (SetPlan { way, table_bytes: SizeSoFar }, [0; 3]);
        for member in members {
            counts[match member.way {
                MemberWay::Exact { .. } => 0,
                MemberWay::Relaxed { .. } => 1,
                MemberWay::Simulated { .. } => 2,
            }] += 1;
        }
        Ok(CompiledSet {
            plan: Plan::with_members(&layout, members, self.options, self.goal)?,
            sources: self.patterns.iter().map(|pattern| pattern.source.clone()).collect(),
            members: counts,
            scratch_words,
            stack_bytes: Stack::new(self.options, self.goal).check(stack_bytes, false)?,
        })
    }
}

impl Member {
    fn new(RegexPlan { alphabet, strategy, groups, simulation, .. }: RegexPlan) -> Self {
        let way = match strategy {
            Strategy::Forward { forward, .. } => MemberWay::Exact { forward },
            Strategy::Relaxed { relaxed } => MemberWay::Relaxed { relaxed },
            Strategy::Simulated { prefilter } => MemberWay::Simulated { prefilter },
            _ => unreachable!("no other way is chosen for the rule of a set"),
        };
        Self { alphabet, way, groups, simulation }
    }
}
