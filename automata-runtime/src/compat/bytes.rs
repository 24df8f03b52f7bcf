//! Searches of `&[u8]`, as in `regex::bytes`. Each type is that of [`compat`](super), over `[u8]`.
//!
//! ```
//! use automata_runtime::compat::bytes::{Regex, regex};
//!
//! static NAME: Regex = regex!(r"(?-u:\xFF)(\w+)");
//! assert_eq!(&NAME.captures(b"\xFFab\0").unwrap()[1], b"ab");
//! ```

#[cfg(feature = "alloc")]
pub use self::constructor::*;
#[cfg(feature = "alloc")]
pub use super::replace::{ReplacerRef, bytes::Replacer};
pub use super::{CaptureLocations, CaptureNames, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use crate::bytes::Match;
#[doc(inline)]
pub use crate::{__compat_bytes_regex as regex, __compat_bytes_regex_set as regex_set};

/// An alias has no constructor. It hides the type that a glob brings in, and leaves that.
#[cfg(feature = "alloc")]
mod constructor {
    pub use crate::NoExpand;
}

/// A replacement in which `$` is an ordinary byte.
#[cfg(feature = "alloc")]
#[allow(hidden_glob_reexports)]
pub type NoExpand<'s, S = [u8]> = crate::NoExpand<'s, S>;
/// A compiled pattern. See [`super::Regex`] for its methods.
pub type Regex = super::Regex<[u8]>;
/// Patterns that are looked for together. See [`super::RegexSetOf`] for its methods.
pub type RegexSet = super::RegexSetOf<[u8]>;
/// The groups of a match. See [`super::Captures`] for its methods.
pub type Captures<'h> = super::Captures<'h, [u8]>;
/// The iterator of `find_iter`.
pub type Matches<'r, 'h> = super::Matches<'r, 'h, [u8]>;
/// The iterator of `captures_iter`.
pub type CaptureMatches<'r, 'h> = super::CaptureMatches<'r, 'h, [u8]>;
/// The iterator of `split`.
pub type Split<'r, 'h> = super::Split<'r, 'h, [u8]>;
/// The iterator of `splitn`.
pub type SplitN<'r, 'h> = super::SplitN<'r, 'h, [u8]>;
/// The iterator of `Captures::iter`.
pub type SubCaptureMatches<'c, 'h> = super::SubCaptureMatches<'c, 'h, [u8]>;
