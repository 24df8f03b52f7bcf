//! Writes the instructions of a compact DFA.

use std::cmp::Reverse;

use automata_layout::compact::Op;

use super::defaults::Defaults;
use super::matrix::Lettering;
use super::moves::{Move, Moves};
use crate::id::StateId;
use crate::plan::layout::{Cells, Compact, Tests, TransitionTable, Write};

/// What a move can lead to. A `StateId` is its place in a list of them.
pub(super) enum Node {
    State {
        label: Option<Operand>,
        default: u8,
        moves: Moves,
    },
    /// A state that no move leaves, not even one of a default.
    Last {
        label: Operand,
    },
    /// Pairs of a target and a source register, on the way to a state.
    Action {
        updates: Vec<[u8; 2]>,
        to: StateId,
    },
}

impl Node {
    /// A state without a default.
    pub(super) fn new(label: Option<Operand>, moves: Moves) -> Self {
        match label {
            Some(label) if moves.letters.is_empty() && moves.ranges.is_empty() => {
                Self::Last { label }
            }
            _ => Self::State { label, default: 0, moves },
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Number(usize),
    Offset(StateId),
}

pub(super) struct Program {
    pub(super) table: TransitionTable,
    pub(super) offsets: Vec<usize>,
}

impl Program {
    /// The shorter of the programs with and without defaults. `labels` has one for each state.
    pub(super) fn of_table(
        table: &TransitionTable,
        lettering: &Lettering,
        labels: &[Option<usize>],
    ) -> Option<Self> {
        let (dfa, columns) = (&lettering.dfa(table)?, &lettering.columns);
        let write = |defaults: Option<&Defaults>| {
            let node = |state: StateId| {
                let label = labels[state.index()].map(Operand::Number);
                let is_last = label.is_some() && dfa.moves(state).next().is_none();
                let Some(defaults) = defaults.filter(|_| !is_last) else {
                    return Node::new(label, Moves::new(columns, dfa.row(state), None));
                };
                let default = Some(defaults.of(state)).filter(|default| default.is_live());
                let moves =
                    Moves::new(columns, dfa.row(state), default.map(|state| dfa.row(state)));
                Node::State { label, default: defaults.numbers[state.index()], moves }
            };
            let nodes = Vec::from_iter(dfa.states().map(node));
            Self::new(&nodes, defaults.map_or(&[], |defaults| &defaults.states))
        };
        let with_defaults = Defaults::choose(dfa).and_then(|defaults| write(Some(&defaults)));
        write(None).into_iter().chain(with_defaults).min_by_key(|program| program.table.flash())
    }

    /// `None` if the nodes do not fit operands of two bytes.
    pub(super) fn new(nodes: &[Node], defaults: &[StateId]) -> Option<Self> {
        let (order, weights) = (heads_first(nodes), weights(nodes));
        [1, 2].into_iter().find_map(|width| {
            let form = Compact {
                width,
                tests: Tests::Letters,
                has_copies: false,
                has_defaults: !defaults.is_empty(),
            };
            let offsets = vec![None; nodes.len()];
            let mut writer = Writer {
                weights: &weights,
                form,
                bytes: Vec::new(),
                operands: Vec::new(),
                offsets,
            };
            defaults.iter().for_each(|&default| writer.operand(Operand::Offset(default)));
            for &first in &order {
                let mut next = Some(first).filter(|&first| writer.is_unwritten(first));
                while let Some(id) = next {
                    writer.offsets[id.index()] = Some(writer.bytes.len());
                    next = match &nodes[id.index()] {
                        Node::State { label, default, moves } => {
                            writer.state(*label, *default, moves)
                        }
                        Node::Last { label } => {
                            writer.label(Op::LAST_LABEL, *label);
                            None
                        }
                        Node::Action { updates, to } => writer.action(updates, *to),
                    };
                }
                if writer.bytes.len() >> (8 * width) > 0 {
                    return None;
                }
            }
            writer.finish()
        })
    }

    /// The number that the runtime has for a state of the dense table.
    pub(super) fn offset(&self, state: usize) -> usize {
        self.offsets.get(state).copied().unwrap_or(self.table.states)
    }
}

/// All nodes, first those that are no other's only target. A run is then written from its beginning.
fn heads_first(nodes: &[Node]) -> Vec<StateId> {
    let mut follows = vec![false; nodes.len()];
    for node in nodes {
        let only = match node {
            Node::State { moves, .. } if moves.letters.len() == 1 => moves.letters[0].to,
            Node::Action { to, .. } => *to,
            Node::State { .. } | Node::Last { .. } => continue,
        };
        if only.is_live() {
            follows[only.index()] = true;
        }
    }
    let mut order = Vec::from_iter((0..nodes.len()).map(StateId::new));
    order.sort_by_key(|id| follows[id.index()]);
    order
}

/// For each node, about how many words go on from it, cycles aside. Input is taken to be one of them.
fn weights(nodes: &[Node]) -> Vec<usize> {
    let targets = |id: usize| match &nodes[id] {
        Node::State { moves, .. } => Vec::from_iter(moves.letters.iter().map(|step| step.to)),
        Node::Action { to, .. } => vec![*to],
        Node::Last { .. } => Vec::new(),
    };
    let (mut weights, mut is_seen) = (vec![0_usize; nodes.len()], vec![false; nodes.len()]);
    let mut pending = Vec::from_iter((0..nodes.len()).rev().map(|id| (id, false)));
    while let Some((id, is_left)) = pending.pop() {
        let live = || targets(id).into_iter().filter(|to| to.is_live()).map(StateId::index);
        if is_left {
            weights[id] = live().map(|to| weights[to]).fold(0, usize::saturating_add).max(1);
        } else if !std::mem::replace(&mut is_seen[id], true) {
            pending.extend([(id, true)].into_iter().chain(live().map(|to| (to, false))));
        }
    }
    weights
}

struct Writer<'a> {
    weights: &'a [usize],
    form: Compact,
    bytes: Vec<u8>,
    /// Each is filled in at its offset once all nodes have theirs.
    operands: Vec<(usize, Operand)>,
    offsets: Vec<Option<usize>>,
}

impl Writer<'_> {
    fn is_unwritten(&self, id: StateId) -> bool {
        id.is_live() && self.offsets[id.index()].is_none()
    }

