//! The tagged DFA of a round, over letters that fit a byte, with a node for each update of the registers.
//!
//! A letter is a byte of the input. Only if the DFA tells characters beyond ASCII apart are those decoded: each
//! kind of them is then one of the letters from 128 on.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::id::{ActionId, ClassId, ContextId, RuleId, StateId};
use crate::interner::Interner;
use crate::letters::{ASCII_END, Partition, SURROGATES, Unit};
use crate::plan::layout::Letters;
use crate::plan::nesting::Nesting;
use crate::plan::search::{Subject, TaggedAutomaton};
use crate::plan::tuning::Goal;

/// The letters that lead to each node.
pub(super) type Moves = BTreeMap<StateId, Vec<RangeInclusive<u8>>>;

/// A `StateId` is the place of a node, and the first is the start.
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    /// For each node. Only a state has any.
    pub(super) moves: Vec<Moves>,
    pub(super) letters: Letters,
    pub(super) last_letter: u8,
}

pub(super) enum Node {
    State {
        /// Where the end of the input leads.
        at_end: StateId,
    },
    /// Pairs of a target and a source register. One that is its own source gets the position of the last letter.
    Update { updates: Vec<[u8; 2]>, to: StateId },
    Accept(RuleId),
}

/// What tells nodes apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    State(StateId),
    Update(ActionId, StateId),
    Accept(RuleId),
}

impl Graph {
    /// `None` if it matches nothing, or has more registers, or more kinds of character, than a byte can number.
    pub(super) fn new(tagged: &TaggedAutomaton, subject: &Subject, goal: Goal) -> Option<Self> {
        u8::try_from(tagged.registers.count()).ok()?;
        tagged.dfa.starts[ContextId::EDGE.index()].is_live().then_some(())?;
        let (nodes, mut rows) = nodes_over_classes(tagged);
        let partition = if subject.is_text { &subject.alphabet.partition } else { &subject.partition };
        let decodes = partition.unit == Unit::Char;
        let runs = partition.runs_in(0..if decodes { ASCII_END } else { 256 });
        let mut columns = Vec::from_iter(runs.map(|(run, class)| (run.start as u8..=(run.end - 1) as u8, class)));
        let mut letters = Letters::identity();
        match decodes.then(|| wide_kinds(&rows, partition, subject.is_text)) {
            None => {}
            Some((kinds, _)) if kinds.len() == 1 && subject.is_text => {
                let continuation = add_continuation(&nodes, &mut rows, kinds[0]);
                columns.extend([(0x80..=0xBF, continuation), (0xC0..=0xFF, kinds[0])]);
            }
            Some((kinds, wide)) => {
                for (kind, class) in kinds.into_iter().enumerate() {
                    let letter = u8::try_from(ASCII_END as usize + kind).ok()?;
                    columns.push((letter..=letter, class));
                }
                letters = Letters::identity_in_ascii(&wide, goal.for_speed);
            }
        }
        let moves = rows.iter().map(|row| moves(row, &columns)).collect();
        Some(Self { nodes, moves, letters, last_letter: *columns.last()?.0.end() })
    }

    pub(super) fn state_count(&self) -> usize {
        self.nodes.iter().filter(|node| matches!(node, Node::State { .. })).count()
    }

    /// The move of a state to itself is no edge of it.
    pub(super) fn nesting(&self) -> Nesting {
        Nesting::new(self.nodes.len(), StateId(0), |id| {
            let last = match self.nodes[id.index()] {
                Node::State { at_end: to } | Node::Update { to, .. } => to,
                Node::Accept(_) => StateId::DEAD,
            };
            let onwards = self.moves[id.index()].keys().copied().filter(move |&to| to != id);
            onwards.chain(last.is_live().then_some(last))
        })
    }
}

/// Where each class leads from a state. Other nodes have an empty one.
type Row = Vec<StateId>;

