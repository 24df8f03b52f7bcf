//! Describes the DFA of a lexer as branches, for the macro to write out as code.
//!
//! A token is a few bytes long, and a branch for each state is both shorter than a table step and
//! easier for the CPU to predict. The code handles the usual token, which ends where the automaton
//! stops. To back up or to decode a character, it gives way to the table.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::automata::Dfa;
use crate::id::{RuleId, StateId};
use crate::letters::{ASCII_END, Partition, Unit};
use crate::plan::layout::Loops;
use crate::plan::nesting::{Label, MAX_TOP_LEVEL, Nesting};
use crate::plan::tuning::Goal;
use crate::plan::vector::pays_to_scan;

/// More code would slow the user's build by more than about half a second.
pub(super) const MAX_STATES: usize = 1500;
const MAX_RANGES: usize = 4000;
/// Each set of looping bytes has one bit of a byte.
const MAX_LOOP_SETS: usize = 8;

/// The code of one state.
#[derive(Clone, Debug)]
pub struct Branch {
    /// First pass the bytes that leave the state as it is.
    pub looping: Option<Loop>,
    /// Then, if the next byte is in one of these sets, take it and go on.
    pub arms: Vec<(Vec<RangeInclusive<u8>>, Next)>,
    /// Otherwise leave the byte, and go on like this.
    pub otherwise: Next,
}

/// The bytes on which a state loops.
#[derive(Clone, Debug)]
pub struct Loop {
    /// Their bit in the table of loops.
    pub bit: u8,
    /// The bytes themselves, if testing many at once is likely to pay.
    pub ranges: Vec<RangeInclusive<u8>>,
}

/// Where a [`Branch`] leads.
#[derive(Clone, Debug)]
pub enum Next {
    /// A state that nothing else leads to.
    Nested(Box<Branch>),
    /// A top-level branch.
    Jump(Label),
    /// The token is found.
    Token {
        /// Its rule.
        rule: usize,
        /// How many bytes were read past its end.
        back: usize,
    },
    /// Read the token again with the table.
    Table,
}

/// The token that is found if the automaton stops in a state.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Stop {
    pub(super) rule: RuleId,
    pub(super) back: usize,
}

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Target {
    State(StateId),
    Table,
}

/// What a state does, before it is known which states are nested.
struct Shape {
    looping: Option<Loop>,
    arms: BTreeMap<Target, Vec<RangeInclusive<u8>>>,
    /// A state that does the same on all other bytes, as a name does for part of a keyword.
    fallback: Option<StateId>,
}

/// The table that the code uses and its top-level branches, if it is wanted and small enough.
pub(super) fn describe(
    dfa: &Dfa<Option<Stop>>,
    partition: &Partition,
    goal: Goal,
) -> Option<(Loops, BTreeMap<Label, Branch>)> {
    if !goal.for_speed || !(1..=MAX_STATES).contains(&dfa.state_count()) {
        return None;
    }
    let mut shaper = Shaper::new(dfa, partition);
    let shapes: Vec<Shape> = dfa.states().map(|state| shaper.shape(state, goal)).collect();
    let ranges: usize = shapes.iter().flat_map(|shape| shape.arms.values()).map(Vec::len).sum();
    let branches = (ranges <= MAX_RANGES).then(|| Nester::new(dfa, &shapes).all_branches())?;
    (branches.len() <= MAX_TOP_LEVEL).then(|| (Loops { bits: shaper.loop_bits.into() }, branches))
}

impl Shape {
    fn successors(&self) -> impl Iterator<Item = StateId> + '_ {
        let states = self.arms.keys().filter_map(|target| match target {
            Target::State(state) => Some(*state),
            Target::Table => None,
        });
        states.chain(self.fallback)
    }
}

struct Shaper<'a> {
    dfa: &'a Dfa<Option<Stop>>,
    /// The runs of bytes, each with its class unless it has to be decoded.
    runs: Vec<(RangeInclusive<u8>, Option<usize>)>,
    /// Whether each state has a move to itself.
    loops: Vec<bool>,
    loop_sets: Vec<Vec<RangeInclusive<u8>>>,
    loop_bits: [u8; 256],
}

impl<'a> Shaper<'a> {
    fn new(dfa: &'a Dfa<Option<Stop>>, partition: &Partition) -> Self {
        let decodes = partition.unit == Unit::Char;
        let single = partition.runs_in(0..if decodes { ASCII_END } else { 256 });
        let mut runs: Vec<_> = single
            .map(|(run, class)| (run.start as u8..=(run.end - 1) as u8, Some(class.index())))
            .collect();
        runs.extend(decodes.then_some((0x80..=0xFF, None)));
        let loops =
            dfa.states().map(|state| dfa.moves(state).any(|(_, to)| to.0 == state.0)).collect();
        Self { dfa, runs, loops, loop_sets: Vec::new(), loop_bits: [0; 256] }
    }

