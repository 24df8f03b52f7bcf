//! Refuses an atomic group whose match would depend on how an engine ends a loop that turns without reading.

use regex_syntax::hir::{Hir, HirKind};

use super::Opener;
use super::marks::{Mark, may_be_empty, parts};
use crate::Error;

/// `group` is the offset of the innermost atomic group around `hir`.
pub(super) fn check(hir: &Hir, mut group: Option<usize>, source: &str) -> Result<(), Error> {
    match (hir.kind(), group) {
        (HirKind::Capture(capture), _) => match Mark::of_group(capture.index) {
            Some((Mark::Atomic, offset)) => group = Some(offset),
            Some((Mark::Around(_), _)) => group = None,
            None => {}
        },
        (HirKind::Repetition(repeat), Some(offset))
            if repeat.max.is_none() && prefers_empty(&repeat.sub) =>
        {
            let cause = "a loop in this atomic group prefers a turn that reads nothing, and engines differ on where that ends it";
            let remedy = "make each turn read a letter, or put the empty alternative last; either can change the match";
            return Err(Error::syntax(cause, remedy).showing(Opener::picture(source, offset)));
        }
        _ => {}
    }
    hir.kind().subs().iter().try_for_each(|part| check(part, group, source))
}

/// Whether an empty match can outrank another.
fn prefers_empty(hir: &Hir) -> bool {
    let is_here = match hir.kind() {
        _ if !may_be_empty(hir) || Mark::of(hir).is_some() => return false,
        HirKind::Alternation(branches) => {
            branches.iter().skip_while(|one| !may_be_empty(one)).skip(1).any(may_read)
        }
        HirKind::Repetition(repeat) => {
            !repeat.greedy && repeat.max != Some(repeat.min) && may_read(&repeat.sub)
        }
        _ => false,
    };
    is_here || parts(hir).iter().any(prefers_empty)
}

fn may_read(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Literal(_) | HirKind::Class(_)) || parts(hir).iter().any(may_read)
}
