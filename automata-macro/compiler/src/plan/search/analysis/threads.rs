//! Proves how much the PikeVM must remember at once.
//!
//! At one position, it follows each edge at most once.

use std::collections::BTreeMap;

use crate::automata::{Edge, EpsilonNfa};
use crate::id::SetId;
use crate::letters::Alphabet;
use crate::parse::Expr;

/// The longest that the queue of threads can get.
pub(crate) fn most_queued(nfa: &EpsilonNfa, expr: &Expr, alphabet: &Alphabet) -> usize {
    let mut is_entered_by_epsilon = vec![false; nfa.states.len()];
    is_entered_by_epsilon[nfa.start.index()] = true;
    for (_, to) in nfa.states.iter().flatten().filter_map(|&edge| epsilon(edge)) {
        is_entered_by_epsilon[to] = true;
    }
    // A state that only letters lead to is reached by a thread, whose place its first successor takes.
    let (mut all, mut extra) = (BTreeMap::new(), BTreeMap::new());
    for (edges, is_shared) in nfa.states.iter().zip(is_entered_by_epsilon) {
        let sets = edges
            .iter()
            .filter_map(|edge| if let Edge::Letter(set, _) = edge { Some(*set) } else { None });
        for (index, set) in sets.enumerate() {
            *all.entry(set).or_default() += 1;
            *extra.entry(set).or_default() += usize::from(is_shared || index > 0);
        }
    }
    let width = on_one_letter(&all, alphabet).min(letter_count(expr));
    // One more starts at each position, and the thread in front stays until it is done.
    width + on_one_letter(&extra, alphabet).min(width) + 2
}

/// The most edges that one letter can take, given how many read each set.
fn on_one_letter(edges: &BTreeMap<SetId, usize>, alphabet: &Alphabet) -> usize {
    let mut by_class = vec![0; alphabet.class_count()];
    for (&set, count) in edges {
        alphabet.classes_in(set).iter().for_each(|class| by_class[class.index()] += count);
    }
    by_class.into_iter().max().unwrap_or(0)
}

/// With repeats written out. Characters do not overlap, so an encoded class holds one thread too.
fn letter_count(expr: &Expr) -> usize {
    match expr {
        Expr::Letter(_) | Expr::Encoded(_) => 1,
        Expr::Check(_) | Expr::Around(_) | Expr::Probe(_) | Expr::Tag(_) => 0,
        Expr::Atomic(_) => unreachable!("it is written out first"),
        Expr::Concat(parts) | Expr::Alternate(parts) => parts.iter().map(letter_count).sum(),
        Expr::Repeat(repeat) => {
            letter_count(&repeat.body) * repeat.max.unwrap_or(repeat.min.max(1)) as usize
        }
    }
}

/// The most entries that wait on one ε-path: one for each state that has edges left, and one for each tag.
pub(crate) fn most_deferred(nfa: &EpsilonNfa) -> usize {
    let weighted = |state: usize| {
        let edges = &nfa.states[state];
        edges.iter().enumerate().filter_map(move |(index, &edge)| {
            let (tags, to) = epsilon(edge)?;
            Some((tags + usize::from(index + 1 < edges.len()), to))
        })
    };
    let states = 0..nfa.states.len();
    let mut unvisited = vec![0; states.len()];
    states.clone().flat_map(weighted).for_each(|(_, to)| unvisited[to] += 1);
    let mut ready: Vec<usize> = states.clone().filter(|&state| unvisited[state] == 0).collect();
    let mut depths = vec![0; states.len()];
    while let Some(state) = ready.pop() {
        for (weight, to) in weighted(state) {
            depths[to] = depths[to].max(depths[state] + weight);
            unvisited[to] -= 1;
            ready.extend((unvisited[to] == 0).then_some(to));
        }
    }
    // What is left is in or behind a cycle. A path passes each of those states at most once.
    let heaviest = |state| weighted(state).map(|(weight, _)| weight).max().unwrap_or(0);
    let in_cycles: usize = states.filter(|&state| unvisited[state] > 0).map(heaviest).sum();
    depths.into_iter().max().unwrap_or(0) + in_cycles
}

/// The tags and the target of an ε-move.
fn epsilon(edge: Edge) -> Option<(usize, usize)> {
    match edge {
        Edge::Empty(to) | Edge::Check(_, to) | Edge::Probe(_, to) => Some((0, to.index())),
        Edge::Tag(_, to) => Some((1, to.index())),
        Edge::Letter(..) | Edge::Accept(_) => None,
    }
}
