//! The compact form of a watcher. Most of its moves are those of one state, the *root*, which gets a table.

use std::collections::BTreeMap;

use super::Compactable;
use super::matrix::Lettering;
use super::moves::Moves;
use super::program::{Node, Operand, Program};
use crate::id::StateId;
use crate::plan::layout::{Cells, Letters, Root, State, Table, WatcherPlan};

impl Compactable for WatcherPlan {
    fn letters(&self) -> &Letters {
        &self.table.letters
    }

    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        let (dfa, columns) = (lettering.dfa(&self.table.transitions)?, &lettering.columns);
        if self.first_hit.0 == 0 {
            return None;
        }
        let open = || (0..self.first_hit.0).map(StateId::new);
        let root = Vec::from_iter(
            (0..columns.len())
                .map(|column| most_common(open().map(|state| dfa.row(state)[column]))),
        );
        let node = |state: StateId| match state.index().checked_sub(self.first_hit.0) {
            Some(hit) => Node::Last { label: Operand::Number(self.rules.get(hit)) },
            None => Node::new(None, Moves::new(columns, dfa.row(state), Some(&root))),
        };
        let program = Program::new(&Vec::from_iter(dfa.states().map(node)), &[])?;

        let each_letter = columns
            .iter()
            .zip(&root)
            .flat_map(|(column, to)| column.letters.clone().map(|_| program.offset(to.index())));
        let targets = Vec::from_iter(each_letter);
        let other = most_common(targets.iter().copied());
        let first = targets.iter().position(|&to| to != other).unwrap_or(0);
        let end = targets.iter().rposition(|&to| to != other).map_or(0, |last| last + 1);
        let targets = Cells::of(targets[first..end].iter().copied());
        let start = State(program.offset(self.table.start.0));
        Some(Self {
            table: Table { letters: lettering.letters.clone(), transitions: program.table, start },
            rules: Cells::empty(),
            root: Some(Root { first: first as u8, targets, other: State(other) }),
            ..self.clone()
        })
    }
}

/// There is at least one item.
fn most_common<T: Copy + Ord>(items: impl Iterator<Item = T>) -> T {
    let mut counts = BTreeMap::<T, usize>::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).expect("there is an item").0
}
