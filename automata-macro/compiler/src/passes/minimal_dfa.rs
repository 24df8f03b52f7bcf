//! The last three passes in a row.

use super::{Question, determinize, minimize, remove_epsilon};
use crate::Error;
use crate::automata::{Dfa, EpsilonNfa};
use crate::budget::Budget;
use crate::id::RuleSetId;
use crate::letters::Alphabet;

/// The minimal DFA for the strings that `nfa` accepts.
pub(crate) fn minimal_dfa(
    nfa: &EpsilonNfa,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<bool>, Error> {
    let nfa = remove_epsilon(nfa, budget)?;
    let subsets = determinize(&nfa, alphabet, Question::WholeInput, budget)?;
    let dfa = subsets.dfa.relabelled(|_, outcome| outcome.at_end != RuleSetId::EMPTY);
    minimize(&dfa, |&accepting| accepting, budget)
}
