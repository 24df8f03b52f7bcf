//! Lays an ε-NFA out as a program. Removing its ε-moves could square its size.

use std::collections::BTreeMap;

use automata_layout::simulation::Head;

use super::alphabet::Subject;
use super::anchors::Anchors;
use super::threads;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{NfaStateId, SetId};
use crate::letters::{Alphabet, Guard, Kind, Unit, Vocabulary};
use crate::passes::{Tags, thompson};
use crate::plan::layout::{BitRows, Cells, Letters, Neighbours, SearchAlphabet, Simulation};
use crate::plan::tuning::Goal;
use crate::{Error, Options};

/// About twice the states that fit the size limit of the `regex` crate.
const MAX_WORK: u64 = 56_000_000;

impl Simulation {
    /// Finds one tag a pass. With `decodes_neighbours`, it looks for characters around each position.
    pub(super) fn new(
        subject: &Subject,
        tags: Tags,
        decodes_neighbours: bool,
        goal: Goal,
    ) -> Result<Self, Error> {
        let (alphabet, expr) = (&subject.alphabet, &subject.rules[0]);
        let budget = &mut Budget::new(&Options::default()).at_most(MAX_WORK);
        let nfa = thompson(&subject.rules, tags, alphabet, budget).map_err(|_| too_large())?;
        let (nfa, joins) = spliced(nfa);
        let program = Program::new(&nfa, &joins, alphabet);
        let contexts =
            if decodes_neighbours { Some(neighbours_of(&program.guards, budget)?) } else { None };
        let kinds = &contexts.as_ref().unwrap_or(alphabet).context_kinds;
        let rows = kinds.len() * kinds.len();
        let allowed = |guard: Guard| {
            (0..rows)
                .filter(move |row| guard.allows(kinds[row / kinds.len()], kinds[row % kinds.len()]))
        };
        Ok(Self {
            edges: Cells::new(&program.cells),
            start: program.start,
            is_anchored: Anchors::of(expr).start,
            sets: BitRows::new(alphabet.class_count(), &program.sets, |set| {
                alphabet.classes_in(set).iter().map(|class| class.index())
            }),
            guards: BitRows::new(rows, &program.guards, allowed),
            contexts: kinds.len(),
            neighbours: contexts.as_ref().map(|contexts| Neighbours::new(contexts, goal)),
            mark_words: program.marks.div_ceil(goal.word_bytes() * 8),
            depth: threads::most_deferred(&nfa),
            threads: threads::most_queued(&nfa, expr, alphabet),
            tags_per_pass: 1,
        })
    }
}

fn too_large() -> Error {
    Error::limit(
        Options::DEFAULT_MAX_STATES,
        "with its repeats written out, the pattern is too large, as it is for the `regex` crate",
        "lower the counts, and check the lengths in code",
    )
}

/// Puts the edges of a state with one way in, an ε-move, in place of that move. Also tells which states
/// have several ways in.
fn spliced(mut nfa: EpsilonNfa) -> (EpsilonNfa, Vec<bool>) {
    let mut entrances = vec![0_u32; nfa.states.len()];
    entrances[nfa.start.index()] = 1;
    nfa.states
        .iter()
        .flatten()
        .filter_map(|edge| edge.target())
        .for_each(|to| entrances[to.index()] += 1);
    let mut is_spliced = vec![false; nfa.states.len()];
    for edge in nfa.states.iter().flatten() {
        if let Edge::Empty(to) = edge {
            is_spliced[to.index()] = entrances[to.index()] == 1;
        }
    }
    for state in (0..nfa.states.len()).filter(|&state| !is_spliced[state]) {
        let mut pending = std::mem::take(&mut nfa.states[state]);
        pending.reverse();
        while let Some(edge) = pending.pop() {
            match edge {
                Edge::Empty(to) if is_spliced[to.index()] => {
                    pending.extend(nfa.states[to.index()].drain(..).rev())
                }
                _ => nfa.states[state].push(edge),
            }
        }
    }
    (nfa, entrances.into_iter().map(|count| count > 1).collect())
}

