//! The types that users see, with the names and the answers of the `regex` crate.

mod batch;
mod buffered;
mod buffered_match;
mod captures;
pub(crate) mod entry;
mod found;
mod groups;
mod haystack;
mod iter;
#[cfg(feature = "std")]
pub(crate) mod reader;
mod regex;
mod replace;
#[cfg(feature = "alloc")]
pub(crate) mod replace_alloc;
pub(crate) mod set;

pub use self::buffered::BufferedSearch;
pub(crate) use self::buffered_match::FindsGroups;
pub use self::buffered_match::{BufferedMatch, MatchTooLong, Searcher};
pub use self::captures::{Captures, SubCaptureMatches};
pub(crate) use self::entry::{GroupFinder, Names, Sought};
pub use self::found::Match;
pub(crate) use self::groups::ReadGroups;
pub use self::haystack::Haystack;
pub(crate) use self::haystack::Sealed;
pub use self::iter::{CaptureMatches, Matches, Split, SplitN};
#[cfg(feature = "std")]
pub use self::reader::ReaderSearch;
pub use self::regex::Regex;
#[cfg(feature = "alloc")]
pub use self::replace_alloc::{NoExpand, Replacer};
