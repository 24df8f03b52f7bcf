//! Builds a long alternation as a tree of shared prefixes.
//!
//! Otherwise every subset of a search, or of a starred list, would hold a state for every word.

use super::thompson::{Builder, Tags};
use crate::Error;
use crate::epsilon_nfa::Edge;
use crate::expr::Expr;
use crate::id::{ClassId, NfaStateId, SetId};

pub(super) fn build(
    builder: &mut Builder<'_>,
    branches: &[Expr],
    next: NfaStateId,
) -> Result<NfaStateId, Error> {
    let root = builder.add(Vec::new())?;
    let mut parts = Vec::new();
    for branch in branches {
        parts.clear();
        branch.flatten(&mut parts);
        parts.retain(|part| builder.tags == Tags::Keep || !matches!(part, Expr::Tag(_)));
        let (mut node, mut rest) = (root, parts.as_slice());
        // The last part leads straight to `next`, which all branches then share.
        while let [Expr::Letter(set), _, ..] = rest {
            node = child(builder, node, *set, next)?;
            rest = &rest[1..];
        }
        let edge = match rest {
            [Expr::Letter(set)] => Edge::Letter(*set, next),
            _ => Edge::Empty(
                rest.iter().rev().try_fold(next, |next, part| builder.build(part, next))?,
            ),
        };
        builder.nfa.connect(node, edge);
    }
    Ok(root)
}

/// Finds or adds the child of `node` on `set`.
///
/// Joining an earlier branch overtakes those in between, so none of them may match the same letter.
fn child(
    builder: &mut Builder<'_>,
    node: NfaStateId,
    set: SetId,
    exit: NfaStateId,
) -> Result<NfaStateId, Error> {
    let classes = builder.alphabet.classes_in(set);
    for &edge in builder.nfa.states[node.index()].iter().rev() {
        let Edge::Letter(other, to) = edge else { break };
        if other.0 == set.0 && to.0 != exit.0 {
            return Ok(to);
        }
        let other = builder.alphabet.classes_in(other);
        builder.budget.spend(2 + classes.len() + other.len())?;
        if overlap(classes, other) {
            break;
        }
    }
    let child = builder.add(Vec::new())?;
    builder.nfa.connect(node, Edge::Letter(set, child));
    Ok(child)
}

fn overlap(mut left: &[ClassId], mut right: &[ClassId]) -> bool {
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if a.0 == b.0 {
            return true;
        }
        if a.0 < b.0 { left = left_rest } else { right = right_rest }
    }
    false
}
