//! Two-sided ε-removal: a move also leads to the ε-closure of its target.
//!
//! It has more moves than the one-sided form, so only those who ask to see it get it.

use std::collections::BTreeSet;

use super::remove_epsilon_one_sided;
use crate::Error;
use crate::automata::{Edge, EpsilonNfa, Move, Nfa, Step};
use crate::budget::Budget;
use crate::id::NfaStateId;

const WORK_PER_EDGE: usize = 48;

pub(crate) fn remove_epsilon_two_sided(
    nfa: &EpsilonNfa,
    budget: &mut Budget,
) -> Result<Nfa, Error> {
    let one_sided = remove_epsilon_one_sided(nfa, budget)?;
    let (mut moves, mut spans) = (Vec::new(), Vec::new());
    for (state, span) in one_sided.spans.iter().enumerate() {
        // A closure stops at an assertion, so the state that has it must accept for those behind.
        let may_be_final = state == nfa.start.index()
            || nfa.states[state]
                .iter()
                .any(|edge| matches!(edge, Edge::Accept(_) | Edge::Check(..)));
        let first = moves.len();
        for &one in &one_sided.moves[span.clone()] {
            match one.step {
                Step::Letter(set, to) => {
                    let targets = plain_closure(nfa, to, budget)?.into_iter();
                    moves.extend(targets.map(|to| Move { step: Step::Letter(set, to), ..one }));
                }
                Step::Accept(_) => moves.extend(may_be_final.then_some(one)),
            }
        }
        spans.push(first..moves.len());
    }
    Ok(Nfa { moves: moves.into(), spans: spans.into(), ..one_sided })
}

/// The states that `from` reaches by ε-moves without assertions.
fn plain_closure(
    nfa: &EpsilonNfa,
    from: NfaStateId,
    budget: &mut Budget,
) -> Result<BTreeSet<NfaStateId>, Error> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![from]);
    while let Some(state) = pending.pop() {
        if reached.insert(state) {
            let edges = &nfa.states[state.index()];
            budget.spend((1 + edges.len()) * WORK_PER_EDGE)?;
            pending.extend(edges.iter().filter_map(|edge| match edge {
                Edge::Empty(to) | Edge::Tag(_, to) => Some(*to),
                _ => None,
            }));
        }
    }
    Ok(reached)
}
