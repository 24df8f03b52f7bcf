//! A pattern without probes that has a match wherever one with probes has.
//!
//! It takes in the text that a look-around at either end of a match asks for, and leaves out the rest.

use super::prefixes::Shapes;
use super::probes::Probes;
use super::subject::Subject;
use crate::parse::Expr;

/// A search reads this much again for each match.
const MAX_LOOK_BEHIND: usize = 256;

/// That pattern, and by how many bytes its matches may begin earlier. `None` if there are no probes.
pub(crate) fn screen(subject: &Subject) -> Option<(Expr, usize)> {
    let mut widener = Widener {
        probes: subject.probes.as_ref()?,
        shapes: Shapes::new(&subject.alphabet),
        look_behind: 0,
    };
    let mut expr = subject.rules[0].clone();
    for is_behind in [true, false] {
        expr = widener.widened(&expr, is_behind).unwrap_or(expr);
    }
    let expr = expr.keeping_assertions(|assertion| matches!(assertion, Expr::Check(_)));
    Some((expr, widener.look_behind))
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
