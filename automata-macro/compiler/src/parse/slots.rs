//! The groups of an arm of `regex_match!`. Only those that are bound get tags, and an array gets some for each turn.

use std::ops::Range;

use regex_syntax::hir::{Hir, HirKind};

use super::groups::group_of;
use super::marks::parts;
use super::{Expr, Pattern, Repeat};
use crate::id::TagId;

/// How often a group takes part in a match.
#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    /// The product of the upper counts of the repeats around it, if all have one.
    pub(crate) turns: Option<usize>,
    pub(crate) can_be_absent: bool,
    /// Whether one turn can be absent.
    pub(crate) has_gaps: bool,
    /// The same, in a match that reaches its outermost counted repeat.
    pub(crate) has_inner_gaps: bool,
}

/// Where the span of a group is kept.
#[derive(Clone)]
pub(crate) enum Slots {
    None,
    LastTurn(usize),
    EachTurn(Range<usize>),
}

impl Pattern {
    /// One for each group.
    pub(crate) fn occurrences(&self) -> Vec<Occurrence> {
        let [dropped, once] = [true, false].map(|is_absent| Occurrence {
            turns: Some(usize::from(!is_absent)),
            can_be_absent: is_absent,
            has_gaps: is_absent,
            has_inner_gaps: false,
        });
        let (mut all, mut pending) = (vec![dropped; self.groups.len()], vec![(&self.hir, once)]);
        while let Some((hir, outer)) = pending.pop() {
            if let Some(group) = group_of(hir) {
                all[group] = outer;
            }
            pending.extend(parts(hir).iter().map(|part| (part, outer.within(hir))));
        }
        all
    }

    /// Makes a group of each slot, in place of those that are written.
    pub(crate) fn assign(&mut self, slots: Vec<Slots>) {
        let len = |slots: &Slots| match slots {
            Slots::None => 0,
            Slots::LastTurn(_) => 1,
            Slots::EachTurn(turns) => turns.len(),
        };
        (self.groups, self.slots) = (vec![None; slots.iter().map(len).sum()], Some(slots));
    }
}

impl Occurrence {
    fn within(self, hir: &Hir) -> Self {
        let (least, most) = match hir.kind() {
            HirKind::Alternation(_) => (0, Some(1)),
            HirKind::Repetition(repeat) => (repeat.min, repeat.max),
            _ => return self,
        };
        let turns = self.turns.zip(most).map(|(outer, most)| outer.saturating_mul(most as usize));
        let varies = most != Some(least);
        Self {
            turns,
            can_be_absent: self.can_be_absent || least == 0,
            has_gaps: self.has_gaps || varies,
            has_inner_gaps: self.has_inner_gaps || (varies && turns != Some(1)),
        }
    }
}

impl Expr {
    /// A copy with the tags of `slots`. `turn` numbers this pass of the repeats around it.
    pub(super) fn retagged(&self, slots: &[Slots], turn: usize) -> Self {
        match self {
            Self::Tag(tag) => {
                let slot = match &slots[tag.index() / 2] {
                    Slots::None => return Self::Concat(Vec::new()),
                    Slots::LastTurn(slot) => *slot,
                    Slots::EachTurn(turns) => turns.start + turn,
                };
                Self::Tag(TagId::new(2 * slot + tag.index() % 2))
            }
            Self::Repeat(repeat) if repeat.max.is_some() && repeat.body.has_array(slots) => {
                let max = repeat.max.unwrap_or_default();
                repeat.written_out(max, |own| {
                    repeat.body.retagged(slots, turn * max as usize + own as usize)
                })
            }
            _ => self.map_parts(|part| part.retagged(slots, turn)),
        }
    }

    fn has_array(&self, slots: &[Slots]) -> bool {
        matches!(self, Self::Tag(tag) if matches!(slots[tag.index() / 2], Slots::EachTurn(_)))
            || self.parts().iter().any(|part| part.has_array(slots))
    }
}

impl Repeat {
    /// As `xx(x(x)?)?`, which is the shape that Thompson's construction gives it.
    fn written_out(&self, max: u32, turn: impl Fn(u32) -> Expr) -> Expr {
        let optional = (self.min..max).rev().fold(Expr::Concat(Vec::new()), |rest, own| {
            let body = Expr::Concat(vec![turn(own), rest]);
            Expr::Repeat(Box::new(Self { body, min: 0, max: Some(1), ..*self }))
        });
        Expr::Concat((0..self.min).map(&turn).chain([optional]).collect())
    }
}
