//! Counts groups as the `regex` crate does, which is after `(a){0}` has been dropped.

use regex_syntax::hir::{Hir, HirKind};

use super::Pattern;
use super::marks::{Mark, parts};

impl Pattern {
    /// Forgets the names of groups that were dropped, and those groups too if they come last.
    pub(crate) fn forget_dropped_groups(&mut self) {
        let (mut kept, mut pending) = (vec![false; self.groups.len()], vec![&self.hir]);
        while let Some(hir) = pending.pop() {
            if let Some(group) = group_of(hir) {
                kept[group] = true;
            }
            pending.extend(hir.kind().subs());
        }
        self.groups.truncate(kept.iter().rposition(|&is_kept| is_kept).map_or(0, |last| last + 1));
        for (name, is_kept) in self.groups.iter_mut().zip(kept) {
            name.take_if(|_| !is_kept);
        }
    }

    /// How many groups take part in a match, if that is the same for all.
    pub(crate) fn groups_per_match(&self) -> Option<usize> {
        per_match(&self.hir)
    }
}

/// Counted from 0.
pub(super) fn group_of(hir: &Hir) -> Option<usize> {
    let HirKind::Capture(group) = hir.kind() else { return None };
    Mark::of_group(group.index).is_none().then(|| group.index as usize - 1)
}

fn per_match(hir: &Hir) -> Option<usize> {
    let mut parts = parts(hir).iter().map(per_match);
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => Some(0),
        HirKind::Alternation(_) => parts.reduce(|a, b| a.filter(|_| a == b))?,
        HirKind::Repetition(repeat) if repeat.min == 0 => parts.next()?.filter(|&count| count == 0),
        _ => Some(parts.sum::<Option<usize>>()? + usize::from(group_of(hir).is_some())),
    }
}
