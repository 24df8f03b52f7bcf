//! The plan of `lexer!`.

use std::collections::BTreeMap;

use super::branches::Branch;
use super::delays::{Actions, with_delays};
use super::faults::{losers, name_rivals, unfit_rules, with_later_faults};
use super::table::Automaton;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::{ClassId, RuleId};
use crate::language::{Evaluator, product};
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

/// Compiles rules for `Lexer`. The earlier rule wins a tie.
///
/// # Errors
///
/// For each rule that is malformed, matches the empty string or can never win, or if a limit is passed.
pub fn lexer(
    expression: &Expression,
    rules: &[TermId],
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledLexer, Error> {
    let otherwise = "match the token loosely, and check it with `regex!`, which needs no DFA";
    let compile = |expression: &Expression| {
        let result = expression.blaming(options, otherwise, |expression, budget| {
            minimal_dfa(expression, rules, options, budget)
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
    options: &Options,
    budget: Budget,
) -> Result<Automaton, Error> {
    let mut evaluator = Evaluator::new(expression, options, budget)?;
    let (dfa, marker) = match evaluator.in_context(rules, options.in_context)? {
        Some((Marked { alphabet, marker }, languages)) => {
            let budget = &mut evaluator.budget;
            let winners = winners(&languages, Some(marker), expression, rules, &alphabet, budget)?;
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
            let dfa = winners(&languages, None, expression, rules, alphabet, budget)?;
            (dfa.relabelled(|_, &rule| Actions::prompt(rule)), None)
        }
    };
    evaluator.budget.check_states(dfa.state_count())?;
    Ok(Automaton { dfa, partition: evaluator.alphabet.partition, marker })
}

/// The minimal DFA that gives the first rule to accept a string.
fn winners(
    languages: &[Dfa<bool>],
    marker: Option<ClassId>,
    expression: &Expression,
    rules: &[TermId],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<Option<RuleId>>, Error> {
    let mut faults = unfit_rules(languages, marker);
    let Subsets { dfa, rule_sets, .. } = product(&Vec::from_iter(languages), alphabet, budget)
        .map_err(|overflow| Error::all(faults.clone()).err().unwrap_or(overflow))?;
    let ties: Vec<&[u32]> = (0..rule_sets.len()).map(|set| rule_sets.get(set as u32)).collect();
    let mut losers = losers(expression, rules, &ties);
    losers.retain(|loser| faults.iter().all(|fault| fault.place() != loser.place()));
    faults.append(&mut losers);
    Error::all(faults)?;
    let dfa =
        dfa.relabelled(|_, outcome| rule_sets.get(outcome.at_end.0).first().copied().map(RuleId));
    minimize(&dfa, Option::is_some, budget)
}
