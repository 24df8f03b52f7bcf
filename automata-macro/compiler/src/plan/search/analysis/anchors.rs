//! Finds the patterns that can match only at an end of the haystack.

use crate::letters::{Condition, Guard, Kind};
use crate::parse::Expr;

/// Whether every match touches the start, or the end, of the haystack.
#[derive(Clone, Copy)]
pub(crate) struct Anchors {
    pub(crate) start: bool,
    pub(crate) end: bool,
}

impl Anchors {
    pub(crate) fn of(expr: &Expr) -> Self {
        let none = Self { start: false, end: false };
        match expr {
            Expr::Check(Condition::Kinds(guard)) => {
                Self { start: needs_start(*guard), end: needs_start(guard.reversed()) }
            }
            Expr::Concat(parts) => parts
                .iter()
                .map(Self::of)
                .fold(none, |a, b| Self { start: a.start || b.start, end: a.end || b.end }),
            Expr::Alternate(branches) => (branches.iter().map(Self::of))
                .reduce(|a, b| Self { start: a.start && b.start, end: a.end && b.end })
                .unwrap_or(none),
            Expr::Repeat(repeat) if repeat.min > 0 => Self::of(&repeat.body),
            _ => none,
        }
    }
}

fn needs_start(guard: Guard) -> bool {
    let mut letters = Kind::ALL.into_iter().filter(|&kind| kind != Kind::Edge);
    !letters.any(|before| Kind::ALL.into_iter().any(|after| guard.allows(before, after)))
}
