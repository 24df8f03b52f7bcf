//! Tries an anchored DFA at each start, for patterns such as `a.{20}b` whose forward DFA would be too large.
//!
//! Their matches have a greatest length, and a byte takes up to so many steps. It needs no stack.

use core::ops::ControlFlow::{Break, Continue};

use crate::layout::ScanTable;
use crate::policy::Policy;
use crate::search::engine::Verdict;
use crate::search::{Found, Input};

/// Tries the starts up to `last`.
#[cfg_attr(optimized, inline(always))]
pub(crate) const fn search<P: Policy>(
    anchored: &ScanTable,
    mut input: Input<'_>,
    last: usize,
) -> Verdict {
    while input.start() <= last {
        let (start, walk) = (input.start(), anchored.begin::<P>(input));
        if let Some(found) = anchored.walk::<P>(input, walk).found {
            return Break(Some(Found::at(start, found.end)));
        }
        let Some((_, len)) = input.letter::<P>(start) else {
            return Break(None);
        };
        input = input.resumed_at(start + len);
    }
    Continue(input.start())
}
