//! Finds and names the rules that are at fault.

use std::collections::{BTreeMap, BTreeSet};

use crate::automata::Dfa;
use crate::budget::Budget;
use crate::error::Overflow;
use crate::id::ClassId;
use crate::language::{Evaluator, has_empty_token, product};
use crate::{Error, Expression, Literal, Options, Place, Term, TermId};

const MAX_NAMED_RULES: usize = 4;
// These keep a refusal quick. Most kinds of fault are all found in one attempt.
const MAX_ATTEMPTS: usize = 16;
const MAX_OVERFLOWS: usize = 4;

/// With a `marker`, the language is of inputs with one at each end of a token.
fn check_lengths(language: &Dfa<bool>, marker: Option<ClassId>) -> Result<(), Error> {
    if has_empty_token(language, marker) {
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

/// An error for each rule whose language is no good by itself.
pub(super) fn unfit_rules(languages: &[Dfa<bool>], marker: Option<ClassId>) -> Vec<Error> {
    let fault =
        |(index, language)| Some(check_lengths(language, marker).err()?.at(Place::Rule(index)));
    languages.iter().enumerate().filter_map(fault).collect()
}

/// The rules that share a string.
pub(super) struct Tie<'a> {
    pub(super) rules: &'a [u32],
    /// An eager rule that ends a token within that string, which is thus none.
    pub(super) cut_by: Option<u32>,
}

impl Tie<'_> {
    pub(super) fn winner(&self) -> Option<u32> {
        self.rules.first().copied().filter(|_| self.cut_by.is_none())
    }
}

/// An error for each rule that wins none of its ties.
pub(super) fn losers(expression: &Expression, rules: &[TermId], ties: &[Tie<'_>]) -> Vec<Error> {
    let winners: BTreeSet<u32> = ties.iter().filter_map(Tie::winner).collect();
    let mut shadows = BTreeMap::<u32, (BTreeSet<u32>, bool)>::new();
    for tie in ties {
        for &loser in tie.rules.iter().filter(|rule| !winners.contains(rule)) {
            let (shadows, is_outranked) = shadows.entry(loser).or_default();
            shadows.insert(tie.cut_by.unwrap_or(tie.rules[0]));
            *is_outranked |= tie.cut_by.is_none();
        }
    }
    let fault = |(loser, (shadows, is_outranked)): (u32, _)| {
        let shadows = names(&shadows, expression, rules).join(" or ");
        let (cause, remedy) = match is_outranked {
            true => (
                format!("all that it matches goes to {shadows}"),
                "the earlier rule wins a tie, so move this one up, or remove it",
            ),
            false => (
                format!("{shadows} is eager, and ends each of its tokens early"),
                "remove `eager` there, or remove this rule",
            ),
        };
        Error::usage(format!("this rule can never win: {cause}"), remedy)
            .at(Place::Rule(loser as usize))
    };
    shadows.into_iter().map(fault).collect()
}

/// Adds the faults that `first` hides, by compiling again without the terms at fault.
pub(super) fn with_later_faults(
    first: Error,
    expression: &Expression,
    rules: &[TermId],
    options: &Options,
    compile: impl Fn(&Expression) -> Option<Error>,
) -> Error {
    let (mut faults, mut found) = (expression.malformed_terms(options), first.clone().each());
    let (mut rest, mut removed) = (expression.clone(), BTreeSet::new());
    for _ in 0..MAX_ATTEMPTS {
        found.retain(|fault| match fault.place() {
            Place::Rule(rule) => !removed.contains(&rules[rule]),
            _ => !faults.contains(fault),
        });
        faults.append(&mut found);
        let before = removed.len();
        removed.extend(faults.iter().filter_map(|fault| match fault.place() {
            Place::Term(term) => Some(term),
            _ => None,
        }));
        let overflows = faults.iter().filter(|fault| fault.overflow().is_some()).count();
        if removed.len() == before || overflows >= MAX_OVERFLOWS {
            break;
        }
        for (term, id) in rest.terms.iter_mut().zip(expression.ids()) {
            if removed.contains(&id) || term.operands().iter().any(|one| removed.contains(one)) {
                *term = Term::Union(Vec::new());
                removed.insert(id);
            }
        }
        found = compile(&rest).map(Error::each).unwrap_or_default();
    }
    faults.sort_by_key(|fault| match fault.place() {
        Place::Term(term) => Some(term),
        Place::Rule(rule) => Some(rules[rule]),
        _ => None,
    });
    Error::all(faults).err().unwrap_or(first)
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
