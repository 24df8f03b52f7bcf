//! Plans a `Regex` or a `RegexSet`. Each folder imports only from those after it: `choice`, `build`, `analysis`.

mod analysis;
mod build;
mod choice;
mod regex_plan;
mod set_plan;

pub(super) use analysis::{Anchors, Subject, loops_in_place};
pub(super) use build::allowance::{Allowance, limits_states};
pub(super) use build::groups::TaggedAutomaton;
pub(super) use choice::stack::Stack;
pub(super) use regex_plan::compile;
pub use regex_plan::{CompiledRegex, compat_regex, regex};
pub use set_plan::{CompiledSet, regex_set};
