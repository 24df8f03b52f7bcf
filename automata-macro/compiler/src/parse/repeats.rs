//! The repeats of a pattern as they were written, since one is to blame when an automaton explodes.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange, Span};

/// Fewer turns cannot multiply the states by much.
const LARGE_COUNT: u32 = 4;

/// How likely a repeat is to multiply the states, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Suspicion {
    Slight,
    /// A loop over nearly every letter, such as `.*`.
    WideLoop,
    Count(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct WrittenRepeat {
    pub(crate) suspicion: Suspicion,
    /// In bytes of the pattern.
    pub(crate) whole: Range<usize>,
    pub(crate) operator: Range<usize>,
}

impl WrittenRepeat {
    pub(super) fn of(repeat: &ast::Repetition) -> Option<Self> {
        use RepetitionRange::{AtLeast, Bounded, Exactly};
        let suspicion = match repeat.op.kind {
            RepetitionKind::ZeroOrOne => return None,
            RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count))
                if count >= LARGE_COUNT =>
            {
                Suspicion::Count(count)
            }
            RepetitionKind::Range(Exactly(_) | Bounded(..)) => Suspicion::Slight,
            _ if is_wide(&repeat.ast) => Suspicion::WideLoop,
            _ => Suspicion::Slight,
        };
        let bytes = |span: Span| span.start.offset..span.end.offset;
        Some(Self { suspicion, whole: bytes(repeat.span), operator: bytes(repeat.op.span) })
    }
}

fn is_wide(ast: &Ast) -> bool {
    match ast {
        Ast::Dot(_) => true,
        Ast::ClassBracketed(class) => class.negated,
        Ast::ClassPerl(class) => class.negated,
        Ast::Group(group) => is_wide(&group.ast),
        _ => false,
    }
}
