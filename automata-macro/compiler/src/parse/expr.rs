//! A parsed pattern, whichever syntax it came from.

use std::rc::Rc;

use super::look_around::Opener;
use crate::id::{SetId, TagId};
use crate::letters::{Guard, LetterSet};

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Letter(SetId),
    /// One non-ASCII class, where the letters are bytes.
    Encoded(Rc<EncodedClass>),
    Check(Guard),
    /// A look-ahead or a look-behind.
    Around(Opener, Box<Expr>),
    Tag(TagId),
    /// With no parts, the empty string.
    Concat(Vec<Expr>),
    /// In order of priority.
    Alternate(Vec<Expr>),
    Repeat(Box<Repeat>),
}

impl Expr {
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

    /// The letters that are written in it. A counted repeat is not multiplied out.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Letter(_) => 1,
            Self::Encoded(class) => class.nodes.len(),
            Self::Check(_) | Self::Tag(_) => 0,
            Self::Concat(parts) | Self::Alternate(parts) => parts.iter().map(Self::size).sum(),
            Self::Repeat(repeat) => repeat.body.size(),
            Self::Around(_, body) => body.size(),
        }
    }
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
