//! The engines. Each runs one kind of automaton over an `Input`, and knows nothing of strategies.

pub(super) mod backtrack;
mod credit;
pub(super) mod dfa;
mod known_walks;
mod look_around;
pub(super) mod pikevm;
pub(super) mod tdfa;

use core::ops::ControlFlow;

pub(crate) use self::credit::Credit;
pub(crate) use self::known_walks::KnownWalks;
use super::Found;
use crate::table::DeadEnds;

/// What an iterator carries from one search to the next, where its pattern needs it.
pub(crate) struct Carried<'a> {
    pub(crate) dead_ends: Option<&'a mut DeadEnds>,
    pub(crate) known_walks: Option<&'a mut KnownWalks>,
}

impl Carried<'_> {
    pub(crate) const NOTHING: Self = Self { dead_ends: None, known_walks: None };
}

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
