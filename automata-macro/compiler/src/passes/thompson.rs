//! Thompson's construction: an expression becomes an ε-NFA.
//!
//! Each part is built in front of the state that follows it, so no ε-moves are needed as glue.

use std::collections::BTreeMap;

use crate::Error;
use crate::automata::{Edge, EpsilonNfa, Turn};
use crate::budget::Budget;
use crate::id::{ClassId, NfaStateId, RuleId, SetId};
use crate::letters::Alphabet;
use crate::parse::{EncodedClass, Expr, Repeat};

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
    let mut builder =
        Builder { nfa: EpsilonNfa::new(), runs: None, empty_loops: 0, tags, alphabet, budget };
    builder.rules(rules)?;
    Ok(builder.nfa)
}

/// A repeat of one set of letters.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) set: SetId,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) greedy: bool,
    pub(crate) next: NfaStateId,
}

pub(crate) type Runs = BTreeMap<NfaStateId, Run>;

/// The same, with one state for each run. Its edges only tell how the run can begin. No ε-cycle passes one.
pub(crate) fn thompson_with_runs(
    rules: &[Expr],
    tags: Tags,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<(EpsilonNfa, Runs), Error> {
    let runs = Some(Runs::new());
    let mut builder =
        Builder { nfa: EpsilonNfa::new(), runs, empty_loops: 0, tags, alphabet, budget };
    builder.rules(rules)?;
    Ok((builder.nfa, builder.runs.unwrap_or_default()))
}

struct Builder<'a> {
    nfa: EpsilonNfa,
    runs: Option<Runs>,
    /// How many loops around this part can turn without reading.
    empty_loops: usize,
    tags: Tags,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn add(&mut self, edges: Vec<Edge>) -> Result<NfaStateId, Error> {
        self.nfa.add(edges, self.budget)
    }

    fn rules(&mut self, rules: &[Expr]) -> Result<(), Error> {
        let mut starts = Vec::new();
        for (rule, expr) in rules.iter().enumerate() {
            let end = self.add(vec![Edge::Accept(RuleId::new(rule))])?;
            starts.push(self.build(expr, end)?);
        }
        self.nfa.start = self.any_of(&starts)?;
        Ok(())
    }

    /// Returns a state from which `expr` leads to `next`.
    fn build(&mut self, expr: &Expr, next: NfaStateId) -> Result<NfaStateId, Error> {
        self.budget.spend(WORK_PER_PART)?;
        match expr {
            Expr::Letter(set) => self.add(vec![Edge::Letter(*set, next)]),
            Expr::Encoded(class) => self.encoded(class, next),
            Expr::Check(condition) => {
                self.add(vec![Edge::Check(self.alphabet.contexts.guard(*condition), next)])
            }
            Expr::Probe(probe) => self.add(vec![Edge::Probe(*probe, next)]),
            Expr::Tag(tag) if self.tags == Tags::Keep => self.add(vec![Edge::Tag(*tag, next)]),
            Expr::Tag(_) => Ok(next),
            Expr::Around(_) => unreachable!("a probe takes its place first"),
            Expr::Atomic(_) => unreachable!("it is written out first"),
            Expr::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            Expr::Alternate(branches) if branches.len() > MAX_PLAIN_BRANCHES => {
                self.word_tree(branches, next)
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
        let may_be_run = repeat.min > 0 || self.empty_loops == 0;
        if let (Some(runs), Some(set), true) =
            (&mut self.runs, only_letter(&repeat.body, self.tags), may_be_run)
        {
            let &Repeat { min, max, greedy, .. } = repeat;
            runs.insert(
                NfaStateId::new(self.nfa.states.len()),
                Run { set, min, max, greedy, next },
            );
            let skip = (min == 0).then_some(Edge::Empty(next));
            return self.add([Edge::Letter(set, next)].into_iter().chain(skip).collect());
        }
        let enter_or_leave = |body| {
            let (enter, leave) = (Edge::Empty(body), Edge::Empty(next));
            if repeat.greedy { vec![enter, leave] } else { vec![leave, enter] }
        };
        let mut start = next;
        let mut required = repeat.min;
        if let Some(max) = repeat.max {
            // Nested as `(x(x)?)?`, so that an ε-closure holds one copy and not all of them.
            let last_turn = self.nfa.states.len();
            for left in 0..max - repeat.min {
                let first = self.nfa.states.len();
                let body = self.build(&repeat.body, start)?;
                start = self.add(enter_or_leave(body))?;
                if max - repeat.min > 1 {
                    self.note_turn(first, last_turn, left);
                }
            }
        } else {
            let again = self.add(Vec::new())?;
            self.empty_loops += usize::from(repeat.body_may_be_empty);
            let body = self.build(&repeat.body, again)?;
            self.empty_loops -= usize::from(repeat.body_may_be_empty);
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

    /// The states from `first` on are a turn. Those of an inner repeat stay with that.
    fn note_turn(&mut self, first: usize, last_turn: usize, left: u32) {
        self.nfa.turns.resize(self.nfa.states.len(), None);
        for (turn, twin) in self.nfa.turns[first..].iter_mut().zip(last_turn..) {
            turn.get_or_insert(Turn { twin: NfaStateId::new(twin), left });
        }
    }

    /// Builds a long alternation as a tree of shared prefixes. Otherwise every subset of a search, or
    /// of a starred list, would hold a state for every word.
    fn word_tree(&mut self, branches: &[Expr], next: NfaStateId) -> Result<NfaStateId, Error> {
        let root = self.add(Vec::new())?;
        let mut parts = Vec::new();
        for branch in branches {
            parts.clear();
            branch.flatten(&mut parts);
            parts.retain(|part| self.tags == Tags::Keep || !matches!(part, Expr::Tag(_)));
            let (mut node, mut rest) = (root, parts.as_slice());
            // The last part leads straight to `next`, which all branches then share.
            while let [Expr::Letter(set), _, ..] = rest {
                node = self.child(node, *set, next)?;
                rest = &rest[1..];
            }
            let edge = match rest {
                [Expr::Letter(set)] => Edge::Letter(*set, next),
                _ => Edge::Empty(
                    rest.iter().rev().try_fold(next, |next, part| self.build(part, next))?,
                ),
            };
            self.nfa.connect(node, edge);
        }
        Ok(root)
    }

    /// Finds or adds the child of `node` on `set`.
    ///
    /// Joining an earlier branch overtakes those in between, so none of them may match the same letter.
    fn child(
        &mut self,
        node: NfaStateId,
        set: SetId,
        exit: NfaStateId,
    ) -> Result<NfaStateId, Error> {
        let classes = self.alphabet.classes_in(set);
        for &edge in self.nfa.states[node.index()].iter().rev() {
            let Edge::Letter(other, to) = edge else { break };
            if other.0 == set.0 && to.0 != exit.0 {
                return Ok(to);
            }
            let other = self.alphabet.classes_in(other);
            self.budget.spend(2 + classes.len() + other.len())?;
            if overlap(classes, other) {
                break;
            }
        }
        let child = self.add(Vec::new())?;
        self.nfa.connect(node, Edge::Letter(set, child));
        Ok(child)
    }
}

fn only_letter(expr: &Expr, tags: Tags) -> Option<SetId> {
    let mut parts = Vec::new();
    expr.flatten(&mut parts);
    parts.retain(|part| tags == Tags::Keep || !matches!(part, Expr::Tag(_)));
    if let [Expr::Letter(set)] = parts[..] { Some(*set) } else { None }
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
