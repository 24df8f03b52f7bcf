//! The plan of `watcher!`: the minimal DFA that finds the first end of any rule's match.

use std::collections::BTreeSet;

use super::compact::Compactable;
use super::layout::{Cells, Plan, SizeSoFar, State, Table, WatcherPlan};
use super::table::over_bytes_if_ascii;
use super::tuning::{Goal, Tuning};
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, NfaStateId, RuleId, StateId};
use crate::language::{Evaluator, Sight, has_empty_token};
use crate::letters::{Alphabet, Partition};
use crate::passes::{Question, Subsets, determinize, minimize, remove_epsilon};
use crate::{Error, Expression, Options, Place, TermId, Warning};

/// A plan, and the rules that it never reports.
#[derive(Clone, Debug)]
pub struct CompiledWatcher {
    /// The tables.
    pub plan: Plan,
    /// One for each rule that can have no hit.
    pub warnings: Vec<Warning>,
}

/// Compiles rules for `Watcher`. The hit that ends first wins, and then the earlier rule.
///
/// # Errors
///
/// If a rule is malformed, matches the empty string or needs the letter after its end, or if a limit is passed.
pub fn watcher(
    expression: &Expression,
    rules: &[TermId],
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledWatcher, Error> {
    let otherwise = "search with `buffered` on `regex!(...)`, which needs no DFA";
    let (dfa, partition) = expression.blaming(options, otherwise, |expression, budget| {
        minimal_dfa(Evaluator::new(expression, options, budget)?, rules)
    })?;
    let winners: BTreeSet<RuleId> = dfa.labels.iter().flatten().copied().collect();
    let losers = (0..rules.len()).filter(|&rule| !winners.contains(&RuleId::new(rule)));
    let warnings = losers.map(|rule| Warning::never_hit(rules[rule])).collect();

    let goal = Goal::new(options, tuning);
    let (dfa, classes) = dfa.sorted_by(|state| dfa.label(state).is_some()).with_merged_classes();
    let partition = over_bytes_if_ascii(partition.renamed(&classes));
    let layout = WatcherPlan {
        table: Table::new(&dfa, &partition, goal.for_speed),
        first_hit: State(dfa.labels.partition_point(Option::is_none)),
        rules: Cells::of(dfa.labels.iter().flatten().map(|rule| rule.index())),
        root: None,
        table_bytes: SizeSoFar,
    };
    Ok(CompiledWatcher { plan: Plan::new(&layout.in_best_form(goal), options, goal)?, warnings })
}

fn minimal_dfa(
    mut evaluator: Evaluator<'_>,
    rules: &[TermId],
) -> Result<(Dfa<Option<RuleId>>, Partition), Error> {
    let (marker, languages) = match evaluator.in_context(rules, Sight::Assertions)? {
        Some((marked, languages)) => (Some(marked.marker), languages),
        None => (None, rules.iter().map(|&rule| evaluator.finish(rule)).collect::<Result<_, _>>()?),
    };
    let fault = |(rule, language)| Some(check(language, marker).err()?.at(Place::Rule(rule)));
    Error::all(languages.iter().enumerate().filter_map(fault).collect())?;

    let Evaluator { alphabet, mut budget, .. } = evaluator;
    let budget = &mut budget;
    let mut nfa = EpsilonNfa::new();
    let fork = nfa.add(Vec::new(), budget)?;
    for (rule, language) in languages.iter().enumerate() {
        let hit = Edge::Accept(RuleId::new(rule));
        let start = match marker {
            Some(marker) => embed_marked(&mut nfa, language, marker, hit, &alphabet, budget)?,
            None => nfa.embed(language, hit, &alphabet, budget)?,
        };
        nfa.connect(fork, Edge::Empty(start));
    }
    // A marked language reads the text before its token by itself.
    let nfa = if marker.is_some() { nfa } else { nfa.unanchored(&alphabet, budget)? };
    let Subsets { mut dfa, rule_sets, .. } =
        determinize(&remove_epsilon(&nfa, budget)?, &alphabet, Question::AnyMatch, budget)?;
    dfa.starts.truncate(1);
    let dfa =
        dfa.relabelled(|_, outcome| rule_sets.get(outcome.at_end.0).first().copied().map(RuleId));
    let dfa = minimize(&dfa, Option::is_some, budget)?;
    budget.check_states(dfa.state_count())?;
    Ok((dfa, alphabet.partition))
}

fn check(language: &Dfa<bool>, marker: Option<ClassId>) -> Result<(), Error> {
    if has_empty_token(language, marker) {
        return Err(Error::usage(
            "this rule matches the empty string, so it would hit without any input",
            "make it take at least one letter, with `+` in place of `*` or by `rule - \"\"`",
        ));
    }
    let Some(marker) = marker else { return Ok(()) };
    let is_before = before_token(language, marker);
    let within = language.states().filter(|state| !is_before[state.index()]);
    let mut ends = within.map(|state| language.step(state, marker)).filter(|end| end.is_live());
    if ends.all(|end| language.ignores_letters(end)) {
        return Ok(());
    }
    Err(Error::usage(
        "this rule needs the byte after its end, and a watcher reports a hit at its last byte",
        r"match that byte too, as in `OK\r` for `OK$` or `OK\W` for `OK\b`",
    ))
}

/// Whether each state of a marked language comes before the first marker.
fn before_token(language: &Dfa<bool>, marker: ClassId) -> Vec<bool> {
    let (mut is_before, mut pending) =
        (vec![false; language.state_count()], vec![language.start()]);
    while let Some(state) = pending.pop() {
        if state.is_live() && !std::mem::replace(&mut is_before[state.index()], true) {
            let letters = language.moves(state).filter(|&(class, _)| class != marker);
            pending.extend(letters.map(|(_, to)| to));
        }
    }
    is_before
}

/// As [`EpsilonNfa::embed`], where the first marker is an ε-move and the second is the `hit`.
fn embed_marked(
    nfa: &mut EpsilonNfa,
    language: &Dfa<bool>,
    marker: ClassId,
    hit: Edge,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<NfaStateId, Error> {
    if !language.start().is_live() {
        return nfa.add(Vec::new(), budget);
    }
    let (first, is_before) = (nfa.states.len(), before_token(language, marker));
    let copy = |state: StateId| NfaStateId::new(first + state.index());
    for state in language.states() {
        let edge = |(class, to)| match class == marker {
            true if is_before[state.index()] => Edge::Empty(copy(to)),
            true => hit,
            false => Edge::Letter(alphabet.only(class), copy(to)),
        };
        nfa.add(language.moves(state).map(edge).collect(), budget)?;
    }
    Ok(copy(language.start()))
}
