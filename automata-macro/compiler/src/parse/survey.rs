//! Collects what translation by regex-syntax forgets, and what that translation will cost.

use std::convert::Infallible;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSetItem, Flag, GroupKind, RepetitionKind, RepetitionRange, Span,
};

/// Copying and merging the ranges of a class such as `\w`.
const WORK_PER_UNICODE_CLASS: usize = 12_000;
/// Case folding visits every character of a range, and `\p{Any}` or `[\s\S]` is the worst case.
const WORK_PER_FOLDED_CLASS: usize = 2_000_000;

#[derive(Clone, Copy)]
struct Flags {
    unicode: bool,
    case_insensitive: bool,
}

pub(super) struct Survey {
    pub(super) groups: Vec<Option<String>>,
    pub(super) largest_repeat: Option<(u32, Span)>,
    pub(super) unicode_word_boundary: Option<Span>,
    pub(super) unicode_flag: Option<Span>,
    pub(super) translation_work: usize,
    flags: Flags,
    outer_flags: Vec<Flags>,
}

impl Survey {
    pub(super) fn of(ast: &Ast, unicode: bool, case_insensitive: bool) -> Self {
        let survey = Self {
            groups: Vec::new(),
            largest_repeat: None,
            unicode_word_boundary: None,
            unicode_flag: None,
            translation_work: 0,
            flags: Flags { unicode, case_insensitive },
            outer_flags: Vec::new(),
        };
        let Ok(survey) = ast::visit(ast, survey);
        survey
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

    fn charge(&mut self, plain: usize, folded: usize) {
        if self.flags.unicode {
            let work = if self.flags.case_insensitive { plain + folded } else { plain };
            self.translation_work = self.translation_work.saturating_add(work);
        }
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
                match &group.kind {
                    GroupKind::CaptureIndex(_) => self.groups.push(None),
                    GroupKind::CaptureName { name, .. } => {
                        self.groups.push(Some(name.name.clone()))
                    }
                    GroupKind::NonCapturing(flags) => self.set_flags(flags),
                }
            }
            Ast::Repetition(repeat) => {
                use RepetitionRange::{AtLeast, Bounded, Exactly};
                if let RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count)) =
                    repeat.op.kind
                {
                    if self.largest_repeat.is_none_or(|(largest, _)| count >= largest) {
                        self.largest_repeat = Some((count, repeat.span));
                    }
                }
            }
            Ast::Assertion(assertion) if self.flags.unicode => {
                use AssertionKind::{EndLine, EndText, StartLine, StartText};
                if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                    self.unicode_word_boundary.get_or_insert(assertion.span);
                }
            }
            Ast::ClassPerl(_) => self.charge(WORK_PER_UNICODE_CLASS, 0),
            Ast::ClassUnicode(_) => self.charge(WORK_PER_UNICODE_CLASS, WORK_PER_FOLDED_CLASS),
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(_) = ast {
            self.flags = self.outer_flags.pop().unwrap_or(self.flags);
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Range(range) => {
                self.charge(0, (range.end.c as usize - range.start.c as usize) * 2)
            }
            ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => {
                self.charge(WORK_PER_UNICODE_CLASS, WORK_PER_FOLDED_CLASS)
            }
            ClassSetItem::Bracketed(class) if class.negated => {
                self.charge(0, WORK_PER_FOLDED_CLASS)
            }
            ClassSetItem::Ascii(class) if class.negated => self.charge(0, WORK_PER_FOLDED_CLASS),
            _ => {}
        }
        Ok(())
    }
}
