//! The *core* of a pattern: a simpler one that has a match wherever it has.
//!
//! It takes in the text that a look-around at either end of a match asks for, and leaves out all other probes. It may
//! also leave out the optional turns at both ends.

use super::prefixes::Shapes;
use super::probes::Probes;
use super::subject::Subject;
use crate::parse::{Expr, Repeat};

/// A search reads this much again for each match.
const MAX_LOOK_BEHIND: usize = 256;

pub(crate) struct Core {
    pub(crate) expr: Expr,
    /// What of a match may come before it.
    pub(crate) lead: Expr,
    /// By how many bytes it may begin before its match.
    pub(crate) look_behind: usize,
}

impl Core {
    /// `expr` is a form of the subject's only rule.
    pub(crate) fn of(expr: &Expr, subject: &Subject, trims_start: bool) -> Self {
        let (mut expr, mut look_behind) = (expr.clone(), 0);
        if let Some(probes) = &subject.probes {
            let mut widener =
                Widener { probes, shapes: Shapes::new(&subject.alphabet), look_behind };
            for is_behind in [true, false] {
                expr = widener.widened(&expr, is_behind).unwrap_or(expr);
            }
            expr = expr.keeping_assertions(|assertion| matches!(assertion, Expr::Check(_)));
            look_behind = widener.look_behind;
        }
        let (expr, _) = trimmed(&expr, false);
        let (expr, lead) = if trims_start { trimmed(&expr, true) } else { (expr, Expr::EMPTY) };
        Self { expr, lead, look_behind }
    }

    /// The first half of its parts, if it has several.
    pub(crate) fn beginning(&self) -> Option<Expr> {
        let mut parts = Vec::new();
        self.expr.flatten(&mut parts);
        parts.retain(|part| !matches!(part, Expr::Tag(_)));
        let half = Expr::Concat(parts[..parts.len() / 2].iter().copied().cloned().collect());
        (half.size() > 0).then_some(half)
    }
}

/// `expr` without the optional turns at one end, and those turns.
fn trimmed(expr: &Expr, at_start: bool) -> (Expr, Expr) {
    match expr {
        Expr::Tag(_) => (Expr::EMPTY, Expr::EMPTY),
        Expr::Alternate(branches) => {
            let (kept, cut) = branches.iter().map(|branch| trimmed(branch, at_start)).unzip();
            (Expr::Alternate(kept), Expr::Alternate(cut))
        }
        Expr::Concat(parts) => {
            let (mut rest, mut cuts) = (parts.as_slice(), Vec::new());
            while let Some((outer, inner)) =
                if at_start { rest.split_first() } else { rest.split_last() }
            {
                let (kept, cut) = trimmed(outer, at_start);
                cuts.push(cut);
                rest = inner;
                if !matches!(&kept, Expr::Concat(parts) if parts.is_empty()) {
                    let mut parts = rest.to_vec();
                    parts.insert(if at_start { 0 } else { rest.len() }, kept);
                    return (Expr::Concat(parts), Expr::Concat(cuts));
                }
            }
            (Expr::EMPTY, Expr::Concat(cuts))
        }
        Expr::Repeat(repeat) => {
            let turns = |min, max| {
                Expr::Repeat(Box::new(Repeat { min, max, body: repeat.body.clone(), ..**repeat }))
            };
            let optional = turns(0, repeat.max.map(|max| max - repeat.min));
            match repeat.min {
                0 => (Expr::EMPTY, optional),
                1 => {
                    let (kept, cut) = trimmed(&repeat.body, at_start);
                    (kept, Expr::Concat(vec![optional, cut]))
                }
                min => (turns(min, Some(min)), optional),
            }
        }
        _ => (expr.clone(), Expr::EMPTY),
    }
}

struct Widener<'a> {
    probes: &'a Probes,
    shapes: Shapes<'a>,
    /// The most bytes that were added at the start.
    look_behind: usize,
}

impl Widener<'_> {
    /// `expr` with the body of a look-around in place of all that takes no letters at one end.
    fn widened(&mut self, expr: &Expr, is_behind: bool) -> Option<Expr> {
        match expr {
            Expr::Probe(probe) => {
                let walk = &self.probes.walks[probe.index()];
                let body = walk.needed_text.as_ref().filter(|_| walk.is_backward == is_behind)?;
                let len = if is_behind { self.shapes.extent(body).max_len } else { 0 };
                self.look_behind =
                    self.look_behind.max(Some(len).filter(|&len| len <= MAX_LOOK_BEHIND)?);
                Some(body.clone())
            }
            Expr::Alternate(branches) => {
                let widened =
                    Vec::from_iter(branches.iter().map(|one| self.widened(one, is_behind)));
                widened.iter().flatten().next()?;
                let either = |(widened, plain): (Option<Expr>, &Expr)| {
                    widened.unwrap_or_else(|| plain.clone())
                };
                Some(Expr::Alternate(widened.into_iter().zip(branches).map(either).collect()))
            }
            Expr::Concat(parts) => {
                let mut rest = parts.as_slice();
                loop {
                    let outer;
                    (outer, rest) =
                        if is_behind { rest.split_first()? } else { rest.split_last()? };
                    if let Some(outer) = self.widened(outer, is_behind) {
                        let rest = Expr::Concat(rest.to_vec());
                        return Some(Expr::Concat(if is_behind {
                            vec![outer, rest]
                        } else {
                            vec![rest, outer]
                        }));
                    } else if outer.size() > 0 {
                        return None;
                    }
                }
            }
            _ => None,
        }
    }
}
