//! The plan of `lexer!`.

use std::collections::BTreeMap;

use super::branches::{Branch, Label};
use super::delays::{Actions, with_delays};
use super::faults::{check_lengths, check_winners, name_rivals};
use super::table::Automaton;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::RuleId;
use crate::language::{Evaluator, product};
use crate::letters::Alphabet;
use crate::passes::{Marked, Subsets, minimize};
use crate::plan::layout::Plan;
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Expression, Options, Place, TermId};

/// A plan, and the same automaton as code.
#[derive(Clone, Debug)]
pub struct CompiledLexer {
    /// The tables.
    pub plan: Plan,
    /// Empty if the table is to do all the work.
    pub branches: BTreeMap<Label, Branch>,
}

/// Compiles rules for `Lexer`. The earlier rule wins a tie.
///
/// # Errors
///
/// If a rule is malformed, matches the empty string or can never win, or a limit is passed.
pub fn lexer(
    expression: &Expression,
    rules: &[TermId],
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledLexer, Error> {
    let otherwise = "match the token loosely, and check it with `regex!`, which needs no DFA";
    let result = expression.blaming(options, otherwise, |expression, budget| {
        minimal_dfa(expression, rules, options, budget)
    });
    let automaton = result.map_err(|error| name_rivals(error, expression, rules, options))?;
    automaton.lay_out(options, Goal::new(options, tuning))
}

fn minimal_dfa(
    expression: &Expression,
    rules: &[TermId],
    options: &Options,
    budget: Budget,
) -> Result<Automaton, Error> {
    let mut evaluator = Evaluator::new(expression, options, budget)?;
    let check = |index, language: &Dfa<bool>, marker| {
        check_lengths(language, marker).map_err(|error| error.at(Place::Rule(index)))
    };
    let (dfa, marker) = match evaluator.in_context(rules, options.in_context)? {
        Some((Marked { alphabet, marker }, languages)) => {
            let budget = &mut evaluator.budget;
            languages
                .iter()
                .enumerate()
                .try_for_each(|(index, language)| check(index, language, Some(marker)))?;
            let winners = winners(&languages, expression, rules, &alphabet, budget)?;
            let mut dfa = with_delays(&winners, marker, budget)?;
            let looks_behind = !winners.ignores_letters(winners.start());
            if !looks_behind {
                dfa.starts = vec![dfa.step(dfa.start(), marker)];
            }
            (minimize(&dfa, Actions::has_token, budget)?, looks_behind.then_some(marker))
        }
        None => {
            let mut languages = Vec::new();
            for (index, &rule) in rules.iter().enumerate() {
                languages.push(evaluator.finish(rule)?);
                check(index, &languages[index], None)?;
            }
            let dfa =
                winners(&languages, expression, rules, &evaluator.alphabet, &mut evaluator.budget)?;
            (dfa.relabelled(|_, &rule| Actions::prompt(rule)), None)
        }
    };
    evaluator.budget.check_states(dfa.state_count())?;
    Ok(Automaton { dfa, partition: evaluator.alphabet.partition, marker })
}

/// The minimal DFA that gives the first rule to accept a string.
fn winners(
    languages: &[Dfa<bool>],
    expression: &Expression,
    rules: &[TermId],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<Option<RuleId>>, Error> {
    let Subsets { dfa, rule_sets, .. } = product(&Vec::from_iter(languages), alphabet, budget)?;
    let ties: Vec<&[u32]> = (0..rule_sets.len()).map(|set| rule_sets.get(set as u32)).collect();
    check_winners(expression, rules, &ties)?;
    let dfa =
        dfa.relabelled(|_, outcome| rule_sets.get(outcome.at_end.0).first().copied().map(RuleId));
    minimize(&dfa, Option::is_some, budget)
}
