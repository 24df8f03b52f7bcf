//! Finds the patterns that can match only at an end of the haystack.

use crate::Error;
use crate::automata::{EpsilonNfa, Move, Step};
use crate::budget::Budget;
use crate::letters::Kind;
use crate::passes::remove_epsilon;

/// Whether every match touches the start, or the end, of the haystack.
pub(super) struct Anchors {
    pub(super) start: bool,
    pub(super) end: bool,
}

impl Anchors {
    pub(super) fn of(nfa: &EpsilonNfa, budget: &mut Budget) -> Result<Self, Error> {
        let nfa = remove_epsilon(nfa, budget)?;
        let letter_pairs = || {
            Kind::ALL
                .into_iter()
                .filter(|&kind| kind != Kind::Edge)
                .flat_map(|letter| Kind::ALL.map(|any| (letter, any)))
        };
        let after_letter =
            |step: &Move| letter_pairs().any(|(letter, any)| step.guard.allows(letter, any));
        let before_letter =
            |step: &Move| letter_pairs().any(|(letter, any)| step.guard.allows(any, letter));
        Ok(Self {
            start: !nfa.moves[nfa.spans[nfa.start.index()].clone()].iter().any(after_letter),
            end: !nfa
                .moves
                .iter()
                .filter(|step| matches!(step.step, Step::Accept(_)))
                .any(before_letter),
        })
    }
}
