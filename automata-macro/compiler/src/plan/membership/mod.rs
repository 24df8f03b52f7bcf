//! Chooses how a `Dfa` reads its input.

mod kernel;
mod plan;

pub(super) use self::plan::Room;
pub use plan::dfa;