struct Program {
    cells: Vec<u32>,
    start: usize,
    marks: usize,
    sets: BTreeMap<SetId, usize>,
    guards: BTreeMap<Guard, usize>,
}

impl Program {
    fn new(nfa: &EpsilonNfa, joins: &[bool], alphabet: &Alphabet) -> Self {
        let mut firsts = Vec::with_capacity(nfa.states.len());
        nfa.states.iter().zip(joins).fold(0, |first, (edges, &is_join)| {
            firsts.push(first);
            first + usize::from(is_join) + edges.len()
        });
        let first_of = |state: NfaStateId| firsts[state.index()];
        let (mut cells, mut marks, mut sets, mut guards) =
            (Vec::new(), 0, BTreeMap::new(), BTreeMap::new());
        for (edges, &is_join) in nfa.states.iter().zip(joins) {
            if is_join {
                cells.extend_from_slice(&[Head::new(Head::JOIN, marks, false).0 as u32, 0]);
                marks += 1;
            }
            for (index, edge) in edges.iter().enumerate() {
                let (kind, argument) = match *edge {
                    Edge::Letter(set, _) => match alphabet.classes_in(set) {
                        [class] => (Head::CLASS, class.index()),
                        _ => (Head::SET, number(&mut sets, set)),
                    },
                    Edge::Empty(_) => (Head::EMPTY, 0),
                    Edge::Check(guard, _) => (Head::CHECK, number(&mut guards, guard)),
                    Edge::Tag(tag, _) => (Head::TAG, tag.index()),
                    Edge::Accept(_) => (Head::ACCEPT, 0),
                };
                let head = Head::new(kind, argument, index + 1 == edges.len());
                cells.extend_from_slice(&[head.0 as u32, edge.target().map_or(0, first_of) as u32]);
            }
        }
        Self { cells, start: first_of(nfa.start), marks, sets, guards }
    }
}

fn number<T: Ord>(numbers: &mut BTreeMap<T, usize>, item: T) -> usize {
    let unused = numbers.len();
    *numbers.entry(item).or_insert(unused)
}

impl BitRows {
    /// Gives each item the bit of its number, in the rows that it names.
    fn new<T: Copy, R: Iterator<Item = usize>>(
        rows: usize,
        items: &BTreeMap<T, usize>,
        rows_of: impl Fn(T) -> R,
    ) -> Self {
        let row_len = items.len().div_ceil(8);
        let mut bytes = vec![0; rows * row_len];
        for (&item, &bit) in items {
            rows_of(item).for_each(|row| bytes[row * row_len + bit / 8] |= 1 << (bit % 8));
        }
        Self { row_len, bytes }
    }
}

/// The classes of characters that the guards tell apart.
fn neighbours_of(guards: &BTreeMap<Guard, usize>, budget: &mut Budget) -> Result<Alphabet, Error> {
    let mut vocabulary = Vocabulary::new(Unit::Char);
    guards.keys().for_each(|&guard| vocabulary.add_guard(guard));
    Alphabet::new(vocabulary, budget)
}

impl Neighbours {
    fn new(alphabet: &Alphabet, goal: Goal) -> Self {
        // Only Unicode word boundaries see past the stray bytes.
        let after_strays = alphabet.context_kinds.iter().map(|kind| match kind {
            Kind::AsciiWord | Kind::WideWord => Kind::WideWord,
            Kind::Invalid => Kind::Invalid,
            _ => Kind::Other,
        });
        Self {
            alphabet: SearchAlphabet::new(
                alphabet,
                Letters::new(&alphabet.partition, goal.for_speed),
            ),
            after_strays: Cells::of(
                after_strays.map(|kind| alphabet.kind_contexts[kind as usize].index()),
            ),
        }
    }
}