    /// Returns the node that has to come next.
    fn state(&mut self, label: Option<Operand>, default: u8, moves: &Moves) -> Option<StateId> {
        if let Some(label) = label {
            self.label(Op::LABEL, label);
        }
        if default > 0 {
            self.bytes.push(Op::DEFAULT + default);
        }
        // Lists are tested from the front, and the letter in line last.
        let mut letters = moves.letters.clone();
        letters.sort_by_key(|step| Reverse(self.weights.get(step.to.index())));
        let is_covered =
            |letter| moves.ranges.iter().any(|range| (range.first..=range.last).contains(&letter));
        let in_line = (letters.iter())
            .rposition(|step| {
                step.first < Op::NO_LETTER && self.is_unwritten(step.to) && !is_covered(step.first)
            })
            .map(|index| letters.remove(index));
        self.lists(Op::LETTERS, &letters);
        self.lists(Op::RANGES, &moves.ranges);
        self.bytes.push(in_line.map_or(Op::FAIL, |step| step.first));
        in_line.map(|step| step.to)
    }

    fn label(&mut self, op: u8, label: Operand) {
        self.bytes.push(op);
        self.operand(label);
    }

    fn lists(&mut self, op: u8, moves: &[Move]) {
        let letters = if op == Op::RANGES { 2 } else { 1 };
        let entry_len = letters + usize::from(self.form.width);
        for list in moves.chunks(usize::from(Op::MAX_LIST_LEN) / entry_len) {
            if op == Op::RANGES {
                self.form.tests = Tests::LettersAndRanges;
            }
            self.bytes.push(op + (list.len() * entry_len) as u8);
            for step in list {
                self.bytes.extend(&[step.first, step.last][..letters]);
                self.operand(Operand::Offset(step.to));
            }
        }
    }

    /// Returns the node that has to come next.
    fn action(&mut self, updates: &[[u8; 2]], to: StateId) -> Option<StateId> {
        for &[target, source] in updates {
            if target == source && target < Op::DEFAULT - Op::STORE {
                self.bytes.push(Op::STORE + target);
            } else {
                self.form.has_copies = true;
                self.bytes.extend([Op::COPY, target, source]);
            }
        }
        if self.is_unwritten(to) {
            return Some(to);
        }
        self.bytes.push(Op::JUMP);
        self.operand(Operand::Offset(to));
        None
    }

    fn operand(&mut self, operand: Operand) {
        self.operands.push((self.bytes.len(), operand));
        self.bytes.extend(&[0, 0][..self.form.width.into()]);
    }

    /// `None` if a number is too large for an operand.
    fn finish(self) -> Option<Program> {
        let Self { form, mut bytes, operands, offsets, .. } = self;
        // The dead state is the length, and as 0 it would pass for a state without a label.
        if bytes.is_empty() {
            bytes.push(Op::FAIL);
        }
        let (dead, width) = (bytes.len(), usize::from(form.width));
        let offsets = Vec::from_iter(offsets.into_iter().map(|offset| offset.unwrap_or(dead)));
        for (at, operand) in operands {
            let number = match operand {
                Operand::Number(number) => number,
                Operand::Offset(id) => offsets.get(id.index()).copied().unwrap_or(dead),
            };
            if number >> (8 * width) > 0 {
                return None;
            }
            bytes[at..at + width].copy_from_slice(&number.to_le_bytes()[..width]);
        }
        let cells = Cells { width: 1, bytes };
        Some(Program {
            table: TransitionTable { states: dead, classes: 0, cells, compact: Some(form) },
            offsets,
        })
    }
}
