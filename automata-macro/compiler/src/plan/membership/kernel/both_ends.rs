//! Lays out a second DFA that reads from the end, so that a record is read from both ends at once.
//!
//! A state of it is the set of forward states from which what it has read is accepted.

use super::view::View;
use crate::Error;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, NfaStateId};
use crate::letters::{Alphabet, LetterSet, Unit, Vocabulary};
use crate::passes::{Question, Subsets, determinize, remove_epsilon};
use crate::plan::layout::{BothEnds, Stride};

/// A few milliseconds. A reversal that takes more would not fit anyway.
const WORK: u64 = 500_000;

impl BothEnds {
    /// `accepting` is the number of accepting states, which come first.
    pub(crate) fn new(forward: &View, accepting: usize, max_bytes: usize) -> Option<Self> {
        let subsets = reversed(forward, accepting, &mut Budget::of_work(WORK)).ok()?;
        let backward = forward.with_moves_of(&subsets.dfa)?;
        let stride = Stride::new(&backward, 2, max_bytes)?;
        let row_len = forward.covered.div_ceil(8);
        let mut meetings = vec![0; backward.covered * row_len];
        for (state, row) in subsets.dfa.states().zip(meetings.chunks_exact_mut(row_len)) {
            // The state after the last stands for all accepting ones.
            let expand = |member: usize| {
                if member == forward.covered { 0..accepting } else { member..member + 1 }
            };
            subsets
                .members(state)
                .map(NfaStateId::index)
                .flat_map(expand)
                .for_each(|member| row[member / 8] |= 1 << (member % 8));
        }
        Some(Self { scope: backward.scope(), backward: stride, meetings })
    }
}

fn reversed(view: &View, accepting: usize, budget: &mut Budget) -> Result<Subsets, Error> {
    // Each column stands in as the letter, and so the class, of its number.
    let mut vocabulary = Vocabulary::new(Unit::Byte);
    for column in 0..view.columns.len() {
        vocabulary.add_set(LetterSet::single(column as u32));
    }
    let alphabet = Alphabet::new(vocabulary, budget)?;

    let mut nfa = EpsilonNfa {
        states: vec![Vec::new(); view.covered],
        start: NfaStateId::new(view.covered),
        turns: Vec::new(),
    };
    nfa.add((0..accepting).map(|state| Edge::Empty(NfaStateId::new(state))).collect(), budget)?;
    for (class, column) in view.columns.iter().enumerate() {
        let moves = column.iter().enumerate().filter(|&(_, &to)| usize::from(to) < view.covered);
        for (from, &to) in moves {
            nfa.connect(
                NfaStateId(to.into()),
                Edge::Letter(alphabet.only(ClassId::new(class)), NfaStateId::new(from)),
            );
        }
    }
    determinize(&remove_epsilon(&nfa, budget)?, &alphabet, Question::WholeInput, budget)
}
