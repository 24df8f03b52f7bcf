//! The operations of a language expression.

use crate::{Letter, Literal, Machine, TermId};

/// A language, given outright or made from earlier terms.
///
/// Each operand is a set of whole strings: its assertions see its own start and end as those of the
/// input. An operand of `Concat`, `Star` or `Contains` may have no look-around, which could not see its
/// neighbours there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Term {
    /// The strings that a pattern matches from start to end.
    Pattern(Literal),
    /// The strings that an automaton accepts.
    Nfa(Machine),
    /// The strings in any operand.
    Union(Vec<TermId>),
    /// The strings in every operand.
    Intersection(Vec<TermId>),
    /// The strings in the first operand and not in the second.
    Difference(TermId, TermId),
    /// The strings in exactly one operand.
    SymmetricDifference(TermId, TermId),
    /// The strings over the alphabet that are not in the operand.
    Complement(TermId),
    /// The strings in at least this many operands.
    AtLeast(usize, Vec<TermId>),
    /// A string from each operand, in order.
    Concat(Vec<TermId>),
    /// Any number of the operand's strings, none included.
    Star(TermId),
    /// The operand's strings, with their letters in reverse order.
    Reverse(TermId),
    /// Every start of a string of the operand.
    Prefixes(TermId),
    /// Every end of a string of the operand.
    Suffixes(TermId),
    /// The strings that have one of the operand's inside them.
    Contains(TermId),
    /// The strings in which a search for the operand, a `Pattern`, finds a match. Its assertions see the
    /// whole string.
    HasMatch(TermId),
    /// The operand's strings with each listed letter replaced. Other letters stay.
    Image(TermId, Vec<(Letter, Literal)>),
    /// The strings that the same replacement turns into strings of the operand.
    Preimage(TermId, Vec<(Letter, Literal)>),
}

impl Term {
    /// For a Boolean operation, whether a string is in it, given the indices of the operands that it is in.
    pub(crate) fn holds(&self, operands: &[u32]) -> Option<bool> {
        Some(match self {
            Self::Union(_) => !operands.is_empty(),
            Self::Intersection(all) => operands.len() == all.len(),
            Self::AtLeast(count, _) => operands.len() >= *count,
            Self::Difference(..) => operands == [0],
            Self::SymmetricDifference(..) => operands.len() == 1,
            Self::Complement(_) => operands.is_empty(),
            _ => return None,
        })
    }

    pub(crate) fn is_boolean(&self) -> bool {
        self.holds(&[]).is_some()
    }

    pub(crate) fn operands(&self) -> Vec<TermId> {
        match self {
            Self::Pattern(_) | Self::Nfa(_) => Vec::new(),
            Self::Union(all)
            | Self::Intersection(all)
            | Self::AtLeast(_, all)
            | Self::Concat(all) => all.clone(),
            Self::Difference(a, b) | Self::SymmetricDifference(a, b) => vec![*a, *b],
            Self::Complement(a)
            | Self::Star(a)
            | Self::Reverse(a)
            | Self::Prefixes(a)
            | Self::Suffixes(a)
            | Self::Contains(a)
            | Self::HasMatch(a)
            | Self::Image(a, _)
            | Self::Preimage(a, _) => vec![*a],
        }
    }
}
