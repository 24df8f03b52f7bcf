//! Writes atomic groups out with look-ahead.
//!
//! An atomic group matches only the preferred match of its body. So a path may pass over a choice only if the body
//! cannot be finished by way of that choice: `(?>ab|a)` is `ab|(?!ab)a`, and `x*+` is `x*(?!x)`.

use super::{Expr, LookAround, Lowering, Opener, Repeat};
use crate::Error;
use crate::budget::Budget;
use crate::letters::LetterSet;

const WORK_PER_PART: usize = 200;

/// What is left of a group's body after a part of it.
#[derive(Clone, Copy)]
struct Rest<'a> {
    parts: &'a [Expr],
    then: Option<&'a Rest<'a>>,
}

impl<'a> Rest<'a> {
    const NOTHING: Self = Self { parts: &[], then: None };

    fn after(&'a self, parts: &'a [Expr]) -> Self {
        Self { parts, then: Some(self) }
    }

    fn iter(self) -> impl Iterator<Item = &'a Expr> {
        std::iter::successors(Some(self), |rest| rest.then.copied()).flat_map(|rest| rest.parts)
    }
}

impl Lowering {
    pub(super) fn without_atomic_groups(
        &mut self,
        expr: Expr,
        budget: &mut Budget,
    ) -> Result<Expr, Error> {
        match expr.any(|part| matches!(part, Expr::Atomic(_))) {
            true => Rewriter { lowering: self, budget, offset: 0 }.outside(&expr),
            false => Ok(expr),
        }
    }
}

struct Rewriter<'a> {
    lowering: &'a mut Lowering,
    budget: &'a mut Budget,
    /// Where the innermost group is in the pattern.
    offset: usize,
}

