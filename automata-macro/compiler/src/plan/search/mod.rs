//! Chooses how a `Regex` or a `RegexSet` searches.

mod alphabet;
mod anchors;
mod groups;
mod prefilter;
mod prefixes;
mod regex_plan;
mod scan_table;
mod set_plan;

pub use regex_plan::{CompiledRegex, regex};
pub use set_plan::regex_set;
