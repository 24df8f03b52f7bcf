//! The API of the `regex` crate, with no count of groups or patterns in any type.
//!
//! Change the import and the declaration, and the calls stay as they are. The engine is that of
//! [`crate::Regex`].
//!
//! ```
//! use automata_runtime::compat::{Captures, Regex, regex};
//!
//! // Was: static DATES: LazyLock<[Regex; 2]> = LazyLock::new(|| [Regex::new(..).unwrap(), ..]);
//! static DATES: [Regex; 2] = [regex!(r"(\d{4})-(\d\d)"), regex!(r"'(\d\d)")];
//!
//! fn year<'h>(caps: &Captures<'h>) -> &'h str {
//!     caps.get(1).unwrap().as_str()
//! }
//!
//! let found = DATES.iter().find_map(|date| date.captures("summer of '69"));
//! assert_eq!(year(&found.unwrap()), "69");
//! ```
//!
//! # Limits
//!
//! Nothing allocates for up to 32 groups in a pattern, or 256 patterns in a set. More need the `alloc`
//! feature, as do `replace` and its kin.
//!
//! Where a pattern has 9 to 32 groups and a match is 65,535 bytes or longer, each reading of a group passes
//! over the match again. [`Regex::captures_read`] passes once.

pub mod bytes;
mod captures;
mod iter;
mod locations;
mod macros;
mod pieces;
#[cfg(feature = "alloc")]
mod replace;
pub(crate) mod search;
mod set;
mod slots;
mod spans;

pub use self::captures::{Captures, SubCaptureMatches};
pub use self::iter::{CaptureMatches, CaptureNames, Matches, Split, SplitN};
pub use self::locations::CaptureLocations;
#[cfg(feature = "alloc")]
pub use self::replace::{ReplacerRef, text::Replacer};
pub use self::search::Regex;
pub use self::set::{RegexSet, RegexSetOf, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use crate::Match;
#[cfg(feature = "alloc")]
pub use crate::NoExpand;
#[doc(inline)]
pub use crate::{__compat_regex as regex, __compat_regex_set as regex_set};
