//! Lays out a DFA that takes one step for the classes of several bytes.

use std::collections::{BTreeMap, BTreeSet};

use automata_layout::membership::{CHUNK, FOREIGN, LANES, MAX_JOINS, SHUFFLE_STATES};

use crate::automata::Dfa;
use crate::id::{ClassId, StateId};
use crate::interner::Interner;
use crate::letters::{ASCII_END, Partition, Unit};
use crate::plan::layout::{ByteMap, Cells, Lanes, Pace, Packed, TransitionTable};

/// Below this length, guessing the state of each lane costs more than it saves.
const LANE_BLOCK: usize = 8 << 10;
/// A symbol is a byte.
const MAX_SYMBOLS: usize = 256;

#[derive(Clone, Copy)]
pub(crate) struct Packer<'a> {
    pub(crate) dfa: &'a Dfa<bool>,
    pub(crate) partition: &'a Partition,
    /// The first states, which are all that ASCII input needs.
    pub(crate) outer_states: usize,
    /// The most that the transitions of a packing may take, unless they are those of the table.
    pub(crate) max_bytes: usize,
    pub(crate) eager: bool,
}

impl Packer<'_> {
    /// One for ASCII, if that is faster or all there can be, and one for any input.
    pub(super) fn packings(&self) -> (Option<Packed>, Option<Packed>) {
        let Self { dfa, partition, .. } = self;
        let mut wide = partition.runs_in(ASCII_END..partition.unit.end());
        let any = (partition.unit == Unit::Byte).then(|| self.packing(256, dfa.state_count()));
        let ascii = wide
            .any(|(_, class)| class.index() < dfa.class_count)
            .then(|| self.packing(ASCII_END, self.outer_states))
            .filter(|ascii| {
                any.as_ref().is_none_or(|any| ascii.cycles_per_chunk() < any.cycles_per_chunk())
            });
        (ascii, any)
    }

    /// For the bytes before `end`, and the first states.
    fn packing(&self, end: u32, covered: usize) -> Packed {
        let (dfa, classes) = (self.dfa, self.partition.spell_out(0..end));
        if let Some(packed) = self.with_own_transitions(&classes, covered) {
            return packed;
        }
        let digit = |class: &ClassId| {
            class.index().try_into().ok().filter(|_| class.index() < dfa.class_count)
        };
        Packed {
            digits: digits(classes.iter().map(digit)),
            radix: dfa.class_count,
            joins: 0,
            covered: dfa.state_count(),
            transitions: TransitionTable::new(dfa),
            pace: self.pace_by_loads(),
        }
    }

    /// `None` unless it can be shuffled or has room for two bytes a step.
    fn with_own_transitions(&self, classes: &[ClassId], covered: usize) -> Option<Packed> {
        let (dfa, dead) = (self.dfa, covered as u32);
        if covered > self.max_bytes {
            return None;
        }
        let mut columns = Interner::new();
        let mut digit_of_class = BTreeMap::new();
        let mut digit = |&class: &ClassId| {
            *digit_of_class.entry(class).or_insert_with(|| {
                let target =
                    |state| dfa.row(state).get(class.index()).map_or(dead, |to| to.0.min(dead));
                let column: Vec<u32> = dfa.states().take(covered).map(target).collect();
                column.iter().any(|&to| to != dead).then(|| columns.intern(&column) as u8)
            })
        };
        let digits = digits(classes.iter().map(&mut digit));
        let columns: Vec<&[u32]> =
            (0..columns.len()).map(|digit| columns.get(digit as u32)).collect();
        let can_die = columns.iter().any(|column| column.contains(&dead));
        let is_shuffled = covered + usize::from(can_die) <= SHUFFLE_STATES;
        let states = if is_shuffled { SHUFFLE_STATES } else { covered };
        let column_bytes = states * if covered > u8::MAX.into() { 2 } else { 1 };
        let most_symbols = MAX_SYMBOLS.min(self.max_bytes / column_bytes);
        let fits = |&bytes: &u32| columns.len().saturating_pow(bytes) <= most_symbols;
        let bytes = (0..=MAX_JOINS)
            .rev()
            .map(|joins| 1 << joins)
            .find(fits)
            .filter(|&bytes| is_shuffled || bytes > 1)?;

        let mut cells: Vec<u32> = (0..states as u32).collect();
        for _ in 0..bytes {
            cells = followed_by_each(&cells, states, &columns, dead);
        }
        Some(Packed {
            digits,
            radix: columns.len(),
            joins: bytes.ilog2() as usize,
            covered,
            transitions: TransitionTable {
                states,
                classes: columns.len().pow(bytes),
                cells: Cells::new(&cells),
                compact: None,
            },
            pace: if is_shuffled { Pace::Shuffle } else { self.pace_by_loads() },
        })
    }

    fn pace_by_loads(&self) -> Pace {
        if is_counter(self.dfa) && !self.eager {
            return Pace::OneByOne;
        }
        let restart = |class| likeliest_target(self.dfa, ClassId::new(class)).index();
        let min_len = if self.eager { LANES * CHUNK } else { LANE_BLOCK };
        Pace::Lanes {
            lanes: Lanes { min_len, restarts: Cells::of((0..self.dfa.class_count).map(restart)) },
        }
    }
}

impl Packed {
    fn cycles_per_chunk(&self) -> usize {
        let per_eight_steps = match self.pace {
            Pace::Shuffle => 6,
            Pace::Lanes { .. } => 8,
            Pace::OneByOne => 48,
        };
        (CHUNK >> self.joins) / 8 * per_eight_steps
    }
}

/// The map with a digit or none for each of the first bytes.
fn digits(of_bytes: impl Iterator<Item = Option<u8>>) -> ByteMap {
    let mut table: Vec<u8> =
        of_bytes.map(|digit| digit.map_or(FOREIGN, |digit| digit.min(FOREIGN))).collect();
    table.resize(256, FOREIGN);
    ByteMap::new(table)
}

/// The columns of the symbols that have one more digit.
fn followed_by_each(cells: &[u32], states: usize, digits: &[&[u32]], dead: u32) -> Vec<u32> {
    let mut longer = vec![dead; cells.len() * digits.len()];
    let mut targets = longer.chunks_exact_mut(states);
    for before in cells.chunks_exact(states) {
        for (&digit, after) in digits.iter().zip(&mut targets) {
            let mut state = 0;
            while state < states {
                if before[state] < dead {
                    after[state] = digit[before[state] as usize];
                }
                state += 1;
            }
        }
    }
    longer
}

/// Whether each class only permutes the states, so that a wrong guess stays wrong.
fn is_counter(dfa: &Dfa<bool>) -> bool {
    (0..dfa.class_count).map(ClassId::new).all(|class| {
        let mut seen = BTreeSet::new();
        dfa.states().map(|state| dfa.step(state, class)).all(|to| to.is_live() && seen.insert(to))
    })
}

/// The state that a class most often leads to. After a line feed, say, that is the start of a record.
fn likeliest_target(dfa: &Dfa<bool>, class: ClassId) -> StateId {
    let mut counts = BTreeMap::<StateId, usize>::new();
    let sample = dfa.states().step_by(dfa.state_count() / 256 + 1);
    for to in sample.map(|state| dfa.step(state, class)).filter(|to| to.is_live()) {
        *counts.entry(to).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(dfa.start(), |(state, _)| state)
}
