//! Names the states of an ε-NFA and their subsets.

use std::collections::BTreeMap;

use super::Stages;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ContextId, NfaStateId};
use crate::letters::LetterSet;
use crate::passes::Subsets;
use crate::unparse::Speller;
use crate::{Error, Machine};

/// Sorts the states by name, with `q2` before `q10`.
pub(super) fn as_written(nfa: &EpsilonNfa, machine: &Machine) -> (EpsilonNfa, Vec<String>) {
    let mut states: Vec<_> = machine.states.iter().collect();
    states.sort_by_key(|&(name, _)| (name.trim_end_matches(char::is_numeric), name.len()));
    let (names, order): (_, Vec<_>) =
        states.into_iter().map(|(name, &state)| (name.clone(), state)).unzip();
    (reordered(nfa, &order), names)
}

/// Numbers the states depth first, which is the order in which a pattern is read.
pub(super) fn numbered(nfa: &EpsilonNfa) -> (EpsilonNfa, Vec<String>) {
    let mut seen = vec![false; nfa.states.len()];
    let mut order = Vec::new();
    let mut pending: Vec<_> = (0..seen.len()).map(NfaStateId::new).chain([nfa.start]).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            order.push(state);
            let edges = nfa.states[state.index()].iter().rev().copied();
            pending.extend(edges.filter_map(Edge::target));
        }
    }
    (reordered(nfa, &order), (0..order.len()).map(|number| number.to_string()).collect())
}

fn reordered(nfa: &EpsilonNfa, order: &[NfaStateId]) -> EpsilonNfa {
    let mut new_ids = order.to_vec();
    for (new, old) in order.iter().enumerate() {
        new_ids[old.index()] = NfaStateId::new(new);
    }
    let mut states: Vec<_> = order.iter().map(|old| nfa.states[old.index()].clone()).collect();
    for to in states.iter_mut().flatten().filter_map(Edge::target_mut) {
        *to = new_ids[to.index()];
    }
    EpsilonNfa { states, start: new_ids[nfa.start.index()], turns: Vec::new() }
}

/// Lists the members. Where assertions keep equal subsets apart, it adds what came before each.
pub(super) fn of_subsets(
    subsets: &Subsets,
    stages: &Stages,
    budget: &mut Budget,
) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    let mut uses = BTreeMap::<String, usize>::new();
    for state in subsets.dfa.states() {
        let members = subsets.members(state).map(|member| &*stages.state_names[member.index()]);
        let name = format!("{{{}}}", members.collect::<Vec<_>>().join(","));
        budget.spend(name.len())?;
        *uses.entry(name.clone()).or_default() += 1;
        names.push(name);
    }
    let mut contexts = BTreeMap::new();
    for (state, name) in subsets.dfa.states().zip(&mut names) {
        if uses[name] > 1 {
            let context = subsets.context(state);
            *name += contexts.entry(context).or_insert_with(|| describe(context, stages)).as_str();
        }
    }
    Ok(names)
}

fn describe(context: ContextId, stages: &Stages) -> String {
    if context == ContextId::EDGE {
        // The start of the input is in this one, so "after" would not be the whole truth.
        return String::new();
    }
    let partition = &stages.alphabet.partition;
    let runs = partition.runs();
    let runs =
        runs.filter(|(_, class)| stages.alphabet.contexts.of_classes[class.index()] == context);
    let letters = LetterSet::new(runs.map(|(run, _)| run));
    format!(" after {}", Speller::new(partition.unit, &[]).spell(&letters))
}
