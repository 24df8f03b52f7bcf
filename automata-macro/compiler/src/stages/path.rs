//! Follows an input through a graph.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Class, Graph, Move, State};
use crate::letters::{Kind, Unit};

/// The states that an input leads through.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path {
    /// The states before the first letter.
    pub start: Vec<State>,
    /// One step a letter, up to the first that leaves no state.
    pub steps: Vec<Step>,
    /// Whether the whole input is in the language.
    pub accepted: bool,
}

/// One letter of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The bytes of the input that were read.
    pub span: Range<usize>,
    /// The states after them, with those that ε-moves lead on to. A DFA is in one at most.
    pub states: Vec<State>,
}

impl Graph {
    /// Runs the automaton on an input, along all of its choices at once.
    ///
    /// ```
    /// use automata_compiler::Options;
    /// use automata_compiler::stages::{Stage, Stages};
    ///
    /// let graph = Stages::new("(10+1)*", &Options::default())?.graph(Stage::Minimal)?;
    /// let path = graph.path("1001");
    /// let visited: Vec<_> = path.steps.iter().map(|step| graph.name(step.states[0])).collect();
    /// assert_eq!(visited, ["q1", "q2", "q2", "q0"]);
    /// assert!(path.accepted);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    pub fn path(&self, input: impl AsRef<[u8]>) -> Path {
        let (input, unit) = (input.as_ref(), self.partition.unit);
        let kind_at = |position: usize| match first_letter(&input[position..], unit) {
            None => Kind::Edge,
            Some((letter, _)) => letter.map_or(Kind::Other, |letter| Kind::of(letter, unit)),
        };

        let (mut position, mut neighbours) = (0, (Kind::Edge, kind_at(0)));
        let start = self.closure(self.start.into_iter().collect(), neighbours);
        let (mut states, mut steps) = (start.clone(), Vec::new());
        while let Some((letter, len)) = first_letter(&input[position..], unit) {
            if states.is_empty() {
                break;
            }
            let class = letter.map(|letter| Class(self.partition.class_of(letter)));
            let moves = states.iter().flat_map(|&state| self.open_moves(state, neighbours));
            let taken = moves.filter(|one| class.is_some() && one.class == class);
            let targets = taken.map(|one| one.to).collect();
            position += len;
            neighbours = (neighbours.1, kind_at(position));
            states = self.closure(targets, neighbours);
            steps.push(Step { span: position - len..position, states: states.clone() });
        }
        let accepts = |state: &State| self.nodes[state.0].accepts.allows(neighbours.0, Kind::Edge);
        Path { start, steps, accepted: states.iter().any(accepts) }
    }

    fn open_moves(
        &self,
        state: State,
        (before, after): (Kind, Kind),
    ) -> impl Iterator<Item = &Move> {
        self.moves(state).iter().filter(move |one| {
            one.condition.as_ref().is_none_or(|condition| condition.guard.allows(before, after))
        })
    }

    fn closure(&self, mut pending: Vec<State>, neighbours: (Kind, Kind)) -> Vec<State> {
        let mut reached = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                let free = self.open_moves(state, neighbours).take_while(|one| one.class.is_none());
                pending.extend(free.map(|one| one.to));
            }
        }
        reached.into_iter().collect()
    }
}

/// The first letter and its length in bytes. Invalid UTF-8 has a length, and is no letter.
fn first_letter(input: &[u8], unit: Unit) -> Option<(Option<u32>, usize)> {
    if unit == Unit::Byte {
        return input.first().map(|&byte| (Some(byte.into()), 1));
    }
    let chunk = input[..input.len().min(4)].utf8_chunks().next()?;
    Some(match chunk.valid().chars().next() {
        Some(c) => (Some(c.into()), c.len_utf8()),
        None => (None, chunk.invalid().len()),
    })
}
