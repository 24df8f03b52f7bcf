//! The fewest tests that give one row of a DFA.

use std::collections::BTreeMap;

use super::matrix::Column;
use crate::id::StateId;

/// Some letters in a row, and where they lead.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) first: u8,
    pub(super) last: u8,
    pub(super) to: StateId,
}

/// The moves that a state spells out.
pub(super) struct Moves {
    pub(super) letters: Vec<Move>,
    /// They are tested after the letters and in order, so a later one may cover what came before.
    pub(super) ranges: Vec<Move>,
}

impl Moves {
    /// Those in which `row` differs from that of its default, or from the dead state.
    pub(super) fn new(columns: &[Column], row: &[StateId], default: Option<&[StateId]>) -> Self {
        let own =
            Self::unless(columns, row, |column| default.map_or(StateId::DEAD, |row| row[column]));
        if own.cost() <= 3 {
            return own;
        }
        // As in `[^"]`, one target may take all the letters that are left.
        let mut counts = BTreeMap::<StateId, usize>::new();
        own.letters
            .iter()
            .chain(&own.ranges)
            .for_each(|step| *counts.entry(step.to).or_default() += 1);
        let Some((to, _)) = counts.into_iter().max_by_key(|&(_, count)| count) else { return own };
        let mut with_rest = Self::unless(columns, row, |_| to);
        with_rest.ranges.push(Move { first: 0, last: u8::MAX, to });
        if with_rest.cost() < own.cost() { with_rest } else { own }
    }

    /// Leaves out the moves that lead where they are `expected` to.
    fn unless(columns: &[Column], row: &[StateId], expected: impl Fn(usize) -> StateId) -> Self {
        let mut runs: Vec<Move> = Vec::new();
        for column in (0..row.len()).filter(|&column| row[column].0 != expected(column).0) {
            let ((first, last), to) = (columns[column].letters.clone().into_inner(), row[column]);
            match runs.last_mut().filter(|run| run.to == to && run.last + 1 == first) {
                Some(run) => run.last = last,
                None => runs.push(Move { first, last, to }),
            }
        }
        // Two letters that are neighbours by chance should not bring in the code for ranges.
        let (short, ranges): (Vec<_>, _) =
            runs.into_iter().partition(|run| run.last - run.first < 2);
        let each = |run: Move| {
            (run.first..=run.last).map(move |letter| Move { first: letter, last: letter, ..run })
        };
        Self { letters: short.into_iter().flat_map(each).collect(), ranges }
    }

    fn cost(&self) -> usize {
        2 * self.letters.len() + 3 * self.ranges.len()
    }
}
