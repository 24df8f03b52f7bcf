//! Hands look-around and atomic groups to regex-syntax, which rejects their openers, as groups with marked numbers.

use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ErrorKind, Group, GroupKind, Repetition, RepetitionKind};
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
    /// A picture of what opens a marked group at an offset of a pattern, or of the `+` that stands for one.
    pub(crate) fn picture(source: &str, offset: usize) -> Excerpt {
        let sign = source[offset..].find(['=', '!', '>', '+']);
        excerpt(source, offset..offset + sign.map_or(0, |sign| sign + 1))
    }
}

/// What a group is that regex-syntax does not know.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Around(Opener),
    Atomic,
}

impl Mark {
    /// The mark that a group's number stands for, and its offset.
    pub(super) fn of_group(number: u32) -> Option<(Self, usize)> {
        let bits = number.checked_sub(FIRST_MARKED)?;
        let opener = Opener { is_behind: bits & 1 != 0, is_negated: bits & 2 != 0 };
        Some((if bits & 4 == 0 { Self::Around(opener) } else { Self::Atomic }, bits as usize / 8))
    }

    pub(super) fn of(hir: &Hir) -> Option<Self> {
        let HirKind::Capture(group) = hir.kind() else { return None };
        Some(Self::of_group(group.index)?.0)
    }

    pub(super) fn of_written(group: &Group) -> Option<Self> {
        Some(Self::of_group(group.capture_index()?)?.0)
    }

    fn group(self, offset: usize) -> GroupKind {
        let bits = match self {
            Self::Around(opener) => u32::from(opener.is_behind) + 2 * u32::from(opener.is_negated),
            Self::Atomic => 4,
        };
        GroupKind::CaptureIndex(FIRST_MARKED + bits + 8 * offset as u32)
    }
}

/// What a match is made of. The body of a look-around is no part.
pub(super) fn parts(hir: &Hir) -> &[Hir] {
    if let Some(Mark::Around(_)) = Mark::of(hir) { &[] } else { hir.kind().subs() }
}

/// Whether a match may be empty. To regex-syntax, a look-around takes the letters of its body.
pub(super) fn may_be_empty(hir: &Hir) -> bool {
    let properties = hir.properties();
    if properties.minimum_len().is_none_or(|length| length == 0) {
        return true;
    }
    match hir.kind() {
        _ if properties.explicit_captures_len() == 0 => false,
        HirKind::Alternation(branches) => branches.iter().any(may_be_empty),
        _ => parts(hir).iter().all(may_be_empty),
    }
}

/// To the `regex` crate, `a*+` repeats `a*`. To most other engines it is possessive.
pub(super) fn looks_possessive(repeat: &Repetition) -> bool {
    repeat.op.kind == RepetitionKind::OneOrMore && matches!(*repeat.ast, Ast::Repetition(_))
}

pub(super) fn bytes(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The marked groups found so far, by where they are.
#[derive(Default)]
pub(super) struct Marks(BTreeMap<usize, Mark>);

impl Marks {
    /// If an error is about an opener, overwrites it with that of a plain group of the same length, so that every
    /// span stays right.
    pub(super) fn hide(&mut self, text: &mut String, error: &ast::Error) -> bool {
        let Range { start, end } = bytes(error.span());
        let (start, mark, plain) = match error.kind() {
            ErrorKind::UnsupportedLookAround => {
                let is_behind = text[..end - 1].ends_with('<');
                let opener = Opener { is_behind, is_negated: text[..end].ends_with('!') };
                (start, Mark::Around(opener), if is_behind { "i:" } else { ":" })
            }
            ErrorKind::FlagUnrecognized if text[..end].ends_with("(?>") => {
                (end - 3, Mark::Atomic, ":")
            }
            _ => return false,
        };
        text.replace_range(end - plain.len()..end, plain);
        self.0.insert(start, mark);
        true
    }

    pub(super) fn first(&self) -> Option<usize> {
        self.0.keys().next().copied()
    }

    /// Gives the groups that were hidden their marks, and puts each possessive repeat into an atomic group.
    pub(super) fn mark(
        &mut self,
        ast: &mut Ast,
        possessive: bool,
        source: &str,
    ) -> Result<(), Error> {
        let mut each = |parts: &mut [Ast]| {
            parts.iter_mut().try_for_each(|part| self.mark(part, possessive, source))
        };
        match ast {
            Ast::Concat(concat) => each(&mut concat.asts),
            Ast::Alternation(alternation) => each(&mut alternation.asts),
            Ast::Repetition(repeat) if looks_possessive(repeat) => {
                let (span, sign) = (repeat.span, bytes(&repeat.op.span));
                if let Some(refusal) = refusal(repeat, possessive) {
                    return Err(refusal.showing(excerpt(source, sign)));
                }
                let mut inner = std::mem::replace(&mut repeat.ast, Box::new(Ast::empty(span)));
                self.mark(&mut inner, possessive, source)?;
                *ast = Ast::group(Group { span, kind: Mark::Atomic.group(sign.start), ast: inner });
                self.0.insert(sign.start, Mark::Atomic);
                Ok(())
            }
            Ast::Repetition(repeat) => self.mark(&mut repeat.ast, possessive, source),
            Ast::Group(group) => {
                if let Some(mark) = self.0.get(&group.span.start.offset) {
                    group.kind = mark.group(group.span.start.offset);
                }
                self.mark(&mut group.ast, possessive, source)
            }
            _ => Ok(()),
        }
    }
}

/// A pattern with a marked group was written for another engine than the `regex` crate.
fn refusal(repeat: &Repetition, possessive: bool) -> Option<Error> {
    match (possessive, repeat.greedy) {
        (true, true) => None,
        (true, false) => Some(Error::syntax(
            "a possessive repeat cannot be lazy",
            "remove the `?`; or to make the repeat optional, put `(?:...)` around it",
        )),
        (false, _) => Some(Error::syntax(
            "possessive repeats need an option, since the `regex` crate reads this `+` as a repeat of the repeat",
            "set `possessive = true`",
        )),
    }
}