impl Rewriter<'_> {
    fn outside(&mut self, expr: &Expr) -> Result<Expr, Error> {
        self.budget.spend(WORK_PER_PART)?;
        let Expr::Atomic(group) = expr else {
            return expr.try_map_parts(&mut |part| self.outside(part));
        };
        let outer = std::mem::replace(&mut self.offset, group.offset);
        let body = self.preferred(&group.body, Rest::NOTHING);
        self.offset = outer;
        body
    }

    /// `expr` with only its first path after which the `rest` matches.
    fn preferred(&mut self, expr: &Expr, rest: Rest<'_>) -> Result<Expr, Error> {
        self.budget.spend(WORK_PER_PART)?;
        let each = 0..expr.parts().len();
        Ok(match expr {
            Expr::Concat(parts) => Expr::Concat(
                each.map(|index| self.preferred(&parts[index], rest.after(&parts[index + 1..])))
                    .collect::<Result<_, _>>()?,
            ),
            Expr::Alternate(branches) => Expr::Alternate(self.branches(branches, rest)?),
            Expr::Repeat(repeat) => self.repeat(repeat, rest)?,
            _ => self.outside(expr)?,
        })
    }

    fn branches(&mut self, branches: &[Expr], rest: Rest<'_>) -> Result<Vec<Expr>, Error> {
        let firsts = Vec::from_iter(branches.chunks(1).map(|one| self.first(rest.after(one))));
        let guarded = branches.iter().zip(&firsts).enumerate().map(|(index, (branch, first))| {
            self.budget.spend(index * WORK_PER_PART)?;
            let rivals = branches[..index].iter().zip(&firsts).filter(|rival| meet(rival.1, first));
            let rivals = [Expr::Alternate(rivals.map(|rival| rival.0.clone()).collect())];
            let branch = self.preferred(branch, rest)?;
            Ok(match rivals[0].parts() {
                [] => branch,
                _ => Expr::Concat(vec![self.look_ahead(true, rest.after(&rivals))?, branch]),
            })
        });
        guarded.collect()
    }

    fn repeat(&mut self, repeat: &Repeat, rest: Rest<'_>) -> Result<Expr, Error> {
        let &Repeat { ref body, min, max, greedy, .. } = repeat;
        // The last turn that is required stays in its loop, as in Thompson's construction.
        let required = if max.is_none() && greedy { min.saturating_sub(1) } else { min };
        let mut parts = Vec::new();
        if !has_choice(body) {
            parts.push(repeat.of(self.outside(body)?, required, Some(required)));
        } else {
            for done in 1..=required {
                let later = [repeat.of(body.clone(), min - done, max.map(|max| max - done))];
                parts.push(self.preferred(body, rest.after(&later))?);
            }
        }
        parts.retain(|_| required > 0);
        parts.push(match max {
            None => self.endless(repeat, min - required, rest)?,
            Some(max) => self.optional(repeat, max - min, rest)?,
        });
        Ok(Expr::Concat(parts))
    }

    fn endless(&mut self, repeat: &Repeat, min: u32, rest: Rest<'_>) -> Result<Expr, Error> {
        let later = [repeat.of(repeat.body.clone(), 0, None)];
        let turn = self.preferred(&repeat.body, rest.after(&later))?;
        let reading = match repeat.body_may_be_empty {
            true => not_empty(&self.outside(&repeat.body)?),
            false => repeat.body.clone(),
        };
        let more = [reading, later[0].clone()];
        Ok(match (meet(&self.first(rest.after(&more)), &self.first(rest)), repeat.greedy) {
            (false, _) => repeat.of(turn, min, None),
            (true, true) => Expr::Concat(vec![
                repeat.of(turn, min, None),
                self.look_ahead(true, rest.after(&more))?,
            ]),
            (true, false) => {
                repeat.of(Expr::Concat(vec![self.look_ahead(true, rest)?, turn]), min, None)
            }
        })
    }

    /// Up to so many `turns`.
    fn optional(&mut self, repeat: &Repeat, turns: u32, rest: Rest<'_>) -> Result<Expr, Error> {
        let body = std::slice::from_ref(&repeat.body);
        if turns == 0 {
            return Ok(Expr::EMPTY);
        } else if (turns == 1 || !has_choice(&body[0]))
            && !meet(&self.first(Rest::NOTHING.after(body)), &self.first(rest))
        {
            return Ok(repeat.of(self.preferred(&body[0], rest)?, 0, Some(turns)));
        } else if repeat.greedy && rest.iter().all(always_matches) {
            let turn = self.preferred(&body[0], Rest::NOTHING)?;
            let fewer = repeat.of(turn.clone(), 0, Some(turns - 1));
            let fewer = Expr::Concat(vec![fewer, self.look_ahead(true, rest.after(body))?]);
            return Ok(Expr::Alternate(vec![repeat.of(turn, turns, Some(turns)), fewer]));
        }
        // One after another, since a turn within each turn could nest without limit.
        let each = (0..turns).rev().map(|left| {
            let later = [repeat.of(body[0].clone(), 0, Some(left))];
            let after = rest.after(&later);
            let turn = self.preferred(&body[0], after)?;
            Ok(Expr::Alternate(match repeat.greedy {
                true => vec![turn, self.look_ahead(true, after.after(body))?],
                false => vec![
                    self.look_ahead(false, rest)?,
                    Expr::Concat(vec![self.look_ahead(true, rest)?, turn]),
                ],
            }))
        });
        each.collect::<Result<_, _>>().map(Expr::Concat)
    }

    fn look_ahead(&mut self, is_negated: bool, rest: Rest<'_>) -> Result<Expr, Error> {
        let body = beginning(&Expr::Concat(rest.iter().cloned().collect()));
        let body = self.outside(&body)?.untagged();
        Ok(match (always_matches(&body), is_negated) {
            (true, true) => Expr::Letter(self.lowering.vocabulary.add_set(LetterSet::default())),
            (true, false) => Expr::EMPTY,
            (false, _) => {
                let opener = Opener { is_behind: false, is_negated };
                self.lowering.look_around(LookAround { opener, offset: self.offset, body })
            }
        })
    }

    /// The letters that it can read first. `None` if it can match without any.
    fn first(&self, rest: Rest<'_>) -> Option<LetterSet> {
        let mut letters = LetterSet::default();
        rest.iter().any(|part| self.add_first(part, &mut letters)).then_some(letters)
    }

    /// Tells whether `expr` must read a letter.
    fn add_first(&self, expr: &Expr, letters: &mut LetterSet) -> bool {
        let mut add = |set| *letters = letters.union(self.lowering.vocabulary.letters_in(set));
        match expr {
            Expr::Letter(set) => add(*set),
            Expr::Encoded(class) => {
                class.nodes.last().into_iter().flatten().for_each(|&(set, _)| add(set))
            }
            Expr::Alternate(branches) => {
                return branches.iter().filter(|one| !self.add_first(one, letters)).count() == 0;
            }
            Expr::Repeat(repeat) => return self.add_first(&repeat.body, letters) && repeat.min > 0,
            _ => return expr.parts().iter().any(|part| self.add_first(part, letters)),
        }
        true
    }
}

