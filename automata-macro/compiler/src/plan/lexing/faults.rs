//! Finds and names the rules that are at fault.

use std::collections::BTreeSet;

use crate::automata::Dfa;
use crate::budget::Budget;
use crate::error::Overflow;
use crate::id::ClassId;
use crate::language::{Evaluator, product};
use crate::{Error, Expression, Literal, Options, Place, Term, TermId};

const MAX_NAMED_RULES: usize = 4;

/// With a `marker`, the language is of inputs with one at each end of a token.
pub(super) fn check_lengths(language: &Dfa<bool>, marker: Option<ClassId>) -> Result<(), Error> {
    let has_empty_token = match marker {
        Some(marker) => language
            .states()
            .any(|state| language.step(language.step(state, marker), marker).is_live()),
        None => language.is_accepting(language.start()),
    };
    if has_empty_token {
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
pub(super) fn check_winners(
    expression: &Expression,
    rules: &[TermId],
    ties: &[&[u32]],
) -> Result<(), Error> {
    let winners: BTreeSet<u32> = ties.iter().filter_map(|tie| tie.first().copied()).collect();
    let Some(loser) = (0..rules.len() as u32).find(|rule| !winners.contains(rule)) else {
        return Ok(());
    };
    let shadows: BTreeSet<u32> =
        ties.iter().filter(|tie| tie.contains(&loser)).map(|tie| tie[0]).collect();
    let cause = format!(
        "this rule can never win: all that it matches goes to {}",
        names(&shadows, expression, rules).join(" or ")
    );
    Err(Error::usage(cause, "the earlier rule wins a tie, so move this one up, or remove it")
        .at(Place::Rule(loser as usize)))
}

/// Where the rules explode only together, adds those that can loop beside the one at fault.
pub(super) fn name_rivals(
    error: Error,
    expression: &Expression,
    rules: &[TermId],
    options: &Options,
) -> Error {
    let (Some(Overflow::Explosion), Place::Term(culprit)) = (error.overflow(), error.place())
    else {
        return error;
    };
    let rivals = || {
        let mut evaluator = Evaluator::new(expression, options, Budget::new(options))?;
        let own = evaluator.finish(culprit)?;
        let mut rivals = BTreeSet::new();
        for (index, &rule) in rules.iter().enumerate().filter(|&(_, &rule)| rule != culprit) {
            let other = evaluator.finish(rule)?;
            let both = product(&[&own, &other], &evaluator.alphabet, &mut evaluator.budget)?;
            let loops_in_both =
                |state| both.members(state).count() > 1 && both.dfa.row(state).contains(&state);
            if both.dfa.states().any(loops_in_both) {
                rivals.insert(index as u32);
            }
        }
        Ok::<_, Error>(rivals)
    };
    match rivals() {
        Ok(rivals) if !rivals.is_empty() => error.noting(&format!(
            "; its rule overlaps {}",
            names(&rivals, expression, rules).join(" and ")
        )),
        _ => error,
    }
}

fn names(indices: &BTreeSet<u32>, expression: &Expression, rules: &[TermId]) -> Vec<String> {
    let mut names: Vec<String> = (indices.iter().take(MAX_NAMED_RULES))
        .map(|&rule| match &expression.terms[rules[rule as usize].0] {
            Term::Pattern(Literal::Text(text)) => format!("rule {} ({text:?})", rule + 1),
            Term::Pattern(Literal::Bytes(bytes)) => {
                format!("rule {} (b\"{}\")", rule + 1, bytes.escape_ascii())
            }
            _ => format!("rule {}", rule + 1),
        })
        .collect();
    names.extend(
        (indices.len() > names.len()).then(|| format!("{} more", indices.len() - MAX_NAMED_RULES)),
    );
    names
}
