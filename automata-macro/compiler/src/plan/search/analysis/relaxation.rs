//! Drops the upper bounds of repeats, which are what makes most DFAs explode.

use super::prefixes::Shapes;
use crate::id::TagId;
use crate::letters::Alphabet;
use crate::parse::{Expr, Repeat};

/// A pattern in which some `x{m,n}` became `(x{m,})`.
pub(crate) struct Relaxation {
    pub(crate) expr: Expr,
    pub(crate) first_tag: usize,
    /// The bytes that each of those repeats may take.
    pub(crate) max_lens: Vec<usize>,
    /// A match of fewer bytes cannot pass a bound.
    pub(crate) risky_len: usize,
}

impl Relaxation {
    /// The different relaxations of a pattern, the closest first. Only the first `groups` keep their tags.
    /// In each, the repeats lose their bounds that have at least one of `least_gaps` of optional turns.
    pub(crate) fn all(
        expr: &Expr,
        groups: usize,
        alphabet: &Alphabet,
        least_gaps: &[u32],
    ) -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for &least_gap in least_gaps {
            let mut relaxer = Relaxer {
                shapes: Shapes::new(alphabet),
                least_gap,
                first_tag: 2 * groups,
                max_lens: Vec::new(),
                least_slack: usize::MAX,
            };
            let relaxed = relaxer.rewrite(expr, false);
            if relaxer.max_lens.len() > all.last().map_or(0, |last| last.max_lens.len()) {
                let safe_len =
                    relaxer.shapes.extent(expr).min_len.saturating_add(relaxer.least_slack);
                all.push(Self {
                    expr: relaxed,
                    first_tag: 2 * groups,
                    max_lens: relaxer.max_lens,
                    risky_len: safe_len.saturating_add(1),
                });
            }
        }
        all
    }

    /// Those of the pattern, and one for each relaxed repeat.
    pub(crate) fn groups(&self) -> usize {
        self.first_tag / 2 + self.max_lens.len()
    }
}

struct Relaxer<'a> {
    shapes: Shapes<'a>,
    least_gap: u32,
    first_tag: usize,
    max_lens: Vec<usize>,
    /// The fewest bytes by which a relaxed repeat can exceed its shortest match and keep its bound.
    least_slack: usize,
}

impl Relaxer<'_> {
    /// A repeat within a loop keeps its bound: tags would show only its last turn, and an empty turn of
    /// the loop would rank its parses differently.
    fn rewrite(&mut self, expr: &Expr, in_loop: bool) -> Expr {
        let mut each =
            |parts: &[Expr]| parts.iter().map(|part| self.rewrite(part, in_loop)).collect();
        match expr {
            Expr::Concat(parts) => Expr::Concat(each(parts)),
            Expr::Alternate(branches) => Expr::Alternate(each(branches)),
            Expr::Tag(tag) if tag.index() >= self.first_tag => Expr::Concat(Vec::new()),
            Expr::Repeat(repeat) => {
                let body = self.rewrite(&repeat.body, in_loop || repeat.max != Some(1));
                let gap = repeat.max.map_or(0, |max| max - repeat.min);
                if in_loop
                    || repeat.body_may_be_empty
                    || repeat.max == Some(1)
                    || gap < self.least_gap
                {
                    return Expr::Repeat(Box::new(Repeat { body, ..**repeat }));
                }
                // No more turns than the bound fit into this many bytes.
                let turn = self.shapes.extent(&body).min_len;
                let open = self.first_tag + 2 * self.max_lens.len();
                self.max_lens.push(turn.saturating_mul((repeat.min + gap) as usize));
                self.least_slack = self.least_slack.min(turn.saturating_mul(gap as usize));
                let unbounded = Expr::Repeat(Box::new(Repeat { body, max: None, ..**repeat }));
                Expr::Concat(vec![
                    Expr::Tag(TagId::new(open)),
                    unbounded,
                    Expr::Tag(TagId::new(open + 1)),
                ])
            }
            _ => expr.clone(),
        }
    }
}
