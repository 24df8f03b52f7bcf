//! Chooses how a `Regex` or a `RegexSet` searches.

mod allowance;
mod alphabet;
mod anchors;
mod choice;
mod clues;
mod finders;
mod forward;
mod groups;
mod opening;
mod prefilter;
mod prefixes;
mod probe_sites;
mod probes;
mod program;
mod regex_plan;
mod relaxed;
mod scan_table;
mod screen;
mod set_plan;
mod set_scan;
mod sieve;
mod simulation;
mod stack;
mod threads;

pub use regex_plan::{CompiledRegex, Engine, compat_regex, regex};
pub use set_plan::{CompiledSet, regex_set};
