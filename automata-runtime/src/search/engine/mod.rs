//! The engines. Each runs one kind of automaton over an `Input`, and knows nothing of strategies.

pub(super) mod backtrack;
pub(super) mod dfa;
mod look_around;
pub(super) mod pikevm;
pub(super) mod tdfa;

use core::ops::ControlFlow;

use super::Found;

/// How an engine leaves a candidate: with the answer, or at a position before which no match starts.
pub(crate) type Verdict = ControlFlow<Option<Found>, usize>;

/// The number of a pattern among those of one automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PatternId(pub(crate) usize);
