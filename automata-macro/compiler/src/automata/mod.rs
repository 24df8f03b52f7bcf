//! The three kinds of automaton that the passes hand on.

mod cycles;
mod dfa;
mod epsilon_nfa;
mod nfa;

pub(crate) use cycles::{before_cycles, behind_cycles};
pub(crate) use dfa::Dfa;
pub(crate) use epsilon_nfa::{Edge, EpsilonNfa, Turn};
pub(crate) use nfa::{Move, Nfa, Step};
