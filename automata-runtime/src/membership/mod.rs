//! Membership: is the whole input in the language?

mod dfa;
mod kernel;
mod plan;
mod stream;

pub use self::dfa::Dfa;
pub use self::stream::{Stream, Streamer};
