//! The plan of `lexer!`.

use std::collections::BTreeSet;

use super::scanner::Scanner;
use super::skip::Skips;
use super::writer::{Writer, state_number};
use super::{Plan, Tuning, letters};
use crate::dfa::Dfa;
use crate::id::{ClassId, RuleId};
use crate::language::Evaluator;
use crate::passes::{Subsets, minimize};
use crate::{Error, Expression, Literal, Options, Place, Term, TermId};

const MAX_NAMED_RULES: usize = 4;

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
) -> Result<Plan, Error> {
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
    let (dfa, classes) = dfa.with_merged_classes();
    let partition = letters::over_bytes_if_ascii(evaluator.alphabet.partition.renamed(&classes));

    let mut out = Writer::new(options, tuning);
    let mut skips = Skips::new(&partition, false);
    let accelerated = Scanner::is_accelerated(&out);
    let dfa = dfa.clone().relabelled(|state, &rule| State {
        rule,
        skip: if accelerated { skips.add_long_loop(&dfa, state, tuning.eager) } else { 0 },
        rank: match dfa.moves(state).next() {
            None => Rank::Finished,
            Some(_) if dfa.row(state).contains(&state) => Rank::Looping,
            Some(_) => Rank::Plain,
        },
    });
    let dfa = dfa.sorted_by(|state| dfa.label(state).rank);

    letters::write(&partition, &mut out);
    out.grid(&dfa);
    out.number(state_number(&dfa, dfa.start()));
    for first in [Rank::Looping, Rank::Finished] {
        out.number(dfa.labels.partition_point(|state| state.rank < first));
    }
    out.cells_of(dfa.labels.iter().map(|state| state.rule.map_or(0, |rule| rule.index() + 1)));
    out.flag(!options.bytes);
    let after = |class: ClassId| {
        dfa.row(dfa.start())
            .get(class.index())
            .map_or(dfa.state_count(), |&to| state_number(&dfa, to))
    };
    let first_bytes = if out.for_speed { partition.spell_out(0..256) } else { Vec::new() };
    out.cells_of(first_bytes.into_iter().map(after));
    out.cells_of(dfa.labels.iter().filter(|_| !skips.is_empty()).map(|state| state.skip));
    skips.write(&mut out);
    out.finish(options)
}

#[derive(Clone)]
struct State {
    rule: Option<RuleId>,
    skip: usize,
    rank: Rank,
}

/// The order of the states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Plain,
    Looping,
    /// No longer token can follow.
    Finished,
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
