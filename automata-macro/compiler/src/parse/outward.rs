//! Finds the parts of a pattern whose meaning depends on what is around a match.

use regex_syntax::hir::{Hir, HirKind, Look, LookSet};

use super::Pattern;
use super::marks::{Mark, may_be_empty, parts};
use crate::letters::{Guard, Kind, spelling};

/// The two ends of a match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sides {
    pub(crate) start: bool,
    pub(crate) end: bool,
}

impl Pattern {
    /// An assertion that can look out of a match at one of `sides`. With `allows_wrapping`, a plain
    /// `^...$` around everything is none.
    pub(crate) fn outward_assertion(
        &self,
        sides: Sides,
        allows_wrapping: bool,
    ) -> Option<&'static str> {
        let properties = self.hir.properties();
        let is_wrapped = allows_wrapping
            && is_anchored(&self.hir, Look::Start)
            && is_anchored(&self.hir, Look::End);
        let mut candidates = properties.look_set();
        if is_wrapped {
            candidates = candidates.remove(Look::Start).remove(Look::End);
        }
        let is_outward = |&look: &Look| {
            let guard = Guard::of(look);
            (sides.start && needs_before(guard) && at_side(&self.hir, false).contains(look))
                || (sides.end
                    && needs_before(guard.reversed())
                    && at_side(&self.hir, true).contains(look))
        };
        candidates.iter().find(is_outward).map(spelling)
    }

    /// Whether a repeat outside look-around and atomic groups prefers to stop.
    pub(crate) fn has_lazy_repeat(&self) -> bool {
        fn is_lazy(hir: &Hir) -> bool {
            matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min))
                || (Mark::of(hir).is_none() && parts(hir).iter().any(is_lazy))
        }
        is_lazy(&self.hir)
    }
}

fn is_anchored(hir: &Hir, anchor: Look) -> bool {
    let mut parts = parts(hir).iter();
    match hir.kind() {
        HirKind::Look(look) => *look == anchor,
        HirKind::Alternation(_) => parts.all(|branch| is_anchored(branch, anchor)),
        HirKind::Repetition(repeat) if repeat.min == 0 => false,
        _ => parts.any(|part| is_anchored(part, anchor)),
    }
}

/// Whether a guard can tell the start of the input from a letter before it.
fn needs_before(guard: Guard) -> bool {
    let differs = |before, after| guard.allows(before, after) != guard.allows(Kind::Edge, after);
    Kind::ALL.into_iter().any(|before| Kind::ALL.into_iter().any(|after| differs(before, after)))
}

/// The assertions that can stand at the start of a match, or at its end.
fn at_side(hir: &Hir, is_end: bool) -> LookSet {
    if let HirKind::Look(look) = hir.kind() {
        return LookSet::singleton(*look);
    }
    let (mut parts, mut looks) = (parts(hir).iter(), LookSet::empty());
    while let Some(part) = if is_end { parts.next_back() } else { parts.next() } {
        looks = looks.union(at_side(part, is_end));
        if matches!(hir.kind(), HirKind::Concat(_)) && !may_be_empty(part) {
            break;
        }
    }
    looks
}
