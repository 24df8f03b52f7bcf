//! Searches of `&[u8]` that need not be UTF-8, as in `regex::bytes`.
//!
//! [`regex!`](crate::regex!) gives these types for a `b"..."` pattern or with `bytes = true`.
//!
//! ```
//! use automata_runtime::{bytes, regex};
//!
//! static FRAME: bytes::Regex<1> = regex!(br"\x7E([^\x7E]+)\x7E");
//! assert_eq!(&FRAME.captures(b"..\x7E\xFF\x03\x7E").unwrap()[1], b"\xFF\x03");
//! ```

pub use crate::{Lexer, RegexSet};
#[cfg(feature = "alloc")]
pub use crate::{NoExpand, Replacer};

/// A compiled pattern that searches bytes. See [`crate::Regex`] for its methods.
pub type Regex<const GROUPS: usize = 0> = crate::Regex<GROUPS, [u8]>;

/// A match in bytes. See [`crate::Match`] for its methods.
pub type Match<'h> = crate::Match<'h, [u8]>;

/// The groups of a match in bytes. See [`crate::Captures`] for its methods.
pub type Captures<'h, const GROUPS: usize = 0> = crate::Captures<'h, GROUPS, [u8]>;
