//! Hands look-around to regex-syntax, which rejects its four openers, as groups with marked numbers.

use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::ast::{Ast, GroupKind, Repetition, RepetitionKind, Span};
use regex_syntax::hir::{Hir, HirKind};

use super::{Excerpt, excerpt};
use crate::Error;

/// The budget runs out long before a pattern has this many real groups.
const FIRST_MARKED: u32 = 1 << 30;

/// One of `(?=`, `(?!`, `(?<=` and `(?<!`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Opener {
    pub(crate) is_behind: bool,
    pub(crate) is_negated: bool,
}

impl Opener {
    /// The opener that a group's number stands for, and its offset, if the number is marked.
    pub(super) fn of_group(number: u32) -> Option<(Self, usize)> {
        let bits = number.checked_sub(FIRST_MARKED)?;
        Some((Self { is_behind: bits & 1 != 0, is_negated: bits & 2 != 0 }, bits as usize / 4))
    }

    fn group(self, offset: usize) -> u32 {
        FIRST_MARKED
            + u32::from(self.is_behind)
            + 2 * u32::from(self.is_negated)
            + 4 * offset as u32
    }

    /// A picture of the opener at an offset of a pattern.
    pub(crate) fn picture(source: &str, offset: usize) -> Excerpt {
        let rest = &source[offset..];
        excerpt(source, offset..offset + rest.find(['=', '!']).map_or(0, |sign| sign + 1))
    }
}

/// Whether a match may be empty. To regex-syntax, a look-around takes the letters of its body.
pub(super) fn may_be_empty(hir: &Hir) -> bool {
    let properties = hir.properties();
    if properties.minimum_len().is_none_or(|length| length == 0) {
        return true;
    }
    match hir.kind() {
        _ if properties.explicit_captures_len() == 0 => false,
        HirKind::Capture(group) if Opener::of_group(group.index).is_some() => true,
        HirKind::Alternation(branches) => branches.iter().any(may_be_empty),
        kind => kind.subs().iter().all(may_be_empty),
    }
}

/// To the `regex` crate, `a*+` repeats `a*`. A pattern with look-around was written for another engine.
fn is_possessive(repeat: &Repetition) -> bool {
    repeat.op.kind == RepetitionKind::OneOrMore && matches!(*repeat.ast, Ast::Repetition(_))
}

/// The openers found so far, by where they are.
#[derive(Default)]
pub(super) struct Openers(BTreeMap<usize, Opener>);

impl Openers {
    /// Overwrites the opener at `span` with that of a plain group of the same length, so that every
    /// span stays right.
    pub(super) fn hide(&mut self, text: &mut String, span: &Span) {
        let Range { start, end } = span.start.offset..span.end.offset;
        let opener = Opener {
            is_behind: text[..end - 1].ends_with('<'),
            is_negated: text[..end].ends_with('!'),
        };
        let plain = if opener.is_behind { "i:" } else { ":" };
        text.replace_range(end - plain.len()..end, plain);
        self.0.insert(start, opener);
    }

    pub(super) fn first(&self) -> Option<usize> {
        self.0.keys().next().copied()
    }

    /// Turns the groups that stand for look-around into marked ones.
    pub(super) fn mark(&self, ast: &mut Ast, is_inside: bool, source: &str) -> Result<(), Error> {
        let each = |parts: &mut [Ast]| {
            parts.iter_mut().try_for_each(|part| self.mark(part, is_inside, source))
        };
        match ast {
            Ast::Concat(concat) => each(&mut concat.asts),
            Ast::Alternation(alternation) => each(&mut alternation.asts),
            Ast::Repetition(repeat) if is_possessive(repeat) => {
                let error = Error::syntax(
                    "possessive repeats are not supported",
                    "remove this `+`; to keep a class from giving letters back, write `[ab]*(?![ab])`",
                );
                Err(error.showing(excerpt(
                    source,
                    repeat.op.span.start.offset..repeat.op.span.end.offset,
                )))
            }
            Ast::Repetition(repeat) => self.mark(&mut repeat.ast, is_inside, source),
            Ast::Group(group) if is_inside && group.is_capturing() => {
                let error = Error::syntax(
                    "a capture group cannot be inside a look-around",
                    "write `(?:...)` for brackets that only group",
                );
                Err(error.showing(excerpt(source, group.span.start.offset..group.span.end.offset)))
            }
            Ast::Group(group) => {
                let opener = self.0.get(&group.span.start.offset);
                if let Some(opener) = opener {
                    group.kind = GroupKind::CaptureIndex(opener.group(group.span.start.offset));
                }
                self.mark(&mut group.ast, is_inside || opener.is_some(), source)
            }
            _ => Ok(()),
        }
    }
}
