//! Lays out a second DFA that reads from the end, so that a record is read from both ends at once.
//!
//! A state of it is the set of forward states from which what it has read is accepted.

use super::kernel::{self, KernelKind};
use super::view::View;
use super::writer::Writer;
use crate::Error;
use crate::alphabet::{Alphabet, Vocabulary};
use crate::budget::Budget;
use crate::epsilon_nfa::{Edge, EpsilonNfa};
use crate::id::{ClassId, NfaStateId};
use crate::letter_set::{LetterSet, Unit};
use crate::passes::{Question, Subsets, determinize, remove_epsilon};

/// Shorter input is read before a second chain of loads could help.
pub(super) const MIN_LEN: usize = 20;
/// A few milliseconds. A reversal that takes more would not fit anyway.
const WORK: u64 = 500_000;

/// `accepting` is the number of accepting states, which come first.
pub(super) fn write(forward: &View, accepting: usize, is_wanted: bool, out: &mut Writer) {
    let subsets =
        is_wanted.then(|| reversed(forward, accepting, &mut Budget::of_work(WORK)).ok()).flatten();
    let backward = subsets
        .as_ref()
        .and_then(|subsets| forward.with_moves_of(&subsets.dfa))
        .filter(|view| kernel::fits(view, KernelKind::Stride2));
    let (true, Some(subsets), Some(backward)) = (out.flag(backward.is_some()), subsets, backward)
    else {
        return;
    };

    out.mention("from both ends");
    backward.write_scope(out);
    kernel::write_stride(&backward, 2, out);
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
    out.bytes(meetings);
}

fn reversed(view: &View, accepting: usize, budget: &mut Budget) -> Result<Subsets, Error> {
    // Each column stands in as the letter, and so the class, of its number.
    let mut vocabulary = Vocabulary::new(Unit::Byte);
    for column in 0..view.columns.len() {
        vocabulary.add_set(LetterSet::single(column as u32));
    }
    let alphabet = Alphabet::new(vocabulary, budget)?;

    let mut nfa =
        EpsilonNfa { states: vec![Vec::new(); view.covered], start: NfaStateId::new(view.covered) };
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