impl Repeat {
    /// Where look-ahead has made the choices, no path outranks another.
    fn of(&self, body: Expr, min: u32, max: Option<u32>) -> Expr {
        Expr::Repeat(Box::new(Self { body, min, max, greedy: true, ..*self }))
    }
}

/// Whether two paths with these first letters can both match at one place.
fn meet(left: &Option<LetterSet>, right: &Option<LetterSet>) -> bool {
    left.as_ref().zip(right.as_ref()).is_none_or(|(left, right)| left.without(right) != *left)
}

fn has_choice(expr: &Expr) -> bool {
    match expr {
        Expr::Atomic(_) => false,
        Expr::Alternate(_) => true,
        Expr::Repeat(repeat) if repeat.max != Some(repeat.min) => true,
        _ => expr.parts().iter().any(has_choice),
    }
}

fn always_matches(expr: &Expr) -> bool {
    match expr {
        Expr::Alternate(branches) => branches.iter().any(always_matches),
        Expr::Repeat(repeat) => repeat.min == 0 || always_matches(&repeat.body),
        Expr::Concat(_) | Expr::Atomic(_) | Expr::Tag(_) => {
            // An atomic part can read so much that what follows it fails, but not if that always matches.
            expr.parts().iter().all(always_matches)
        }
        _ => false,
    }
}

/// As little of `expr` as has a match wherever it has.
fn beginning(expr: &Expr) -> Expr {
    match expr {
        _ if always_matches(expr) => Expr::EMPTY,
        Expr::Atomic(group) => beginning(&group.body),
        Expr::Alternate(branches) => Expr::Alternate(branches.iter().map(beginning).collect()),
        Expr::Repeat(repeat) if repeat.min == 1 => beginning(&repeat.body),
        Expr::Repeat(repeat) => repeat.of(repeat.body.clone(), repeat.min, Some(repeat.min)),
        Expr::Concat(parts) => {
            let last = parts.iter().rposition(|part| !always_matches(part)).unwrap_or(0);
            Expr::Concat(parts[..last].iter().cloned().chain([beginning(&parts[last])]).collect())
        }
        _ => expr.clone(),
    }
}

/// The matches of `expr` that read a letter.
fn not_empty(expr: &Expr) -> Expr {
    match expr {
        Expr::Letter(_) | Expr::Encoded(_) => expr.clone(),
        Expr::Concat(parts) => {
            let reading_first = |index| {
                let before = parts[..index].iter().map(only_empty).collect::<Option<Vec<_>>>()?;
                let first = Some(not_empty(&parts[index])).filter(|first| first.size() > 0)?;
                Some(Expr::Concat([before, vec![first], parts[index + 1..].to_vec()].concat()))
            };
            Expr::Alternate((0..parts.len()).filter_map(reading_first).collect())
        }
        Expr::Repeat(repeat) if repeat.max != Some(0) => {
            // One empty turn can stand for all that are required.
            let after = |turns: u32, min| {
                repeat.of(repeat.body.clone(), min, repeat.max.map(|max| max - turns))
            };
            let first = not_empty(&repeat.body);
            let late = only_empty(&repeat.body).filter(|_| repeat.min > 1);
            let late = late.map(|empty| Expr::Concat(vec![empty, first.clone(), after(2, 0)]));
            let early = Expr::Concat(vec![first, after(1, repeat.min.saturating_sub(1))]);
            Expr::Alternate([early].into_iter().chain(late).collect())
        }
        Expr::Alternate(branches) => {
            Expr::Alternate(branches.iter().map(not_empty).filter(|one| one.size() > 0).collect())
        }
        _ => Expr::Alternate(Vec::new()),
    }
}

/// The matches of `expr` that read none, if there are any.
fn only_empty(expr: &Expr) -> Option<Expr> {
    let parts = expr.parts().iter().map(only_empty);
    match expr {
        Expr::Letter(_) | Expr::Encoded(_) => None,
        Expr::Repeat(repeat) if repeat.min == 0 => Some(Expr::EMPTY),
        Expr::Concat(_) | Expr::Repeat(_) => parts.collect::<Option<_>>().map(Expr::Concat),
        Expr::Alternate(_) => Some(Vec::from_iter(parts.flatten()))
            .filter(|branches| !branches.is_empty())
            .map(Expr::Alternate),
        _ => Some(expr.clone()),
    }
}
