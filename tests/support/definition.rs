//! What a pattern means, by brute force.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use crate::tree::Tree;

pub type Groups = Vec<Option<Range<usize>>>;
type Positions = BTreeSet<usize>;

pub struct Reader<'a> {
    input: &'a [u8],
    /// For each look-around, the positions at which its body matches.
    bodies: RefCell<HashMap<*const Tree, Positions>>,
}

impl<'a> Reader<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { input, bodies: RefCell::default() }
    }

    /// Where the matches that begin at `start` end. With `token`, assertions outside look-around take
    /// that span for the whole input.
    pub fn ends(&self, tree: &Tree, start: usize, token: Option<&Range<usize>>) -> Positions {
        self.advance(tree, [start].into(), token)
    }

    fn advance(&self, tree: &Tree, from: Positions, token: Option<&Range<usize>>) -> Positions {
        match tree {
            Tree::Both(first, second) => {
                self.advance(second, self.advance(first, from, token), token)
            }
            Tree::Either(first, second) => {
                &self.advance(first, from.clone(), token) | &self.advance(second, from, token)
            }
            Tree::Group(body) => self.advance(body, from, token),
            Tree::Atomic(body) => from
                .into_iter()
                .filter_map(|at| Some(self.preferred(body, at)?[0].take()?.end))
                .collect(),
            Tree::Repeat { body, min, max, .. } => {
                let mut all = (0..*min).fold(from, |from, _| self.advance(body, from, token));
                let (mut fresh, mut turns) = (all.clone(), *min);
                while !fresh.is_empty() && Some(turns) != *max {
                    (fresh, turns) = (self.advance(body, fresh, token), turns + 1);
                    fresh.retain(|&end| all.insert(end));
                }
                all
            }
            _ => from.into_iter().filter_map(|at| self.step(tree, at, token)).collect(),
        }
    }

    /// Passes a letter or an assertion.
    fn step(&self, tree: &Tree, at: usize, token: Option<&Range<usize>>) -> Option<usize> {
        let holds = match (tree, token) {
            (Tree::Letter(_, fits), _) => {
                let rest = &self.input[at..self.input.len().min(at + 4)];
                let letter = rest.utf8_chunks().next()?.valid().chars().next()?;
                return fits(letter).then_some(at + letter.len_utf8());
            }
            (Tree::Check(_, holds), None) => holds(self.input, at),
            (Tree::Check(_, holds), Some(token)) => {
                at <= token.end && holds(&self.input[token.clone()], at - token.start)
            }
            (Tree::Around { is_behind, is_negated, body }, _) => {
                if !self.bodies.borrow().contains_key(&std::ptr::from_ref(tree)) {
                    let all = 0..=self.input.len();
                    let positions = match is_behind {
                        true => self.advance(body, all.collect(), None),
                        false => {
                            all.filter(|&start| !self.ends(body, start, None).is_empty()).collect()
                        }
                    };
                    self.bodies.borrow_mut().insert(tree, positions);
                }
                self.bodies.borrow()[&std::ptr::from_ref(tree)].contains(&at) != *is_negated
            }
            _ => unreachable!("it has parts"),
        };
        holds.then_some(at)
    }

    /// The groups, from 0 on, of the match at `start` that backtracking finds first.
    pub fn preferred(&self, tree: &Tree, start: usize) -> Option<Groups> {
        let mut groups = vec![None; 1 + tree.groups()];
        // Failing by backtracking can take exponential time.
        let can_match = !self.ends(tree, start, None).is_empty();
        let mut finish = |end, groups: &mut Groups| groups[0].replace(start..end).is_none();
        (can_match && self.backtrack(tree, 1, start, &mut groups, &mut finish)).then_some(groups)
    }

    /// `group` is the number of the first group in `tree`.
    fn backtrack(
        &self,
        tree: &Tree,
        group: usize,
        at: usize,
        groups: &mut Groups,
        rest: Rest<'_>,
    ) -> bool {
        match tree {
            Tree::Both(first, second) => {
                self.backtrack(first, group, at, groups, &mut |at, groups| {
                    self.backtrack(second, group + first.groups(), at, groups, rest)
                })
            }
            Tree::Either(first, second) => {
                self.backtrack(first, group, at, groups, rest)
                    || self.backtrack(second, group + first.groups(), at, groups, rest)
            }
            Tree::Group(body) => self.backtrack(body, group + 1, at, groups, &mut |end, groups| {
                let earlier = groups[group].replace(at..end);
                rest(end, groups) || {
                    groups[group] = earlier;
                    false
                }
            }),
            Tree::Atomic(body) => self.preferred(body, at).is_some_and(|inner| {
                let earlier = groups.clone();
                for (own, inner) in groups[group..].iter_mut().zip(&inner[1..]) {
                    *own = inner.clone().or(own.take());
                }
                rest(inner[0].as_ref().unwrap().end, groups) || {
                    *groups = earlier;
                    false
                }
            }),
            Tree::Repeat { .. } => self.repeat(tree, 0, group, at, groups, rest),
            _ => self.step(tree, at, None).is_some_and(|at| rest(at, groups)),
        }
    }

    fn repeat(
        &self,
        tree: &Tree,
        turns: usize,
        group: usize,
        at: usize,
        groups: &mut Groups,
        rest: Rest<'_>,
    ) -> bool {
        let Tree::Repeat { body, min, max, is_lazy } = tree else { unreachable!("it is a repeat") };
        let may_stop = turns >= *min;
        (may_stop && *is_lazy && rest(at, groups))
            || (Some(turns) != *max
                && self.backtrack(body, group, at, groups, &mut |at, groups| {
                    self.repeat(tree, turns + 1, group, at, groups, rest)
                }))
            || (may_stop && !is_lazy && rest(at, groups))
    }
}

/// Matches what follows.
type Rest<'a> = &'a mut dyn FnMut(usize, &mut Groups) -> bool;
