//! The passes, each a function from one kind of automaton to the next.

mod determinize;
mod minimize;
mod registers;
mod remove_epsilon;
#[cfg(test)]
mod tests;
mod thompson;
mod two_sided;
mod word_tree;

pub(crate) use determinize::{Outcome, Question, Subsets, determinize};
pub(crate) use minimize::minimize;
pub(crate) use registers::{Registers, Sharing};
pub(crate) use remove_epsilon::{remove_epsilon, remove_epsilon_one_sided};
pub(crate) use thompson::{Tags, thompson};
pub(crate) use two_sided::remove_epsilon_two_sided;

use crate::Error;
use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::dfa::Dfa;
use crate::epsilon_nfa::EpsilonNfa;
use crate::id::RuleSetId;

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
