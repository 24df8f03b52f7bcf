//! Finds what is well formed in a pattern, and unlikely to be what its author meant.
//!
//! It reads only the syntax tree, which takes little time beside the classes.

use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSet, ClassSetItem, Flag, GroupKind};

use super::marks::{Mark, bytes, looks_possessive};
use super::regex::marked_tree;
use super::{Excerpt, excerpt, spelled};
use crate::budget::Budget;
use crate::{Literal, Options, Syntax};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// A `^` after text, which cannot hold there.
    LateStart,
    /// A `$` before text.
    EarlyEnd,
    /// The `+` of `a*+`, without the option.
    RepeatedRepeat,
    /// A `(?&name)` that is read as letters of a class.
    NameInClass,
    /// An escape such as `\xB5` that is a character, where the input is bytes.
    WideEscape,
    /// It is harmless where groups are kept.
    NamedGroup,
}

/// The first place of each doubt. A pattern that is malformed has none.
pub(crate) fn doubts(literal: &Literal, options: &Options) -> Vec<(Doubt, Excerpt)> {
    let source = &spelled(literal);
    let tree = |budget: &mut Budget| marked_tree(source, options, budget);
    let Some(Ok((ast, _))) =
        (options.syntax == Syntax::Regex).then(|| Budget::reading(options, tree))
    else {
        return Vec::new();
    };
    let unicode = options.unicode && matches!(literal, Literal::Text(_));
    let flags = Flags { unicode, multi_line: false };
    let mut finder = Finder { source, in_bytes: options.bytes, flags, found: Vec::new() };
    finder.visit(&ast);
    finder.found.sort_by_key(|(doubt, place)| (*doubt, place.start));
    finder.found.dedup_by_key(|(doubt, _)| *doubt);
    finder.found.into_iter().map(|(doubt, place)| (doubt, excerpt(source, place))).collect()
}

#[derive(Clone, Copy)]
struct Flags {
    unicode: bool,
    multi_line: bool,
}

/// What holds of every match of a part.
#[derive(Default)]
struct Certain {
    reads: bool,
    /// An anchor that it passes, of each end of the input.
    start: Option<Range<usize>>,
    end: Option<Range<usize>>,
}

struct Finder<'a> {
    source: &'a str,
    in_bytes: bool,
    flags: Flags,
    found: Vec<(Doubt, Range<usize>)>,
}

