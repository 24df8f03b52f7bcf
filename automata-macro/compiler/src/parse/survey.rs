//! Collects what translation by regex-syntax forgets, and what that translation will cost.

use std::convert::Infallible;

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, Flag, GroupKind, Span};

use super::marks::Mark;
use super::repeats::WrittenRepeat;

/// Copying and merging the ranges of a class such as `\w`.
const WORK_PER_UNICODE_CLASS: usize = 12_000;
/// An age is the union of all earlier ones.
const WORK_PER_AGE: usize = 800_000;
/// Each class within brackets is merged with all that was listed before it.
const WORK_PER_MERGED_RANGE: usize = 64;
/// Case folding visits each character of every range that has a cased one.
const WORK_PER_FOLDED_CHAR: usize = 2;
const ALL_CHARS: usize = char::MAX as usize;
/// About the most that it visits in `\w`, or in any property but `Any`.
const CHARS_PER_NAMED_CLASS: usize = 40_000;

#[derive(Clone, Copy)]
struct Flags {
    unicode: bool,
    case_insensitive: bool,
    in_look_around: bool,
    /// No match passes through a negative one.
    in_negative: bool,
}

pub(super) struct Survey {
    pub(super) groups: Vec<Option<String>>,
    pub(super) repeats: Vec<WrittenRepeat>,
    pub(super) unicode_word_boundary: Option<Span>,
    pub(super) nested_word_boundary: Option<Span>,
    /// The first capture group that a look-around can fill.
    pub(super) nested_group: Option<Span>,
    pub(super) unicode_flag: Option<Span>,
    pub(super) translation_work: usize,
    flags: Flags,
    outer_flags: Vec<Flags>,
    /// How many characters the bracketed class so far may hold.
    class_width: usize,
    /// How many letters and ranges it lists.
    class_ranges: usize,
}

impl Survey {
    pub(super) fn of(ast: &Ast, unicode: bool, case_insensitive: bool) -> Self {
        let survey = Self {
            groups: Vec::new(),
            repeats: Vec::new(),
            unicode_word_boundary: None,
            nested_word_boundary: None,
            nested_group: None,
            unicode_flag: None,
            translation_work: 0,
            flags: Flags { unicode, case_insensitive, in_look_around: false, in_negative: false },
            outer_flags: Vec::new(),
            class_width: 0,
            class_ranges: 0,
        };
        let Ok(survey) = ast::visit(ast, survey);
        survey
    }

    fn add_group(&mut self, name: Option<String>, span: Span) {
        self.groups.push(name);
        if self.flags.in_look_around && !self.flags.in_negative {
            self.nested_group.get_or_insert(span);
        }
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        if let Some(on) = flags.flag_state(Flag::Unicode) {
            self.flags.unicode = on;
            self.unicode_flag = self.unicode_flag.or(on.then_some(flags.span));
        }
        if let Some(on) = flags.flag_state(Flag::CaseInsensitive) {
            self.flags.case_insensitive = on;
        }
    }

    fn charge(&mut self, plain: usize, folded_chars: usize) {
        if self.flags.unicode {
            let folding = if self.flags.case_insensitive {
                folded_chars.min(ALL_CHARS) * WORK_PER_FOLDED_CHAR
            } else {
                0
            };
            self.translation_work = self.translation_work.saturating_add(plain + folding);
        }
    }

    fn widen_class(&mut self, chars: usize, negated: bool) {
        self.class_width =
            if negated { ALL_CHARS } else { (self.class_width + chars).min(ALL_CHARS) };
    }
}

fn plain_name(name: &str) -> String {
    name.to_lowercase().replace([' ', '_', '-'], "")
}

fn work_of(class: &ast::ClassUnicode) -> usize {
    match &class.kind {
        ast::ClassUnicodeKind::NamedValue { name, .. } if plain_name(name).ends_with("age") => {
            WORK_PER_AGE
        }
        _ => WORK_PER_UNICODE_CLASS,
    }
}

fn width_of(class: &ast::ClassUnicode) -> usize {
    let is_any = |name: &str| plain_name(name).ends_with("any");
    match &class.kind {
        ast::ClassUnicodeKind::Named(name)
        | ast::ClassUnicodeKind::NamedValue { value: name, .. }
            if is_any(name) =>
        {
            ALL_CHARS
        }
        _ => CHARS_PER_NAMED_CLASS,
    }
}

impl ast::Visitor for Survey {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Group(group) => {
                self.outer_flags.push(self.flags);
                match (Mark::of_written(group), &group.kind) {
                    (Some(Mark::Around(opener)), _) => {
                        self.flags.in_look_around = true;
                        self.flags.in_negative |= opener.is_negated;
                    }
                    (Some(Mark::Atomic), _) => {}
                    (_, GroupKind::CaptureIndex(_)) => self.add_group(None, group.span),
                    (_, GroupKind::CaptureName { name, .. }) => {
                        self.add_group(Some(name.name.clone()), group.span)
                    }
                    (_, GroupKind::NonCapturing(flags)) => self.set_flags(flags),
                }
            }
            Ast::Repetition(repeat) => self.repeats.extend(WrittenRepeat::of(repeat)),
            Ast::Assertion(assertion) if self.flags.unicode => {
                use AssertionKind::{EndLine, EndText, StartLine, StartText};
                if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                    self.unicode_word_boundary.get_or_insert(assertion.span);
                    if self.flags.in_look_around {
                        self.nested_word_boundary.get_or_insert(assertion.span);
                    }
                }
            }
            Ast::ClassPerl(_) => self.charge(WORK_PER_UNICODE_CLASS, 0),
            Ast::ClassUnicode(class) => self.charge(work_of(class), width_of(class)),
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Group(_) => self.flags = self.outer_flags.pop().unwrap_or(self.flags),
            Ast::ClassBracketed(_) => {
                self.charge(0, self.class_width);
                (self.class_width, self.class_ranges) = (0, 0);
            }
            _ => {}
        }
        Ok(())
    }

    /// A class is folded again at the end of each bracket in it, and at each operator.
    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(_) | ClassSetItem::Range(_) => self.class_ranges += 1,
            _ => self.charge(self.class_ranges * WORK_PER_MERGED_RANGE, 0),
        }
        match item {
            ClassSetItem::Range(range) => {
                self.widen_class(range.end.c as usize - range.start.c as usize, false)
            }
            ClassSetItem::Ascii(class) => self.widen_class(0, class.negated),
            ClassSetItem::Perl(class) => {
                self.charge(WORK_PER_UNICODE_CLASS, 0);
                self.widen_class(CHARS_PER_NAMED_CLASS, class.negated);
            }
            ClassSetItem::Unicode(class) => {
                self.charge(work_of(class), width_of(class));
                self.widen_class(width_of(class), class.is_negated());
            }
            ClassSetItem::Bracketed(class) => {
                self.charge(0, self.class_width);
                self.widen_class(0, class.negated);
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_post(
        &mut self,
        _: &ast::ClassSetBinaryOp,
    ) -> Result<(), Infallible> {
        self.charge(0, self.class_width);
        Ok(())
    }
}
