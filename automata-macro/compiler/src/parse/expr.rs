//! A parsed pattern, whichever syntax it came from.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::rc::Rc;

use super::marks::Opener;
use crate::id::{ProbeId, SetId, TagId};
use crate::letters::{Condition, LetterSet};

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Letter(SetId),
    /// One non-ASCII class, where the letters are bytes.
    Encoded(Rc<EncodedClass>),
    Check(Condition),
    Around(Box<LookAround>),
    /// An assertion whose DFA is built.
    Probe(ProbeId),
    Tag(TagId),
    /// With no parts, the empty string.
    Concat(Vec<Expr>),
    /// In order of priority.
    Alternate(Vec<Expr>),
    Repeat(Box<Repeat>),
    /// No pass meets one: it is written out when its pattern is lowered.
    Atomic(Box<AtomicGroup>),
}

impl Expr {
    pub(crate) const EMPTY: Self = Self::Concat(Vec::new());

    pub(crate) fn any_number_of(letters: SetId) -> Self {
        let body = Self::Letter(letters);
        Self::Repeat(Box::new(Repeat {
            body,
            min: 0,
            max: None,
            greedy: true,
            body_may_be_empty: false,
        }))
    }

    /// Appends the parts that follow one another, however they are bracketed.
    pub(crate) fn flatten<'a>(&'a self, parts: &mut Vec<&'a Self>) {
        match self {
            Self::Concat(inner) => inner.iter().for_each(|part| part.flatten(parts)),
            _ => parts.push(self),
        }
    }

    /// What it is made of. The body of a look-around is no part of a match.
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Concat(parts) | Self::Alternate(parts) => parts,
            Self::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            Self::Atomic(group) => std::slice::from_ref(&group.body),
            _ => &[],
        }
    }

    /// Whether `test` holds for it, or for a part at any depth.
    pub(crate) fn any(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// Whether it has a repeat that prefers to stop.
    pub(crate) fn is_lazy(&self) -> bool {
        self.any(|part| matches!(part, Self::Repeat(repeat) if !repeat.greedy && repeat.max != Some(repeat.min)))
    }

    /// A copy in which `replace` has rewritten each of its own parts.
    pub(super) fn try_map_parts<E>(
        &self,
        replace: &mut dyn FnMut(&Self) -> Result<Self, E>,
    ) -> Result<Self, E> {
        Ok(match self {
            Self::Concat(parts) => {
                Self::Concat(parts.iter().map(replace).collect::<Result<_, _>>()?)
            }
            Self::Alternate(branches) => {
                Self::Alternate(branches.iter().map(replace).collect::<Result<_, _>>()?)
            }
            Self::Repeat(repeat) => {
                Self::Repeat(Box::new(Repeat { body: replace(&repeat.body)?, ..**repeat }))
            }
            Self::Atomic(group) => {
                Self::Atomic(Box::new(AtomicGroup { body: replace(&group.body)?, ..**group }))
            }
            _ => self.clone(),
        })
    }

    pub(super) fn map_parts(&self, replace: impl Fn(&Self) -> Self) -> Self {
        let Ok(expr) = self.try_map_parts(&mut |part| Ok::<_, Infallible>(replace(part)));
        expr
    }

    /// A copy in which `replace` has rewritten each assertion.
    pub(crate) fn try_map_assertions<E>(
        &self,
        replace: &mut dyn FnMut(&Self) -> Result<Self, E>,
    ) -> Result<Self, E> {
        match self {
            Self::Check(_) | Self::Around(_) | Self::Probe(_) => replace(self),
            _ => self.try_map_parts(&mut |part| part.try_map_assertions(replace)),
        }
    }

    pub(crate) fn map_assertions(&self, replace: impl Fn(&Self) -> Self) -> Self {
        let Ok(expr) = self.try_map_assertions(&mut |one| Ok::<_, Infallible>(replace(one)));
        expr
    }

    pub(super) fn untagged(&self) -> Self {
        let mut parts = Vec::new();
        self.flatten(&mut parts);
        parts.retain(|part| !matches!(part, Self::Tag(_)));
        Self::Concat(parts.into_iter().map(|part| part.map_parts(Self::untagged)).collect())
    }

    /// The tags that every path passes exactly once. An atomic group may have been written out with copies of one.
    pub(crate) fn certain_tags(&self) -> BTreeSet<TagId> {
        let tag_of = |part: &Self| if let Self::Tag(tag) = part { Some(*tag) } else { None };
        let (mut pending, mut seen) = (Vec::new(), BTreeSet::new());
        self.flatten(&mut pending);
        let mut certain = BTreeSet::from_iter(pending.iter().copied().filter_map(tag_of));
        while let Some(part) = pending.pop() {
            if let Some(copy) = tag_of(part).filter(|&tag| !seen.insert(tag)) {
                certain.remove(&copy);
            }
            pending.extend(part.parts());
        }
        certain
    }

    /// A copy in which only some assertions are left, so that it matches more.
    pub(crate) fn keeping_assertions(&self, is_kept: fn(&Self) -> bool) -> Self {
        self.map_assertions(|one| if is_kept(one) { one.clone() } else { Self::EMPTY })
    }

    /// Of its longest match, if there is a bound.
    pub(crate) fn most_letters(&self) -> Option<usize> {
        let mut parts = self.parts().iter().map(Self::most_letters);
        match self {
            Self::Letter(_) => Some(1),
            Self::Encoded(_) => Some(char::MAX.len_utf8()),
            Self::Repeat(repeat) => repeat.body.most_letters()?.checked_mul(repeat.max? as usize),
            Self::Alternate(_) => parts.try_fold(0, |most, part| Some(part?.max(most))),
            _ => parts.try_fold(0_usize, |sum, part| sum.checked_add(part?)),
        }
    }

    /// The letters that are written in it. A counted repeat is not multiplied out.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Letter(_) => 1,
            Self::Encoded(class) => class.nodes.len(),
            _ => self.parts().iter().map(Self::size).sum(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LookAround {
    pub(crate) opener: Opener,
    /// Where the opener is in the pattern.
    pub(crate) offset: usize,
    pub(crate) body: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct AtomicGroup {
    /// Where its opener is in the pattern, or the `+` of a possessive repeat.
    pub(crate) offset: usize,
    pub(crate) body: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Repeat {
    pub(crate) body: Expr,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) greedy: bool,
    pub(crate) body_may_be_empty: bool,
}

/// The UTF-8 spellings of a class, as an acyclic automaton over bytes.
#[derive(Debug)]
pub(crate) struct EncodedClass {
    pub(crate) chars: LetterSet,
    /// The last node is the first to be read. A move leads to an earlier node or, with `None`, out.
    pub(crate) nodes: Vec<Vec<(SetId, Option<usize>)>>,
}
