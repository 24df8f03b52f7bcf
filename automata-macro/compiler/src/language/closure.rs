//! The constructions that show regular languages to be closed under each operation.
//!
//! Each takes minimal DFAs and gives an ε-NFA for the usual passes. For a Boolean operation each
//! operand is a rule, so the subset construction builds their product.

use std::collections::BTreeMap;

use super::leaves::Replacements;
use crate::Error;
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, NfaStateId, RuleId, SetId, StateId};
use crate::letters::Alphabet;
use crate::passes::{Question, Subsets, determinize, minimize, remove_epsilon};

const ACCEPT: Edge = Edge::Accept(RuleId::ONLY);

pub(crate) fn any_string(letters: SetId, alphabet: &Alphabet) -> Dfa<bool> {
    let mut next = vec![StateId::DEAD; alphabet.class_count()];
    alphabet.classes_in(letters).iter().for_each(|class| next[class.index()] = StateId(0));
    Dfa {
        class_count: next.len(),
        next: next.into(),
        labels: [true].into(),
        starts: vec![StateId(0)],
    }
}

pub(super) fn copy_of(
    dfa: &Dfa<bool>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut nfa = EpsilonNfa::new();
    nfa.start = nfa.embed(dfa, ACCEPT, alphabet, budget)?;
    Ok(nfa)
}

/// A new start state leads to each operand. Gluing their starts together would mix their loops.
pub(super) fn side_by_side(
    operands: &[&Dfa<bool>],
    rule_of: fn(usize) -> RuleId,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut nfa = EpsilonNfa::new();
    let fork = nfa.add(Vec::new(), budget)?;
    for (index, operand) in operands.iter().enumerate() {
        let start = nfa.embed(operand, Edge::Accept(rule_of(index)), alphabet, budget)?;
        nfa.connect(fork, Edge::Empty(start));
    }
    Ok(nfa)
}

/// Its states are labelled with the rules that accept.
pub(crate) fn product(
    rules: &[&Dfa<bool>],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Subsets, Error> {
    let nfa = remove_epsilon(&side_by_side(rules, RuleId::new, alphabet, budget)?, budget)?;
    determinize(&nfa, alphabet, Question::WholeInput, budget)
}

/// The strings for which `holds`, given the indices of the operands that accept them. One must.
pub(super) fn boolean(
    operands: &[&Dfa<bool>],
    holds: impl Fn(&[u32]) -> bool,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<bool>, Error> {
    let Subsets { dfa, rule_sets, .. } = product(operands, alphabet, budget)?;
    let dfa = dfa.relabelled(|_, outcome| holds(rule_sets.get(outcome.at_end.0)));
    minimize(&dfa, |&accepting| accepting, budget)
}

pub(super) fn concat(
    operands: &[&Dfa<bool>],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut nfa = EpsilonNfa::new();
    nfa.start = nfa.add(vec![ACCEPT], budget)?;
    for operand in operands.iter().rev() {
        nfa.start = nfa.embed(operand, Edge::Empty(nfa.start), alphabet, budget)?;
    }
    Ok(nfa)
}

pub(super) fn star(
    operand: &Dfa<bool>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut nfa = EpsilonNfa::new();
    let hub = nfa.add(vec![ACCEPT], budget)?;
    let body = nfa.embed(operand, Edge::Empty(hub), alphabet, budget)?;
    nfa.connect(hub, Edge::Empty(body));
    Ok(nfa)
}

pub(super) fn contains(
    operand: &Dfa<bool>,
    every_letter: SetId,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut nfa = copy_of(operand, alphabet, budget)?;
    // The first match settles it, so all final states can be one that never leaves.
    let found = nfa.add(vec![ACCEPT], budget)?;
    nfa.connect(found, Edge::Letter(every_letter, found));
    let redirected = |state: NfaStateId| {
        if operand.labels.get(state.index()) == Some(&true) { found } else { state }
    };
    for edge in nfa.states.iter_mut().flatten() {
        if let Edge::Letter(_, to) = edge {
            *to = redirected(*to);
        }
    }
    nfa.start = nfa.add(vec![Edge::Empty(redirected(nfa.start))], budget)?;
    nfa.connect(nfa.start, Edge::Letter(every_letter, nfa.start));
    Ok(nfa)
}

/// Jumping to any state is right only because a minimal DFA has no unreachable ones.
pub(super) fn suffixes(
    operand: &Dfa<bool>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut nfa = copy_of(operand, alphabet, budget)?;
    let anywhere = (0..nfa.states.len()).map(|state| Edge::Empty(NfaStateId::new(state)));
    nfa.start = nfa.add(anywhere.collect(), budget)?;
    Ok(nfa)
}

/// A move on a listed letter becomes a path that spells its replacement.
pub(super) fn image(
    operand: &Dfa<bool>,
    replacements: &Replacements,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let spellings: BTreeMap<SetId, Vec<ClassId>> = in_classes(replacements, alphabet)
        .map(|(class, spelling)| (alphabet.only(class), spelling))
        .collect();
    let mut nfa = copy_of(operand, alphabet, budget)?;
    for state in 0..nfa.states.len() {
        for index in 0..nfa.states[state].len() {
            let Edge::Letter(set, mut to) = nfa.states[state][index] else { continue };
            let Some(spelling) = spellings.get(&set) else { continue };
            for &class in spelling.iter().rev() {
                to = nfa.add(vec![Edge::Letter(alphabet.only(class), to)], budget)?;
            }
            nfa.states[state][index] = Edge::Empty(to);
        }
    }
    Ok(nfa)
}

/// A listed letter leads to wherever its replacement would.
pub(super) fn preimage(
    operand: &Dfa<bool>,
    replacements: &Replacements,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<bool>, Error> {
    let mut dfa = operand.clone();
    for (class, spelling) in in_classes(replacements, alphabet) {
        budget.spend(operand.state_count() * (spelling.len() + 4))?;
        for state in operand.states() {
            let target = spelling.iter().fold(state, |state, &class| operand.step(state, class));
            dfa.next[state.index() * operand.class_count + class.index()] = target;
        }
    }
    Ok(dfa)
}

/// Each letter that a replacement mentions is a class of its own.
fn in_classes<'a>(
    replacements: &'a Replacements,
    alphabet: &'a Alphabet,
) -> impl Iterator<Item = (ClassId, Vec<ClassId>)> + 'a {
    let class_of = |&letter: &u32| alphabet.partition.class_of(letter);
    replacements
        .iter()
        .map(move |(letter, spelling)| (class_of(letter), spelling.iter().map(class_of).collect()))
}
