//! Plans a `Regex` or a `RegexSet`. Each folder imports only from those after it: `choice`, `build`, `analysis`.

mod analysis;
mod build;
mod choice;
mod regex_plan;
mod set_plan;

pub use regex_plan::{CompiledRegex, compat_regex, regex};
pub use set_plan::{CompiledSet, regex_set};
