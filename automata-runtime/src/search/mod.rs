//! The tables of `Regex` and `RegexSet`, and the scans that run them.

mod each_start;
mod forward;
mod groups;
mod prefilter;
mod regex_plan;
mod scan_table;
mod set_plan;

pub use self::regex_plan::RegexPlan;
pub use self::set_plan::SetPlan;
use crate::table::{Cells, Class, Letters, Reader};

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

/// What assertions can tell about a neighbouring letter. 0 is the start or the end of the haystack.
#[derive(Clone, Copy, Debug)]
struct Context(usize);

/// The letters that all automata of one search share.
#[derive(Clone, Copy, Debug)]
struct Alphabet {
    letters: Letters,
    /// The context of each class. Empty if the pattern has no assertions.
    contexts: Cells,
}

impl Alphabet {
    const fn read(reader: &mut Reader<'_>) -> Self {
        Self { letters: Letters::read(reader), contexts: reader.cells() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn context_before(&self, haystack: &[u8], at: usize) -> Context {
        if self.contexts.is_empty() {
            Context(0)
        } else {
            self.context_of(self.letters.before(haystack, at))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn context_after(&self, haystack: &[u8], at: usize) -> Context {
        if self.contexts.is_empty() {
            Context(0)
        } else {
            self.context_of(self.letters.at(haystack, at))
        }
    }

    #[inline(always)]
    const fn context_of(&self, letter: Option<(Class, usize)>) -> Context {
        match letter {
            Some((class, _)) => Context(self.contexts.get(class.0)),
            None => Context(0),
        }
    }
}
