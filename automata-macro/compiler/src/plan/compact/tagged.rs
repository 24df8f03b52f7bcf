//! The compact form of a tagged DFA, in which the updates of the registers stand in line.
//!
//! Where a match can end, the state's label is the offset of another state. That one takes the context after the
//! match for its letter, and its moves lead to a label that is the number of the pattern.

use std::collections::BTreeMap;

use super::matrix::{Column, Lettering};
use super::moves::Moves;
use super::program::{Node, Operand, Program};
use crate::id::StateId;
use crate::plan::layout::{Cells, Class, TaggedDfa};

/// What tells apart the nodes that follow the states.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Action(usize, StateId),
    Finish(Vec<StateId>),
    Pattern(usize),
}

struct Builder<'a> {
    dfa: &'a TaggedDfa,
    more: Vec<Node>,
    ids: BTreeMap<Key, StateId>,
}

/// `None` if it is too large, or has more registers than a byte can number.
pub(super) fn compacted(dfa: &TaggedDfa, lettering: &Lettering) -> Option<TaggedDfa> {
    let moves = lettering.dfa(&dfa.transitions)?;
    let steps = lettering.rows(&dfa.transitions, &dfa.steps, 0)?;
    let mut builder = Builder { dfa, more: Vec::new(), ids: BTreeMap::new() };
    let mut nodes = Vec::new();
    for (state, actions) in moves.states().zip(steps.chunks(moves.class_count)) {
        let row =
            moves.row(state).iter().zip(actions).map(|(&to, &action)| builder.acting(action, to));
        let moves = Moves::new(&lettering.columns, &row.collect::<Option<Vec<_>>>()?, None);
        let label =
            Some(builder.finish(state)?).filter(|finish| finish.is_live()).map(Operand::Offset);
        nodes.push(Node::new(label, moves));
    }
    nodes.append(&mut builder.more);
    let program = Program::new(&nodes, &[])?;
    let start = |start| {
        if start < dfa.transitions.states { program.offset(start) } else { program.table.states }
    };
    Some(TaggedDfa {
        starts: Cells::of(dfa.starts.iter().map(start)),
        transitions: program.table,
        steps: Cells::empty(),
        finishes: Cells::empty(),
        patterns: Cells::empty(),
        program: Cells::empty(),
        accelerators: None,
        ..*dfa
    })
}

impl Builder<'_> {
    /// The node that does an action of the dense form on the way to a state.
    fn acting(&mut self, action: usize, to: StateId) -> Option<StateId> {
        if action == 0 || !to.is_live() {
            return Some(to);
        }
        let (cell, spare) =
            (|offset| self.dfa.program.get(action + offset), self.dfa.program.get(0));
        let copies = (0..cell(2)).map(|update| [cell(3 + 2 * update), cell(4 + 2 * update)]);
        let stores = [cell(0), cell(1)]
            .into_iter()
            .filter(|&register| register != spare)
            .map(|register| [register; 2]);
        let narrow =
            |[target, source]: [usize; 2]| Some([target.try_into().ok()?, source.try_into().ok()?]);
        let updates = copies.chain(stores).map(narrow).collect::<Option<_>>()?;
        Some(self.id(Key::Action(action, to), Node::Action { updates, to }))
    }

    /// The state that ends a match of `state`, or the dead one.
    fn finish(&mut self, state: StateId) -> Option<StateId> {
        let (mut row, mut columns) = (Vec::new(), Vec::new());
        for context in 0..u8::try_from(self.dfa.starts.iter().count()).ok()? {
            let cell = usize::from(context) * self.dfa.transitions.states + state.index();
            let pattern = self.dfa.patterns.get(cell);
            row.push(match self.dfa.finishes.get(cell).checked_sub(1) {
                None => StateId::DEAD,
                Some(action) => {
                    let last = self
                        .id(Key::Pattern(pattern), Node::Last { label: Operand::Number(pattern) });
                    self.acting(action, last)?
                }
            });
            columns.push(Column { letters: context..=context, class: Class(context.into()) });
        }
        if !row.iter().any(|to| to.is_live()) {
            return Some(StateId::DEAD);
        }
        let node = Node::new(None, Moves::new(&columns, &row, None));
        Some(self.id(Key::Finish(row), node))
    }

    fn id(&mut self, key: Key, node: Node) -> StateId {
        *self.ids.entry(key).or_insert_with(|| {
            self.more.push(node);
            StateId::new(self.dfa.transitions.states + self.more.len() - 1)
        })
    }
}
