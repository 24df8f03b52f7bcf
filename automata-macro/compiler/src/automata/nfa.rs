//! Nondeterministic automata without ε-moves.

use std::ops::Range;

use super::Turn;
use crate::id::{NfaStateId, RuleId, SetId, TagSetId};
use crate::interner::Interner;
use crate::letters::Guard;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    Letter(SetId, NfaStateId),
    /// Ranked among the letter moves, since a search drops every move after it.
    Accept(RuleId),
}

/// A step, with what was met on the ε-path that led to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) from: NfaStateId,
    pub(crate) guard: Guard,
    pub(crate) tags: TagSetId,
    pub(crate) step: Step,
}

#[derive(Clone, Debug)]
pub(crate) struct Nfa {
    pub(crate) moves: Box<[Move]>,
    /// Where in `moves` each state's moves are, in order of priority.
    pub(crate) spans: Box<[Range<usize>]>,
    pub(crate) start: NfaStateId,
    pub(crate) tag_sets: Interner,
    pub(crate) turns: Box<[Option<Turn>]>,
    pub(crate) has_guards: bool,
}
