//! The engines. Each runs one kind of automaton over an `Input`, and knows nothing of strategies.

pub(super) mod backtrack;
mod credit;
pub(super) mod dfa;
mod look_around;
pub(super) mod pikevm;
pub(super) mod tdfa;

use core::ops::ControlFlow;

pub(crate) use self::credit::Credit;
use super::Found;

/// How an engine leaves a candidate: with the answer, or at a position before which no match starts.
pub(crate) type Verdict = ControlFlow<Option<Found>, usize>;

/// How an anchored engine leaves one start.
pub(crate) enum Try {
    /// With the end.
    Matched(usize),
    Failed,
    GaveUp,
}

/// The number of a pattern among those of one automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PatternId(pub(crate) usize);
