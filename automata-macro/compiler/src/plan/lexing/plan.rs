//! The plan of `lexer!`.

use std::collections::BTreeMap;

use super::branches::Branch;
use super::delays::{Actions, with_delays};
use super::eager::overrun;
use super::faults::{Tie, losers, name_rivals, unfit_rules, with_later_faults};
use super::table::Automaton;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::{ClassId, RuleId};
use crate::language::{Evaluator, Sight, product};
use crate::letters::Alphabet;
use crate::passes::{Marked, Subsets, minimize};
use crate::plan::layout::Plan;
use crate::plan::nesting::Label;
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Expression, Options, TermId};

/// A plan, and the same automaton as code.
#[derive(Clone, Debug)]
pub struct CompiledLexer {
    /// The tables.
    pub plan: Plan,
    /// Empty if the table is to do all the work.
    pub branches: BTreeMap<Label, Branch>,
}

/// A rule of a lexer.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// Its language.
    pub term: TermId,
    /// Whether a token ends as soon as this matches.
    pub is_eager: bool,
}

impl From<TermId> for Rule {
    fn from(term: TermId) -> Self {
        Self { term, is_eager: false }
    }
}

/// Compiles rules for `Lexer`. The earlier rule wins a tie.
///
/// # Errors
///
/// For each rule that is malformed, matches the empty string or can never win, or if a limit is passed.
pub fn lexer(
    expression: &Expression,
    rules: &[impl Into<Rule> + Copy],
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledLexer, Error> {
    let all = Vec::from_iter(rules.iter().map(|&rule| rule.into()));
    let eager = &Vec::from_iter((0..all.len()).filter(|&rule| all[rule].is_eager).map(RuleId::new));
    let rules = &Vec::from_iter(all.iter().map(|rule| rule.term));
    let otherwise = "match the token loosely, and check it with `regex!`, which needs no DFA";
    let compile = |expression: &Expression| {
        let result = expression.blaming(options, otherwise, |expression, budget| {
            minimal_dfa(expression, rules, eager, options, budget)
        });
        result.map_err(|error| name_rivals(error, expression, rules, options))
    };
    let automaton = compile(expression).map_err(|error| {
        with_later_faults(error, expression, rules, options, |rest| compile(rest).err())
    })?;
    automaton.lay_out(options, Goal::new(options, tuning))
}

fn minimal_dfa(
    expression: &Expression,
    rules: &[TermId],
    eager: &[RuleId],
    options: &Options,
    budget: Budget,
) -> Result<Automaton, Error> {
    let mut evaluator = Evaluator::new(expression, options, budget)?;
    let contest = Contest { expression, rules, eager };
    let sight = if options.in_context { Sight::Search } else { Sight::LookAround };
    let (dfa, marker) = match evaluator.in_context(rules, sight)? {
        Some((Marked { alphabet, marker }, languages)) => {
            let budget = &mut evaluator.budget;
            let winners = contest.winners(&languages, Some(marker), &alphabet, budget)?;
            let mut dfa = with_delays(&winners, marker, budget)?;
            let looks_behind = !winners.ignores_letters(winners.start());
            if !looks_behind {
                dfa.starts = vec![dfa.step(dfa.start(), marker)];
            }
            (minimize(&dfa, Actions::has_token, budget)?, looks_behind.then_some(marker))
        }
        None => {
            let languages = rules.iter().map(|&rule| evaluator.finish(rule));
            let languages = languages.collect::<Result<Vec<_>, _>>()?;
            let Evaluator { alphabet, budget, .. } = &mut evaluator;
            let dfa = contest.winners(&languages, None, alphabet, budget)?;
            (dfa.relabelled(|_, &rule| Actions::prompt(rule)), None)
        }
    };
    evaluator.budget.check_states(dfa.state_count())?;
    Ok(Automaton { dfa, partition: evaluator.alphabet.partition, marker })
}

/// The rules that compete for each token.
struct Contest<'a> {
    expression: &'a Expression,
    rules: &'a [TermId],
    eager: &'a [RuleId],
}

impl Contest<'_> {
    /// The minimal DFA that gives the first rule to accept a string, unless an eager one has ended it.
    fn winners(
        &self,
        languages: &[Dfa<bool>],
        marker: Option<ClassId>,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Dfa<Option<RuleId>>, Error> {
        let mut faults = unfit_rules(languages, marker);
        let overruns = (self.eager.iter())
            .map(|rule| overrun(&languages[rule.index()], marker, alphabet, budget))
            .collect::<Result<Vec<_>, _>>();
        let operands = |overruns: Vec<_>| {
            product(&Vec::from_iter(languages.iter().chain(&overruns)), alphabet, budget)
        };
        let Subsets { dfa, rule_sets, .. } = (overruns.and_then(operands))
            .map_err(|overflow| Error::all(faults.clone()).err().unwrap_or(overflow))?;
        let ties = Vec::from_iter((0..rule_sets.len()).map(|set| {
            let (all, count) = (rule_sets.get(set as u32), languages.len() as u32);
            let (rules, overruns) = all.split_at(all.partition_point(|&one| one < count));
            Tie { rules, cut_by: overruns.first().map(|one| self.eager[(one - count) as usize].0) }
        }));
        let mut losers = losers(self.expression, self.rules, &ties);
        losers.retain(|loser| faults.iter().all(|fault| fault.place() != loser.place()));
        faults.append(&mut losers);
        Error::all(faults)?;
        let dfa = dfa.relabelled(|_, outcome| ties[outcome.at_end.index()].winner().map(RuleId));
        minimize(&dfa, Option::is_some, budget)
    }
}
