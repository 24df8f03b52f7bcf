//! Loosens the bounds of repeats, which are what makes most DFAs explode.

use super::prefixes::Shapes;
use crate::letters::Alphabet;
use crate::parse::{Expr, Repeat};

/// Which repeats `x{m,n}` become `x{m,}`, or even `x{k,}`.
#[derive(Clone, Copy)]
pub(crate) struct Looseness {
    /// Those with at least so many optional turns.
    pub(crate) least_gap: u32,
    /// And those with more required ones, which keep so many.
    pub(crate) most_required: u32,
}

/// A pattern that has every match of another.
pub(crate) struct Relaxation {
    pub(crate) expr: Expr,
    /// A match of fewer bytes is one of the other too.
    pub(crate) risky_len: usize,
}

impl Relaxation {
    /// The different relaxations of a pattern, from some that are ever looser.
    pub(crate) fn all(expr: &Expr, alphabet: &Alphabet, ladder: &[Looseness]) -> Vec<Self> {
        let (mut all, mut last_changes) = (Vec::new(), None);
        let mut shapes = Shapes::new(alphabet);
        let min_len = shapes.extent(expr).min_len;
        for &looseness in ladder {
            let mut relaxer = Relaxer {
                shapes: &mut shapes,
                looseness,
                changes: 0,
                least_slack: Some(usize::MAX),
            };
            let expr = relaxer.rewrite(expr);
            if last_changes.replace(relaxer.changes) != Some(relaxer.changes) {
                let risky_len =
                    relaxer.least_slack.map_or(0, |slack| slack.saturating_add(min_len + 1));
                all.push(Self { expr, risky_len });
            }
        }
        all
    }
}

/// Whether a repeat outside all loops has so many optional turns.
pub(crate) fn has_gap(expr: &Expr, least_gap: u32) -> bool {
    match expr {
        Expr::Repeat(repeat) if repeat.max != Some(1) => {
            !repeat.body_may_be_empty && repeat.max.is_some_and(|max| max - repeat.min >= least_gap)
        }
        _ => expr.parts().iter().any(|part| has_gap(part, least_gap)),
    }
}

struct Relaxer<'a, 's> {
    shapes: &'a mut Shapes<'s>,
    looseness: Looseness,
    /// Grows with each bound that is dropped, and each required turn.
    changes: u64,
    /// The fewest bytes by which a repeat can exceed its shortest match and keep its bounds. `None` if it can fall short.
    least_slack: Option<usize>,
}

impl Relaxer<'_, '_> {
    fn rewrite(&mut self, expr: &Expr) -> Expr {
        let mut each = |parts: &[Expr]| parts.iter().map(|part| self.rewrite(part)).collect();
        match expr {
            Expr::Concat(parts) => Expr::Concat(each(parts)),
            Expr::Alternate(branches) => Expr::Alternate(each(branches)),
            Expr::Repeat(repeat) => {
                let Looseness { least_gap, most_required } = self.looseness;
                let (body, min) = (self.rewrite(&repeat.body), repeat.min.min(most_required));
                let max = repeat
                    .max
                    .filter(|&max| min == repeat.min && (max == 1 || max - min < least_gap));
                if let (Some(old), None) = (repeat.max, max) {
                    let slack =
                        self.shapes.extent(&body).min_len.saturating_mul((old - min) as usize);
                    self.least_slack = self.least_slack.map(|least| least.min(slack));
                }
                self.least_slack = self.least_slack.filter(|_| min == repeat.min);
                self.changes += u64::from(repeat.min - min) + u64::from(max != repeat.max);
                Expr::Repeat(Box::new(Repeat { body, min, max, ..**repeat }))
            }
            _ => expr.clone(),
        }
    }
}
