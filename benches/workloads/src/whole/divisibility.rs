//! Writes a counter as a pattern, since no peer takes an automaton.

use std::collections::BTreeMap;

/// Patterns on the edges between remainders. Each can be concatenated without brackets.
type Edges = BTreeMap<(usize, usize), String>;

/// Binary numerals that `divisor` divides, by eliminating every remainder but zero.
pub fn binary_multiples_of(divisor: usize) -> String {
    let mut edges = Edges::new();
    for from in 0..divisor {
        for bit in 0..2 {
            add(&mut edges, from, (2 * from + bit) % divisor, bit.to_string());
        }
    }
    let mut remaining: Vec<_> = (1..divisor).collect();
    // The order decides whether the pattern has thousands of characters or millions.
    while let Some(&cheapest) = remaining.iter().min_by_key(|&&state| size(&without(&edges, state)))
    {
        edges = without(&edges, cheapest);
        remaining.retain(|&state| state != cheapest);
    }
    format!("(?:{})*", edges[&(0, 0)])
}

fn without(edges: &Edges, state: usize) -> Edges {
    let stay = edges.get(&(state, state));
    let stay = stay.map_or_else(String::new, |pattern| format!("(?:{pattern})*"));
    let mut kept = edges.clone();
    kept.retain(|&(from, to), _| from != state && to != state);
    for (&(from, _), enter) in edges.iter().filter(|&(&(from, to), _)| from != state && to == state)
    {
        for (&(_, to), leave) in
            edges.iter().filter(|&(&(from, to), _)| from == state && to != state)
        {
            add(&mut kept, from, to, format!("{enter}{stay}{leave}"));
        }
    }
    kept
}

fn add(edges: &mut Edges, from: usize, to: usize, pattern: String) {
    edges
        .entry((from, to))
        .and_modify(|other| *other = format!("(?:{other}|{pattern})"))
        .or_insert(pattern);
}

fn size(edges: &Edges) -> usize {
    edges.values().map(String::len).sum()
}
