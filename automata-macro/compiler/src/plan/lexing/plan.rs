//! The plan of `lexer!`.

use std::collections::{BTreeMap, BTreeSet};

use super::branches::{self, Branch, Label};
use crate::automata::Dfa;
use crate::id::RuleId;
use crate::language::Evaluator;
use crate::passes::{Subsets, minimize};
use crate::plan::layout::{Cells, LexerPlan, Plan, SizeSoFar, State, Table};
use crate::plan::table::for_table;
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Expression, Literal, Options, Place, Term, TermId};

const MAX_NAMED_RULES: usize = 4;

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
    let mut evaluator = Evaluator::new(expression, options)?;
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

    let goal = Goal::new(options, tuning);
    let (dfa, partition) =
        for_table(&dfa, &evaluator.alphabet.partition, None, branches::MAX_STATES, goal.for_speed);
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

fn check_lengths(language: &Dfa<bool>) -> Result<(), Error> {
    if language.is_accepting(language.start()) {
        let cause = "this rule matches the empty string, so the lexer could not move on";
        return Err(Error::usage(
            cause,
            "make it take at least one letter, with `+` in place of `*` or by `rule - \"\"`",
        ));
    }
    if language.state_count() == 0 {
        return Err(Error::usage(
            "this rule can never win: it matches nothing",
            "correct it or remove it",
        ));
    }
    Ok(())
}

/// Checks that each rule comes first in one of the `ties`, the lists of rules that share a string.
fn check_winners(expression: &Expression, rules: &[TermId], ties: &[&[u32]]) -> Result<(), Error> {
    let winners: BTreeSet<u32> = ties.iter().filter_map(|tie| tie.first().copied()).collect();
    let Some(loser) = (0..rules.len() as u32).find(|rule| !winners.contains(rule)) else {
        return Ok(());
    };
    let shadows: BTreeSet<u32> =
        ties.iter().filter(|tie| tie.contains(&loser)).map(|tie| tie[0]).collect();
    let mut names: Vec<String> = (shadows.iter().take(MAX_NAMED_RULES))
        .map(|&rule| match &expression.terms[rules[rule as usize].0] {
            Term::Pattern(Literal::Text(text)) => format!("rule {} ({text:?})", rule + 1),
            Term::Pattern(Literal::Bytes(bytes)) => {
                format!("rule {} (b\"{}\")", rule + 1, bytes.escape_ascii())
            }
            _ => format!("rule {}", rule + 1),
        })
        .collect();
    names.extend(
        (shadows.len() > names.len())
            .then(|| format!("one of {} more", shadows.len() - MAX_NAMED_RULES)),
    );
    let cause =
        format!("this rule can never win: all that it matches goes to {}", names.join(" or "));
    Err(Error::usage(cause, "the earlier rule wins a tie, so move this one up, or remove it")
        .at(Place::Rule(loser as usize)))
}
