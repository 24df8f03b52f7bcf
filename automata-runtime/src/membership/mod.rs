//! Membership: is the whole input in the language?

mod dfa;
mod kernel;
mod no_search;
mod plan;
mod stream;

pub use self::dfa::Dfa;
pub use self::stream::{Stream, Streamer};
