//! What automata read: letters, sets and classes of them, and conditions on neighbouring ones.

mod alphabet;
mod contexts;
mod guard;
mod letter_set;
mod literal;
mod partition;
pub(crate) mod utf8;

pub(crate) use alphabet::{Alphabet, Vocabulary};
pub(crate) use contexts::{Condition, Contexts};
#[cfg(feature = "inspect")]
pub(crate) use guard::ASSERTIONS;
pub(crate) use guard::{Guard, Kind, spelling};
pub(crate) use letter_set::{ASCII_END, LetterSet, SURROGATES, TWO_BYTE_END, Unit};
pub use literal::{Letter, Literal};
pub(crate) use partition::{Partition, position_in};
