//! Search: where in a haystack is a match, and which patterns have one?

mod again;
mod alphabet;
mod each_start;
mod experience;
mod finder;
mod forward;
mod groups;
mod loops;
mod one_path;
pub(crate) mod planned;
mod prefilter;
mod probe;
pub(crate) mod regex;
mod regex_plan;
mod relaxed;
mod scan_table;
pub(crate) mod set;
mod set_plan;
mod set_scan;
pub(crate) mod shared;
mod sieve;
mod simulation;
mod start;
mod threads;

pub use self::regex_plan::{Resolve, Search};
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

    #[inline(always)]
    pub(crate) const fn if_set(self) -> Option<Self> {
        if self.end == Self::NOWHERE { None } else { Some(self) }
    }

    /// What `if_set` undoes. Unlike an option, it is returned in registers.
    #[inline(always)]
    const fn or_unset(span: Option<Self>) -> Self {
        if let Some(span) = span { span } else { Self::UNSET }
    }

    /// Gives each group the next two of `ends`.
    #[inline(always)]
    fn fill(groups: &mut [Self], mut ends: &[usize]) {
        for group in groups {
            let [start, end, ref rest @ ..] = *ends else { break };
            (*group, ends) = (Self { start, end }, rest);
        }
    }

    /// The whole haystack, unless a search sets out later.
    #[inline(always)]
    fn whole(haystack: &[u8], from: usize) -> Option<Self> {
        (from == 0).then_some(Self { start: 0, end: haystack.len() })
    }
}

/// A match, and how far the search for it read.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    span: Span,
    read: usize,
}

impl Found {
    #[inline(always)]
    const fn new(start: usize, end: usize, read: usize) -> Self {
        Self { span: Span { start, end }, read }
    }

    #[inline(always)]
    const fn after(span: Option<Span>, read: usize) -> Option<Self> {
        if let Some(span) = span { Some(Self { span, read }) } else { None }
    }

    /// For a search that reads only so far past its match, whatever the haystack.
    #[inline(always)]
    const fn at(span: Span) -> Self {
        Self { span, read: 0 }
    }

    /// The converse of [`span_of`](Self::span_of), for a search that never reads far past its match.
    #[inline(always)]
    pub const fn of_span(span: Option<Span>) -> Option<Self> {
        Self::after(span, 0)
    }

    /// All that one search alone needs.
    #[inline(always)]
    pub const fn span_of(found: Option<Self>) -> Option<Span> {
        if let Some(Self { span, .. }) = found { Some(span) } else { None }
    }
}

/// Which match the groups are wanted of.
#[derive(Clone, Copy, Debug)]
pub enum Sought {
    FirstFrom(usize),
    Known(Span),
}
