//! Chooses how a `Dfa` reads its input.

mod kernel;
mod plan;

pub use plan::dfa;
