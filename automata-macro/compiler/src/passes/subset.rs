//! One state of the subset construction.

use crate::id::{ContextId, RuleSetId};

/// The parts of the key under which a subset is interned.
#[derive(Clone, Copy)]
pub(super) struct Subset<'a> {
    pub(super) context: ContextId,
    pub(super) before_last: RuleSetId,
    /// Raw `NfaStateId`s: in order of priority where that matters, and sorted otherwise.
    pub(super) members: &'a [u32],
    /// Which members share registers, as `Registers` wrote it.
    pub(super) versions: &'a [u32],
}

impl<'a> Subset<'a> {
    pub(super) const HEADER: usize = 3;

    pub(super) fn read(key: &'a [u32]) -> Self {
        let (members, versions) = key[Self::HEADER..].split_at(key[2] as usize);
        Self { context: ContextId(key[0]), before_last: RuleSetId(key[1]), members, versions }
    }
}
