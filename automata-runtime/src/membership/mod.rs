//! Membership: is the whole input in the language?

mod dfa;
mod kernel;
mod plan;
mod stream;

pub use self::dfa::Dfa;
pub(crate) use self::plan::accepts;
pub use self::plan::longest_prefix;
pub use self::stream::{Stream, Streamer, feed};
