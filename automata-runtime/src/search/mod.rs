//! Search: where in a haystack is a match, and which patterns have one?

mod alphabet;
mod each_start;
mod finder;
mod forward;
mod groups;
mod prefilter;
pub(crate) mod regex;
mod regex_plan;
mod relaxed;
mod scan_table;
pub(crate) mod set;
mod set_plan;
mod set_scan;
mod sieve;
mod simulation;
mod start;
mod threads;

pub use self::set_plan::Wanted;

/// Where a match or a group is in its haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    /// The position of a group that took no part in the match.
    const NOWHERE: usize = usize::MAX;
    pub(crate) const UNSET: Self = Self { start: Self::NOWHERE, end: Self::NOWHERE };
}
