//! Finds where the PikeVM can reach each probe, and whether many of its walks can overlap.

use std::collections::BTreeSet;

use super::probes::Walk;
use crate::Error;
use crate::automata::{Edge, EpsilonNfa, behind_cycles};
use crate::budget::Budget;
use crate::id::{ClassId, ContextId, NfaStateId, StateId};
use crate::letters::{Alphabet, Guard};
use crate::passes::{Assertion, Marked};

const WORK_PER_EDGE: usize = 60;

/// What is known of all positions at which a probe is worth running.
pub(crate) struct ProbeSites {
    /// Whether a match can go on with each class, and last with the end of the haystack.
    pub(crate) next: Vec<bool>,
    /// The classes that can come before the probe, each with the guard on the way from there. A site at
    /// a bounded distance from the start of the haystack is left out.
    previous: BTreeSet<(ClassId, Guard)>,
}

impl ProbeSites {
    /// Those of each probe. An anchored search tries one start.
    pub(crate) fn all(
        nfa: &EpsilonNfa,
        probes: usize,
        is_anchored: bool,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Vec<Self>, Error> {
        let mut nfa = nfa.clone();
        if !is_anchored {
            nfa = nfa.unanchored(alphabet, budget)?;
        }
        let (loose, backwards) = (loose_states(&nfa, alphabet), nfa.reversed(budget)?);
        let mut ends = vec![(Vec::new(), Vec::new()); probes];
        for (from, edges) in nfa.states.iter().enumerate() {
            for &edge in edges {
                if let Edge::Probe(probe, to) = edge {
                    ends[probe.index()].0.extend(loose[from].then_some(NfaStateId::new(from)));
                    ends[probe.index()].1.push(to);
                }
            }
        }
        let sites = |(sources, targets): (Vec<_>, Vec<_>)| {
            let (previous, _) = first_letters(&backwards, sources, alphabet, budget)?;
            let (letters, may_end) = first_letters(&nfa, targets, alphabet, budget)?;
            let mut next = vec![may_end; alphabet.class_count() + 1];
            letters.iter().for_each(|(class, _)| next[class.index()] = true);
            Ok(Self { next, previous })
        };
        ends.into_iter().map(sites).collect()
    }

    /// A long walk stays in loops. If no site lies between two letters of those loops, few walks pass
    /// any one position.
    pub(crate) fn keep_walks_apart(
        &self,
        assertion: &Assertion,
        walk: &Walk,
        marked: &Marked,
    ) -> bool {
        let (Marked { alphabet, marker }, dfa) = (marked, &assertion.dfa);
        let is_open = |state: StateId| assertion.verdict(state).is_none();
        let after_marker = dfa.states().map(|state| dfa.step(state, *marker));
        let looping = dfa.looping_classes(after_marker.collect(), is_open);

        let context = |class: &ClassId| alphabet.contexts.of_classes[class.index()];
        let next: BTreeSet<ContextId> =
            looping.iter().filter(|class| self.next[class.index()]).map(context).collect();
        self.previous.iter().all(|(class, guard)| {
            let is_open =
                |&after: &ContextId| alphabet.contexts.allows(*guard, context(class), after);
            walk.lead.is_some() && !(looping.contains(class) && next.iter().any(is_open))
        })
    }
}

/// Whether each state can be reached at any distance from the start of the haystack.
fn loose_states(nfa: &EpsilonNfa, alphabet: &Alphabet) -> Vec<bool> {
    let onwards = |edge: &Edge| match edge {
        Edge::Check(guard, _) if alphabet.needs_start(*guard) => None,
        _ => edge.target().map(NfaStateId::index),
    };
    let successors = nfa.states.iter().map(|edges| edges.iter().filter_map(onwards).collect());
    behind_cycles(&successors.collect::<Vec<_>>())
}

/// The letters that can be read first from some states, and whether a path accepts before any.
fn first_letters(
    nfa: &EpsilonNfa,
    from: Vec<NfaStateId>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<(BTreeSet<(ClassId, Guard)>, bool), Error> {
    let mut pending = Vec::from_iter(from.into_iter().map(|state| (state, Guard::ALWAYS)));
    let (mut seen, mut sets, mut may_accept) = (BTreeSet::new(), BTreeSet::new(), false);
    while let Some((state, guard)) = pending.pop() {
        if !seen.insert((state, guard)) {
            continue;
        }
        budget.spend(nfa.states[state.index()].len() * WORK_PER_EDGE)?;
        for &edge in &nfa.states[state.index()] {
            match edge {
                Edge::Letter(set, _) => _ = sets.insert((set, guard)),
                Edge::Check(check, to) => pending.push((to, guard.and(check))),
                Edge::Empty(to) | Edge::Tag(_, to) | Edge::Probe(_, to) => {
                    pending.push((to, guard))
                }
                Edge::Accept(_) => may_accept = true,
            }
        }
    }
    let letters = sets
        .into_iter()
        .flat_map(|(set, guard)| alphabet.classes_in(set).iter().map(move |&class| (class, guard)));
    Ok((letters.collect(), may_accept))
}