impl Finder<'_> {
    fn note(&mut self, doubt: Doubt, place: Option<Range<usize>>) {
        self.found.extend(place.map(|place| (doubt, place)));
    }

    fn visit(&mut self, ast: &Ast) -> Certain {
        let nothing = Certain::default();
        match ast {
            Ast::Empty(_) => return nothing,
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                return nothing;
            }
            Ast::Assertion(assertion) => {
                let here = Some(bytes(&assertion.span));
                return match (&assertion.kind, self.flags.multi_line) {
                    (AssertionKind::StartText, _) | (AssertionKind::StartLine, false) => {
                        Certain { start: here, ..nothing }
                    }
                    (AssertionKind::EndText, _) | (AssertionKind::EndLine, false) => {
                        Certain { end: here, ..nothing }
                    }
                    _ => nothing,
                };
            }
            Ast::Repetition(repeat) => {
                let sign = looks_possessive(repeat).then(|| bytes(&repeat.op.span));
                self.note(Doubt::RepeatedRepeat, sign);
                let body = self.visit(&repeat.ast);
                return if is_required(repeat) { body } else { nothing };
            }
            Ast::Group(group) => return self.group(group),
            Ast::Concat(concat) => return self.concat(&concat.asts),
            Ast::Alternation(alternation) => {
                let both = |one: Certain, other: Certain| Certain {
                    reads: one.reads && other.reads,
                    start: other.start.and(one.start),
                    end: other.end.and(one.end),
                };
                let branches = alternation.asts.iter().map(|branch| self.visit(branch));
                return branches.reduce(both).unwrap_or(nothing);
            }
            Ast::Literal(literal) => self.literal(literal),
            Ast::ClassBracketed(class) => {
                self.note(Doubt::NameInClass, reference_in(self.source, bytes(&class.span)));
                self.class(&class.kind);
            }
            Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) => {}
        }
        Certain { reads: true, ..nothing }
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        let Flags { unicode, multi_line } = &mut self.flags;
        *unicode = flags.flag_state(Flag::Unicode).unwrap_or(*unicode);
        *multi_line = flags.flag_state(Flag::MultiLine).unwrap_or(*multi_line);
    }

    fn group(&mut self, group: &ast::Group) -> Certain {
        let outer = self.flags;
        match &group.kind {
            GroupKind::NonCapturing(flags) => self.set_flags(flags),
            GroupKind::CaptureName { name, .. } => {
                self.note(Doubt::NamedGroup, Some(bytes(&name.span)))
            }
            GroupKind::CaptureIndex(_) => {}
        }
        let body = self.visit(&group.ast);
        self.flags = outer;
        if let Some(Mark::Around(_)) = Mark::of_written(group) { Certain::default() } else { body }
    }

    fn concat(&mut self, parts: &[Ast]) -> Certain {
        let mut all = Certain::default();
        for (index, part) in parts.iter().enumerate() {
            if let Ast::Assertion(anchor) = part {
                let is_plain = |other: Option<&Ast>, is_last| {
                    other.is_some_and(|other| has_no_line_break_at(other, is_last))
                };
                let here = || Some(bytes(&anchor.span));
                match anchor.kind {
                    AssertionKind::StartLine if is_plain(parts[..index].last(), true) => {
                        self.note(Doubt::LateStart, here())
                    }
                    AssertionKind::EndLine if is_plain(parts.get(index + 1), false) => {
                        self.note(Doubt::EarlyEnd, here())
                    }
                    _ => {}
                }
            }
            let Certain { reads, start, end } = self.visit(part);
            self.note(Doubt::LateStart, start.clone().filter(|_| all.reads));
            self.note(Doubt::EarlyEnd, all.end.clone().filter(|_| reads));
            all = Certain {
                reads: all.reads || reads,
                start: all.start.or(start),
                end: all.end.or(end),
            };
        }
        all
    }

    fn literal(&mut self, literal: &ast::Literal) {
        let is_wide = literal.byte().is_some_and(|byte| !byte.is_ascii()) && self.flags.unicode;
        self.note(Doubt::WideEscape, (is_wide && self.in_bytes).then(|| bytes(&literal.span)));
    }

    fn class(&mut self, class: &ClassSet) {
        match class {
            ClassSet::Item(item) => self.class_item(item),
            ClassSet::BinaryOp(both) => {
                [&both.lhs, &both.rhs].into_iter().for_each(|one| self.class(one))
            }
        }
    }

    fn class_item(&mut self, item: &ClassSetItem) {
        match item {
            ClassSetItem::Literal(literal) => self.literal(literal),
            // A range that goes on past the bytes is one of characters.
            ClassSetItem::Range(range) => self.literal(&range.end),
            ClassSetItem::Bracketed(inner) => self.class(&inner.kind),
            ClassSetItem::Union(union) => union.items.iter().for_each(|item| self.class_item(item)),
            _ => {}
        }
    }
}

fn is_required(repeat: &ast::Repetition) -> bool {
    use ast::RepetitionKind::{OneOrMore, Range};
    use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
    matches!(repeat.op.kind, OneOrMore | Range(Exactly(1..) | AtLeast(1..) | Bounded(1.., _)))
}

/// Whether every match plainly begins, or ends, with a letter that is no line break.
fn has_no_line_break_at(ast: &Ast, is_last: bool) -> bool {
    let holds = |part: &Ast| has_no_line_break_at(part, is_last);
    match ast {
        Ast::Literal(literal) => !matches!(literal.c, '\n' | '\r'),
        Ast::ClassPerl(class) => (class.kind == ast::ClassPerlKind::Space) == class.negated,
        Ast::Repetition(repeat) => is_required(repeat) && holds(&repeat.ast),
        Ast::Group(group) => Mark::of_written(group).is_none() && holds(&group.ast),
        Ast::Alternation(alternation) => alternation.asts.iter().all(holds),
        Ast::Concat(concat) => {
            if is_last { concat.asts.last() } else { concat.asts.first() }.is_some_and(holds)
        }
        _ => false,
    }
}

fn reference_in(source: &str, class: Range<usize>) -> Option<Range<usize>> {
    source[class.clone()].match_indices("(?&").find_map(|(start, opener)| {
        let name = &source[class.start + start + opener.len()..class.end];
        let after = name.trim_start_matches(|c: char| c == '_' || c.is_alphanumeric());
        (after.starts_with(')') && after != name)
            .then(|| class.start + start..class.end - after.len() + 1)
    })
}