fn moves(row: &Row, columns: &[(RangeInclusive<u8>, ClassId)]) -> Moves {
    let mut moves = Moves::new();
    for (letters, class) in if row.is_empty() { &[] } else { columns } {
        if row[class.index()].is_live() {
            let ranges = moves.entry(row[class.index()]).or_default();
            match ranges.last_mut().filter(|last| last.end() + 1 == *letters.start()) {
                Some(last) => *last = *last.start()..=*letters.end(),
                None => ranges.push(letters.clone()),
            }
        }
    }
    moves
}

/// In text whose characters beyond ASCII are all alike, the first byte of one makes the move. This adds a class
/// for the other bytes, on which the state that it reaches loops. No other state meets them.
fn add_continuation(nodes: &[Node], rows: &mut [Row], wide: ClassId) -> ClassId {
    let continuation = ClassId::new(rows[0].len());
    rows.iter_mut().for_each(|row| row.extend(row.get(wide.index()).copied()));
    for id in 0..rows.len() {
        let Some(&to) = rows[id].get(wide.index()).filter(|to| to.is_live()) else { continue };
        let reached = if let Node::Update { to, .. } = nodes[to.index()] { to } else { to };
        rows[reached.index()][continuation.index()] = reached;
    }
    continuation
}

/// The nodes that the start of the input leads to.
fn nodes_over_classes(TaggedAutomaton { dfa, registers, .. }: &TaggedAutomaton) -> (Vec<Node>, Vec<Row>) {
    let (mut ids, mut keys) = (BTreeMap::new(), Vec::new());
    let (mut nodes, mut rows) = (Vec::new(), Vec::new());
    let mut id_of = |action: ActionId, target: Key, keys: &mut Vec<Key>| {
        let mut number = |key| {
            *ids.entry(key).or_insert_with(|| {
                keys.push(key);
                StateId::new(keys.len() - 1)
            })
        };
        let target = number(target);
        if action == ActionId::NOTHING { target } else { number(Key::Update(action, target)) }
    };
    id_of(ActionId::NOTHING, Key::State(dfa.starts[ContextId::EDGE.index()]), &mut keys);
    while let Some(&key) = keys.get(nodes.len()) {
        let mut row = Vec::new();
        nodes.push(match key {
            Key::State(state) => {
                let (steps, finishes) = dfa.label(state);
                row.resize(dfa.class_count, StateId::DEAD);
                for (class, to) in dfa.moves(state) {
                    row[class.index()] = id_of(steps[class.index()], Key::State(to), &mut keys);
                }
                let finish = finishes[ContextId::EDGE.index()];
                let at_end = finish.map(|(rule, action)| id_of(action, Key::Accept(rule), &mut keys));
                Node::State { at_end: at_end.unwrap_or(StateId::DEAD) }
            }
            Key::Update(action, to) => {
                let pairs = registers.actions.get(action.0).chunks_exact(2);
                Node::Update { updates: pairs.map(|pair| [pair[0] as u8, pair[1] as u8]).collect(), to }
            }
            Key::Accept(rule) => Node::Accept(rule),
        });
        rows.push(row);
    }
    (nodes, rows)
}

/// A class for each kind of character beyond ASCII that the nodes tell apart, and the map to the letters of those.
fn wide_kinds(rows: &[Row], partition: &Partition, is_text: bool) -> (Vec<ClassId>, Partition) {
    let (mut columns, mut kinds) = (Interner::new(), Vec::new());
    let mut letters = vec![None; partition.class_count()];
    for (run, class) in partition.runs_in(ASCII_END..Unit::Char.end()) {
        // The surrogates stand for the bytes that are not UTF-8.
        if letters[class.index()].is_some() || (is_text && run == SURROGATES) {
            continue;
        }
        let column = rows.iter().filter_map(|row| Some(row.get(class.index())?.0));
        let kind = columns.intern(&Vec::from_iter(column));
        kinds.extend((kind as usize == kinds.len()).then_some(class));
        letters[class.index()] = Some(ClassId(ASCII_END + kind));
    }
    let letters = letters.into_iter().map(|letter| letter.unwrap_or(ClassId(ASCII_END)));
    (kinds, partition.renamed(&Vec::from_iter(letters)))
}
