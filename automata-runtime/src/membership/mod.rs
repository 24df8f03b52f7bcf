//! Membership: is the whole input in the language?

mod dfa;
mod kernel;
mod plan;
mod stream;
pub mod streaming;

pub use self::dfa::{Dfa, PlainDfa};
pub(crate) use self::plan::accepts;
pub use self::plan::longest_prefix;
pub use self::stream::Stream;
pub use self::streaming::Streamer;
