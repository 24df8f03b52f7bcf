//! The plan of `lexer!`.

use std::collections::BTreeMap;

use super::branches::{self, Branch, Label};
use super::faults::{check_lengths, check_winners, name_rivals};
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::RuleId;
use crate::language::Evaluator;
use crate::letters::Partition;
use crate::passes::{Subsets, minimize};
use crate::plan::layout::{Cells, LexerPlan, Plan, SizeSoFar, State, Table};
use crate::plan::table::for_table;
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
    let (dfa, partition) =
        result.map_err(|error| name_rivals(error, expression, rules, options))?;
    lay_out(&dfa, &partition, options, Goal::new(options, tuning))
}

fn minimal_dfa(
    expression: &Expression,
    rules: &[TermId],
    options: &Options,
    budget: Budget,
) -> Result<(Dfa<Option<RuleId>>, Partition), Error> {
    let mut evaluator = Evaluator::new(expression, options, budget)?;
    let remedy =
        "combine languages, as in `\"[a-z]+\" - \"if\"`, or look at the next token in code";
    evaluator.refuse_look_around(
        rules.to_vec(),
        "look-around is not supported in a lexer",
        remedy,
    )?;
    let mut languages = Vec::new();
    for (index, &rule) in rules.iter().enumerate() {
        let language = evaluator.finish(rule)?;
        check_lengths(&language).map_err(|error| error.at(Place::Rule(index)))?;
        languages.push(language);
    }
    let Subsets { dfa, rule_sets, .. } =
        evaluator.product(&languages.iter().collect::<Vec<_>>())?;
    let ties: Vec<&[u32]> = (0..rule_sets.len()).map(|set| rule_sets.get(set as u32)).collect();
    check_winners(expression, rules, &ties)?;

    let dfa =
        dfa.relabelled(|_, outcome| rule_sets.get(outcome.at_end.0).first().copied().map(RuleId));
    let dfa = minimize(&dfa, Option::is_some, &mut evaluator.budget)?;
    evaluator.budget.check_states(dfa.state_count())?;
    Ok((dfa, evaluator.alphabet.partition))
}

fn lay_out(
    dfa: &Dfa<Option<RuleId>>,
    partition: &Partition,
    options: &Options,
    goal: Goal,
) -> Result<CompiledLexer, Error> {
    let (dfa, partition) = for_table(dfa, partition, None, branches::MAX_STATES, goal.for_speed);
    // Last come the states in which the token cannot get longer.
    let is_finished = |dfa: &Dfa<_>, state| dfa.moves(state).next().is_none();
    let dfa = dfa.sorted_by(|state| is_finished(&dfa, state));
    let (loops, branches) = branches::describe(&dfa, &partition, goal).unzip();
    let layout = LexerPlan {
        table: Table::new(&dfa, &partition, goal.for_speed),
        first_finished: State(dfa.states().filter(|&state| !is_finished(&dfa, state)).count()),
        rules: Cells::of(dfa.labels.iter().map(|rule| rule.map_or(0, |rule| rule.index() + 1))),
        loops,
        is_text: !options.bytes,
        table_bytes: SizeSoFar,
    };
    Ok(CompiledLexer {
        plan: Plan::new(&layout, options, goal)?,
        branches: branches.unwrap_or_default(),
    })
}
