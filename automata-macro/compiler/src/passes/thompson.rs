//! Thompson's construction: an expression becomes an ε-NFA.
//!
//! Each part is built in front of the state that follows it, so no ε-moves are needed as glue.

use super::word_tree;
use crate::Error;
use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::epsilon_nfa::{Edge, EpsilonNfa};
use crate::expr::{EncodedClass, Expr, Repeat};
use crate::id::{NfaStateId, RuleId};

/// Longer alternations share their prefixes. Shorter ones keep the shape that textbooks draw.
const MAX_PLAIN_BRANCHES: usize = 8;
const WORK_PER_PART: usize = 8;

/// Whether the automaton notes where groups open and close.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tags {
    Keep,
    Drop,
}

/// Builds one automaton for all `rules`. Each has one final state, with no way out.
pub(crate) fn thompson(
    rules: &[Expr],
    tags: Tags,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut builder = Builder { nfa: EpsilonNfa::new(), tags, alphabet, budget };
    let mut starts = Vec::new();
    for (rule, expr) in rules.iter().enumerate() {
        let end = builder.add(vec![Edge::Accept(RuleId::new(rule))])?;
        starts.push(builder.build(expr, end)?);
    }
    builder.nfa.start = builder.any_of(&starts)?;
    Ok(builder.nfa)
}

pub(super) struct Builder<'a> {
    pub(super) nfa: EpsilonNfa,
    pub(super) tags: Tags,
    pub(super) alphabet: &'a Alphabet,
    pub(super) budget: &'a mut Budget,
}

impl Builder<'_> {
    pub(super) fn add(&mut self, edges: Vec<Edge>) -> Result<NfaStateId, Error> {
        self.nfa.add(edges, self.budget)
    }

    /// Returns a state from which `expr` leads to `next`.
    pub(super) fn build(&mut self, expr: &Expr, next: NfaStateId) -> Result<NfaStateId, Error> {
        self.budget.spend(WORK_PER_PART)?;
        match expr {
            Expr::Letter(set) => self.add(vec![Edge::Letter(*set, next)]),
            Expr::Encoded(class) => self.encoded(class, next),
            Expr::Check(guard) => self.add(vec![Edge::Check(*guard, next)]),
            Expr::Tag(tag) if self.tags == Tags::Keep => self.add(vec![Edge::Tag(*tag, next)]),
            Expr::Tag(_) => Ok(next),
            Expr::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            Expr::Alternate(branches) if branches.len() > MAX_PLAIN_BRANCHES => {
                word_tree::build(self, branches, next)
            }
            Expr::Alternate(branches) => {
                let starts: Result<Vec<_>, _> =
                    branches.iter().map(|branch| self.build(branch, next)).collect();
                self.any_of(&starts?)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, next),
        }
    }

    fn any_of(&mut self, starts: &[NfaStateId]) -> Result<NfaStateId, Error> {
        match starts {
            [only] => Ok(*only),
            _ => self.add(starts.iter().copied().map(Edge::Empty).collect()),
        }
    }

    fn encoded(&mut self, class: &EncodedClass, next: NfaStateId) -> Result<NfaStateId, Error> {
        let first = self.nfa.states.len();
        let state = |node: Option<usize>| node.map_or(next, |node| NfaStateId::new(first + node));
        let mut start = next;
        for moves in &class.nodes {
            start =
                self.add(moves.iter().map(|&(set, to)| Edge::Letter(set, state(to))).collect())?;
        }
        Ok(start)
    }

    fn repeat(&mut self, repeat: &Repeat, next: NfaStateId) -> Result<NfaStateId, Error> {
        let enter_or_leave = |body| {
            let (enter, leave) = (Edge::Empty(body), Edge::Empty(next));
            if repeat.greedy { vec![enter, leave] } else { vec![leave, enter] }
        };
        let mut start = next;
        let mut required = repeat.min;
        if let Some(max) = repeat.max {
            // Nested as `(x(x)?)?`, so that an ε-closure holds one copy and not all of them.
            for _ in repeat.min..max {
                let body = self.build(&repeat.body, start)?;
                start = self.add(enter_or_leave(body))?;
            }
        } else {
            let again = self.add(Vec::new())?;
            let body = self.build(&repeat.body, again)?;
            self.nfa.states[again.index()] = enter_or_leave(body);
            start = match repeat.min {
                // As `(x+)?`: an empty turn of a plain star would outrank what follows the loop.
                0 if repeat.body_may_be_empty => self.add(enter_or_leave(body))?,
                0 => again,
                _ => body,
            };
            required = required.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.build(&repeat.body, next))
    }
}
