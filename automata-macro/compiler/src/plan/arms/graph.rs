//! The tagged DFA of a round, over letters that fit a byte.
//!
//! A letter is a byte of the input. Only if the DFA tells characters beyond ASCII apart are those decoded: each
//! kind of them is then one of the letters from 128 on.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use crate::id::{ActionId, ClassId, ContextId, RuleId, StateId};
use crate::interner::Interner;
use crate::letters::{ASCII_END, Partition, SURROGATES, Unit};
use crate::plan::layout::Letters;
use crate::plan::nesting::reverse_postorder;
use crate::plan::search::{Subject, TaggedAutomaton};
use crate::plan::tuning::Goal;

const CONTINUATION_BYTES: RangeInclusive<u8> = 0x80..=0xBF;
const LEAD_BYTES: RangeInclusive<u8> = 0xC0..=0xFF;

pub(super) struct Graph {
    /// The edges of each. The first is the start, and only an edge that closes a cycle leads to an earlier one.
    pub(super) states: Vec<Vec<Edge>>,
    pub(super) letters: Letters,
    pub(super) last_letter: u8,
}

pub(super) struct Edge {
    /// In rising order. There are none for the end of the input.
    pub(super) letters: Vec<RangeInclusive<u8>>,
    pub(super) updates: Vec<Update>,
    pub(super) to: Target,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    State(StateId),
    Accept(RuleId),
}

/// What an edge does to a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Update {
    /// The number of the register.
    pub target: u8,
    /// That of the one whose value it gets. With `None`, it gets the position of the edge's letter.
    pub source: Option<u8>,
}

impl Edge {
    /// Whether it leaves a state and the registers as they are.
    pub(super) fn is_loop_of(&self, state: StateId) -> bool {
        self.to == Target::State(state) && self.updates.is_empty()
    }
}

impl Graph {
    /// `None` if it matches nothing, or has more registers or more kinds of character than a byte can number.
    pub(super) fn new(tagged: &TaggedAutomaton, subject: &Subject, goal: Goal) -> Option<Self> {
        let TaggedAutomaton { dfa, registers, .. } = tagged;
        let start = Some(dfa.starts[ContextId::EDGE.index()]).filter(|start| start.is_live())?;
        // Registers come in pairs, and the last number is to name none.
        u8::try_from(registers.count().next_multiple_of(2)).ok()?;
        let order = reverse_postorder(dfa.state_count(), start.index(), |state| {
            dfa.moves(StateId::new(state)).map(|(_, to)| to.index())
        });
        let order = Vec::from_iter(order.into_iter().map(StateId::new));
        let mut names = vec![StateId::DEAD; dfa.state_count()];
        order.iter().enumerate().for_each(|(new, old)| names[old.index()] = StateId::new(new));

        let Reading { columns, letters, continued } = Reading::new(tagged, &order, subject, goal)?;
        let mut is_within_letter = vec![false; dfa.state_count()];
        let reached = continued
            .iter()
            .flat_map(|&class| order.iter().map(move |&from| dfa.step(from, class)));
        reached.filter(|to| to.is_live()).for_each(|to| is_within_letter[to.index()] = true);

        let updates = |action: ActionId| {
            let update = |pair: &[u32]| Update {
                target: pair[0] as u8,
                source: (pair[1] != pair[0]).then_some(pair[1] as u8),
            };
            registers.actions.get(action.0).chunks_exact(2).map(update).collect()
        };
        let edges = |&state: &StateId| {
            let ((steps, finishes), row) = (dfa.label(state), dfa.row(state));
            let mut edges = Vec::new();
            for (letters, class) in &columns {
                let (to, action) =
                    match is_within_letter[state.index()] && *letters == CONTINUATION_BYTES {
                        true => (state, ActionId::NOTHING),
                        false if row[class.index()].is_live() => {
                            (row[class.index()], steps[class.index()])
                        }
                        false => continue,
                    };
                let to = Target::State(names[to.index()]);
                edges.push(Edge { letters: vec![letters.clone()], updates: updates(action), to });
            }
            if let Some((rule, action)) = finishes[ContextId::EDGE.index()] {
                edges.push(Edge {
                    letters: Vec::new(),
                    updates: updates(action),
                    to: Target::Accept(rule),
                });
            }
            joined(edges)
        };
        let states = order.iter().map(edges).collect();
        Some(Self { states, letters, last_letter: *columns.last()?.0.end() })
    }

    /// For each state, how many arms it leads to, cycles aside.
    pub(super) fn arms_ahead(&self) -> Vec<usize> {
        let mut ahead = vec![BTreeSet::new(); self.states.len()];
        for (state, edges) in self.states.iter().enumerate().rev() {
            for edge in edges {
                let more = match edge.to {
                    Target::State(to) => ahead[to.index()].clone(),
                    Target::Accept(rule) => BTreeSet::from([rule]),
                };
                ahead[state].extend(more);
            }
        }
        ahead.iter().map(BTreeSet::len).collect()
    }