    fn shape(&mut self, state: StateId, goal: Goal) -> Shape {
        let dfa = self.dfa;
        let (row, move_count) = (dfa.row(state), dfa.moves(state).count());
        let differences = |other: StateId| {
            let pairs = row.iter().zip(dfa.row(other));
            pairs
                .filter(|(a, b)| a.0 != b.0)
                .try_fold(0, |count, (own, _)| own.is_live().then_some(count + 1))
        };
        let loops = |state: StateId| self.loops[state.index()];
        let likeliest =
            row.iter().rev().copied().find(|&to| to.is_live() && to != state && loops(to));
        let fallback = likeliest.filter(|&other| {
            !loops(state)
                && dfa.label(other) == dfa.label(state)
                && differences(other).is_some_and(|count| count * 2 < move_count)
        });

        let mut arms = BTreeMap::<Target, Vec<RangeInclusive<u8>>>::new();
        for (run, class) in &self.runs {
            let target = match *class {
                None if move_count == 0 || fallback.is_some() => continue,
                None => Target::Table,
                Some(class) if class >= row.len() || !row[class].is_live() => continue,
                Some(class)
                    if fallback.is_some_and(|other| dfa.row(other)[class].0 == row[class].0) =>
                {
                    continue;
                }
                Some(class) => Target::State(row[class]),
            };
            let ranges = arms.entry(target).or_default();
            match ranges.last_mut() {
                Some(last) if *last.end() + 1 == *run.start() => *last = *last.start()..=*run.end(),
                _ => ranges.push(run.clone()),
            }
        }

        let looping =
            arms.get(&Target::State(state)).and_then(|bytes| self.loop_bit(bytes)).map(|bit| {
                let ranges = arms.remove(&Target::State(state)).unwrap_or_default();
                Loop { bit, ranges: if pays_to_scan(&ranges, goal) { ranges } else { Vec::new() } }
            });
        Shape { looping, arms, fallback }
    }

    fn loop_bit(&mut self, bytes: &[RangeInclusive<u8>]) -> Option<u8> {
        let index =
            self.loop_sets.iter().position(|known| known == bytes).unwrap_or(self.loop_sets.len());
        if index == self.loop_sets.len() && index < MAX_LOOP_SETS {
            self.loop_sets.push(bytes.into());
            bytes
                .iter()
                .cloned()
                .flatten()
                .for_each(|byte| self.loop_bits[usize::from(byte)] |= 1 << index);
        }
        (index < MAX_LOOP_SETS).then(|| 1 << index)
    }
}

struct Nester<'a> {
    dfa: &'a Dfa<Option<Stop>>,
    shapes: &'a [Shape],
    nesting: Nesting,
}

impl<'a> Nester<'a> {
    fn new(dfa: &'a Dfa<Option<Stop>>, shapes: &'a [Shape]) -> Self {
        let successors = |state: usize| shapes[state].successors().map(StateId::index);
        Self { dfa, shapes, nesting: Nesting::new(shapes.len(), dfa.start().index(), successors) }
    }

    fn all_branches(mut self) -> BTreeMap<Label, Branch> {
        let mut branches = BTreeMap::new();
        while let Some((label, state)) = self.nesting.next_unwritten() {
            branches.insert(label, self.branch(StateId::new(state), 0));
        }
        branches
    }

    fn branch(&mut self, state: StateId, depth: usize) -> Branch {
        let Shape { looping, arms, fallback } = &self.shapes[state.index()];
        let arms =
            arms.iter().map(|(&target, bytes)| (bytes.clone(), self.next(target, depth))).collect();
        let otherwise = match (fallback, self.dfa.label(state)) {
            (Some(other), _) => self.next(Target::State(*other), depth),
            (None, &Some(Stop { rule, back })) => Next::Token { rule: rule.index(), back },
            (None, None) => Next::Table,
        };
        Branch { looping: looping.clone(), arms, otherwise }
    }

    fn next(&mut self, target: Target, depth: usize) -> Next {
        let Target::State(state) = target else { return Next::Table };
        let shape = &self.shapes[state.index()];
        let is_leaf = shape.arms.is_empty() && shape.looping.is_none() && shape.fallback.is_none();
        match if is_leaf { None } else { self.nesting.jump_to(state.index(), depth) } {
            Some(label) => Next::Jump(label),
            None => Next::Nested(Box::new(self.branch(state, depth + 1))),
        }
    }
}
