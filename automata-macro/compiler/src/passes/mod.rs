//! The passes, each a function from one kind of automaton to the next.

mod determinize;
mod minimize;
mod registers;
mod remove_epsilon;
mod subset;
#[cfg(test)]
mod tests;
mod thompson;
#[cfg(feature = "inspect")]
mod two_sided;

pub(crate) use determinize::{Outcome, Question, Subsets, determinize};
pub(crate) use minimize::minimize;
pub(crate) use registers::{Registers, Sharing};
pub(crate) use remove_epsilon::remove_epsilon;
pub(crate) use thompson::{Tags, thompson};
#[cfg(feature = "inspect")]
pub(crate) use {remove_epsilon::remove_epsilon_one_sided, two_sided::remove_epsilon_two_sided};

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
