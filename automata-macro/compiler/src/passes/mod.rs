//! The passes, each a function from one kind of automaton to the next.

mod assertions;
mod determinize;
mod look_around;
mod minimal_dfa;
mod minimize;
mod obligations;
mod preferred;
mod registers;
mod remove_epsilon;
mod subset;
#[cfg(test)]
mod tests;
mod thompson;
#[cfg(feature = "inspect")]
mod two_sided;

pub(crate) use assertions::{Assertion, Marked};
pub(crate) use determinize::{Outcome, Question, Subsets, determinize};
pub(crate) use look_around::Checks;
pub(crate) use minimal_dfa::minimal_dfa;
pub(crate) use minimize::minimize;
pub(crate) use obligations::{Ending, discharge};
pub(crate) use preferred::preferred_tokens;
pub(crate) use registers::{Registers, Sharing};
pub(crate) use remove_epsilon::remove_epsilon;
pub(crate) use thompson::{Run, Runs, Tags, thompson, thompson_with_runs};
#[cfg(feature = "inspect")]
pub(crate) use {remove_epsilon::remove_epsilon_one_sided, two_sided::remove_epsilon_two_sided};