    /// If a state, past its own loop, is only the way into another's, as in `(a*)`: the updates that it adds, and
    /// that state.
    pub(super) fn as_entrance(&self, state: StateId) -> Option<(&[Update], StateId)> {
        let (passed, own): (Vec<_>, Vec<_>) =
            self.states[state.index()].iter().partition(|edge| edge.is_loop_of(state));
        let letters = |edge: &'_ Edge| {
            let is_passed = |letter: &u8| {
                passed.iter().flat_map(|edge| &edge.letters).any(|range| range.contains(letter))
            };
            Vec::from_iter(
                edge.letters.iter().cloned().flatten().filter(|letter| !is_passed(letter)),
            )
        };
        own.iter().find_map(|Edge { updates, to, .. }| {
            let Target::State(looping) = *to else { return None };
            let theirs = &self.states[looping.index()];
            let is_like = |(own, theirs): (&&Edge, &Edge)| {
                own.to == theirs.to
                    && own.updates.strip_prefix(&updates[..]) == Some(&theirs.updates)
                    && letters(own) == letters(theirs)
            };
            (looping > state && theirs.len() == own.len() && own.iter().zip(theirs).all(is_like))
                .then_some((&updates[..], looping))
        })
    }

    /// If a state may take one of some letters, and then does as another does, as in `-?\d`: those and that.
    pub(super) fn as_option(&self, state: StateId) -> Option<(&[RangeInclusive<u8>], StateId)> {
        let own = || self.states[state.index()].iter().filter(|edge| !edge.is_loop_of(state));
        own().find_map(|option| {
            let Target::State(rest) = option.to else { return None };
            let theirs = &self.states[rest.index()];
            let others = own()
                .filter(|edge| edge.letters != option.letters)
                .map(|edge| (&edge.letters, edge.to));
            let is_like = theirs.iter().all(|edge| edge.updates.is_empty())
                && others.eq(theirs.iter().map(|edge| (&edge.letters, edge.to)));
            (rest > state && is_like).then_some((&option.letters[..], rest))
        })
    }
}

/// One edge for each target and list of updates, in the order of those.
pub(super) fn joined(edges: Vec<Edge>) -> Vec<Edge> {
    let mut joined = BTreeMap::<_, Vec<RangeInclusive<u8>>>::new();
    for Edge { letters, updates, to } in edges {
        joined.entry((to, updates)).or_default().extend(letters);
    }
    let edge = |((to, updates), mut letters): (_, Vec<RangeInclusive<u8>>)| {
        letters.sort_by_key(|range| *range.start());
        letters.dedup_by(|next, last| {
            let is_adjacent = last.end() + 1 == *next.start();
            *last = *last.start()..=*if is_adjacent { next.end() } else { last.end() };
            is_adjacent
        });
        Edge { letters, updates, to }
    };
    joined.into_iter().map(edge).collect()
}

/// How the input is read.
struct Reading {
    /// The letters in rising order and without gaps, each with its class.
    columns: Vec<(RangeInclusive<u8>, ClassId)>,
    letters: Letters,
    /// In text whose characters beyond ASCII are all alike, their class. The first byte of one then makes the move,
    /// and the state that it reaches loops on the other bytes.
    continued: Option<ClassId>,
}

impl Reading {
    fn new(
        tagged: &TaggedAutomaton,
        states: &[StateId],
        subject: &Subject,
        goal: Goal,
    ) -> Option<Self> {
        let partition =
            if subject.is_text { &subject.alphabet.partition } else { &subject.partition };
        let runs = partition.runs_in(0..if partition.unit == Unit::Char { ASCII_END } else { 256 });
        let mut columns =
            Vec::from_iter(runs.map(|(run, class)| (run.start as u8..=(run.end - 1) as u8, class)));
        if partition.unit == Unit::Byte {
            return Some(Self { columns, letters: Letters::identity(), continued: None });
        }
        let (kinds, wide) = wide_kinds(tagged, states, partition, subject.is_text);
        if let (&[class], true) = (&kinds[..], subject.is_text) {
            columns.extend([(CONTINUATION_BYTES, class), (LEAD_BYTES, class)]);
            return Some(Self { columns, letters: Letters::identity(), continued: Some(class) });
        }
        for (kind, class) in kinds.into_iter().enumerate() {
            let letter = u8::try_from(ASCII_END as usize + kind).ok()?;
            columns.push((letter..=letter, class));
        }
        Some(Self {
            columns,
            letters: Letters::identity_in_ascii(&wide, goal.for_speed),
            continued: None,
        })
    }
}

/// A class for each kind of character beyond ASCII that the states tell apart, and the map to the letters of those.
fn wide_kinds(
    TaggedAutomaton { dfa, .. }: &TaggedAutomaton,
    states: &[StateId],
    partition: &Partition,
    is_text: bool,
) -> (Vec<ClassId>, Partition) {
    let (mut columns, mut kinds) = (Interner::new(), Vec::new());
    let mut letters = vec![None; partition.class_count()];
    for (run, class) in partition.runs_in(ASCII_END..Unit::Char.end()) {
        // The surrogates stand for the bytes that are not UTF-8.
        if letters[class.index()].is_some() || (is_text && run == SURROGATES) {
            continue;
        }
        let step = |&state: &StateId| match dfa.step(state, class) {
            to if to.is_live() => [to.0, dfa.label(state).0[class.index()].0],
            dead => [dead.0; 2],
        };
        let kind = columns.intern(&Vec::from_iter(states.iter().flat_map(step)));
        kinds.extend((kind as usize == kinds.len()).then_some(class));
        letters[class.index()] = Some(ClassId(ASCII_END + kind));
    }
    let letters = letters.into_iter().map(|letter| letter.unwrap_or(ClassId(ASCII_END)));
    (kinds, partition.renamed(&Vec::from_iter(letters)))
}
