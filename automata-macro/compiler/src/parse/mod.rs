//! From the text of a pattern to an [`Expr`].

mod atomic;
mod balance;
mod dialects;
mod doubts;
mod empty_turns;
mod escape;
mod excerpt;
mod expr;
mod groups;
mod lower;
mod marks;
mod neighbours;
mod outward;
mod references;
mod regex;
mod repeats;
mod slots;
mod survey;
mod textbook;
mod tree;

use std::ops::Range;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

pub(crate) use self::doubts::{Doubt, doubts};
pub(crate) use self::escape::{as_pattern, spelled};
pub(crate) use self::excerpt::{Excerpt, excerpt};
pub(crate) use self::expr::{AtomicGroup, EncodedClass, Expr, LookAround, Repeat};
pub(crate) use self::lower::Lowering;
pub(crate) use self::marks::Opener;
pub(crate) use self::outward::Sides;
pub(crate) use self::references::references;
pub(crate) use self::repeats::{Suspicion, WrittenRepeat};
pub(crate) use self::slots::{Occurrence, Slots};
#[cfg(feature = "inspect")]
pub(crate) use self::textbook::is_textbook_symbol;
use crate::budget::Budget;
use crate::letters::{LetterSet, Unit};
use crate::{Error, Literal, Options, Place, Syntax};

/// How deep groups and repeats may nest. It bounds every recursion over a pattern.
pub(crate) const MAX_NESTING: u32 = 250;

/// A well-formed pattern, before its letters are chosen.
pub(crate) struct Pattern {
    pub(crate) source: String,
    pub(crate) hir: Hir,
    /// The name, if any, of each capture group.
    pub(crate) groups: Vec<Option<String>>,
    pub(crate) repeats: Vec<WrittenRepeat>,
    unicode_word_boundary: Option<Range<usize>>,
    /// The first of those that is inside a look-around.
    nested_word_boundary: Option<Range<usize>>,
    /// The first capture group that a look-around would fill.
    nested_group: Option<Range<usize>>,
    /// An atomic group counts as one, since it may look ahead.
    first_look_around: Option<usize>,
    /// For an arm of `regex_match!`, where each group that is written is kept.
    slots: Option<Vec<Slots>>,
    /// It is to match the whole haystack, as if it stood between `\A` and `\z`.
    pub(crate) is_whole: bool,
}

impl Pattern {
    pub(crate) fn parse(
        literal: &Literal,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        literal.check_unit(Unit::of(options))?;
        match options.syntax {
            Syntax::Regex => regex::parse(literal, options, budget),
            Syntax::Textbook => textbook::parse(literal, options, budget),
        }
    }

    /// This pattern in the place of another, of which it is a variation.
    pub(crate) fn standing_for(self, other: &Self) -> Self {
        let Self { groups, slots, is_whole, .. } = other;
        Self { groups: groups.clone(), slots: slots.clone(), is_whole: *is_whole, ..self }
    }

    pub(crate) fn lower(
        &self,
        lowering: &mut Lowering,
        budget: &mut Budget,
    ) -> Result<Expr, Error> {
        let mut expr = lowering.lower(&self.hir, budget)?;
        if let Some(slots) = &self.slots {
            expr = expr.retagged(slots, 0);
        }
        let expr = lowering.without_atomic_groups(expr, budget)?;
        Ok(match self.is_whole {
            true => {
                Expr::Concat(vec![lowering.check(Look::Start), expr, lowering.check(Look::End)])
            }
            false => expr,
        })
    }

    /// A picture of the first look-around, if there is one.
    pub(crate) fn look_around(&self) -> Option<Excerpt> {
        self.first_look_around.map(|offset| Opener::picture(&self.source, offset))
    }

    /// Whether it may have an empty match with text around it.
    pub(crate) fn may_be_empty(&self) -> bool {
        !self.is_whole && marks::may_be_empty(&self.hir)
    }

    /// Parses the pattern of a search.
    pub(crate) fn for_search(literal: &Literal, options: &Options) -> Result<Self, Error> {
        Budget::reading(options, |budget| Self::parse(literal, options, budget))
    }

    /// Refuses a pattern that no DFA can match: one with a Unicode word boundary in bytes.
    pub(crate) fn check_for_dfa(&self, options: &Options) -> Result<(), Error> {
        self.refuse_in_bytes(&self.unicode_word_boundary, options)
    }

    /// Refuses what the DFA of a look-around cannot hold if it reads bytes. It has one even where the PikeVM runs the rest.
    pub(crate) fn check_look_around(&self, options: &Options) -> Result<(), Error> {
        self.refuse_in_bytes(&self.nested_word_boundary, options)
    }

    /// Refuses a pattern whose groups cannot all be found.
    pub(crate) fn check_groups(&self) -> Result<(), Error> {
        let Some(group) = self.nested_group.clone() else { return Ok(()) };
        let cause = "a capture group cannot be inside a look-around, unless that is negative";
        let remedy =
            "write `(?:...)` for brackets that only group, which renumbers the later groups";
        Err(Error::syntax(cause, remedy).showing(excerpt(&self.source, group)))
    }

    fn refuse_in_bytes(
        &self,
        boundary: &Option<Range<usize>>,
        options: &Options,
    ) -> Result<(), Error> {
        let (Some(boundary), true) = (boundary, options.bytes) else {
            return Ok(());
        };
        let cause = "a DFA needs characters for a Unicode word boundary, and with `bytes` the letters are bytes";
        let remedy =
            r"write `(?-u:\b)` for the ASCII boundary, set `unicode = false`, or drop `bytes`";
        Err(Error::syntax(cause, remedy).showing(excerpt(&self.source, boundary.clone())))
    }
}

/// Reads the `alphabet` option, which is a class in regex syntax whatever the patterns use.
pub(crate) fn alphabet_letters(options: &Options, budget: &mut Budget) -> Result<LetterSet, Error> {
    let unit = Unit::of(options);
    let Some(class) = &options.alphabet else { return Ok(LetterSet::all(unit)) };
    let options = Options { unicode: options.unicode && unit == Unit::Char, ..options.clone() };
    let letters = regex::parse(&class.as_str().into(), &options, budget).and_then(|pattern| {
        let letters = match pattern.hir.kind() {
            HirKind::Class(class) => Some(class_letters(class)).filter(|letters| {
                unit == Unit::Char || letters.is_ascii() || matches!(class, Class::Bytes(_))
            }),
            HirKind::Literal(literal) => match unit.decode(&literal.0).as_deref() {
                Some(&[letter]) => Some(LetterSet::single(letter)),
                _ => None,
            },
            _ => None,
        };
        letters.ok_or_else(|| {
            Error::usage(
                "the alphabet is not a class of single letters",
                "write one class, as in `alphabet = \"[01]\"`",
            )
        })
    });
    letters.map_err(|error| error.at(Place::Option("alphabet")))
}

/// The letters of `\w`.
pub(crate) fn word_letters(unicode: bool) -> LetterSet {
    match regex_syntax::ParserBuilder::new()
        .unicode(unicode)
        .build()
        .parse(r"\w")
        .map(Hir::into_kind)
    {
        Ok(HirKind::Class(class)) => class_letters(&class),
        other => unreachable!("\\w parsed as {other:?}"),
    }
}

/// The letters of a class such as `\p{Greek}`, if it is one.
#[cfg(feature = "inspect")]
pub(crate) fn named_letters(name: &str) -> Option<LetterSet> {
    match regex_syntax::ParserBuilder::new().utf8(false).build().parse(name).ok()?.kind() {
        HirKind::Class(class) => Some(class_letters(class)),
        _ => None,
    }
}

/// What follows each `\p` and `\P` of a pattern, as in `L` or `{Greek}`. It may find too many.
#[cfg(feature = "inspect")]
pub(crate) fn properties(pattern: &str) -> impl Iterator<Item = &str> {
    pattern.split('\\').skip(1).filter_map(|escape| {
        let rest = escape.strip_prefix(['p', 'P'])?;
        let name = rest.get(..=if rest.starts_with('{') { rest.find('}')? } else { 0 })?;
        name.bytes().all(|byte| byte.is_ascii_graphic()).then_some(name)
    })
}

/// The letters from `first` to `last`, with their other cases if the options ask for them.
pub(crate) fn cased_letters(first: char, last: char, options: &Options) -> LetterSet {
    class_letters(&Class::Unicode(cased_class(first, last, options)))
}

fn cased_class(first: char, last: char, options: &Options) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
    if options.case_insensitive {
        let scope = ClassUnicode::new([ClassUnicodeRange::new(
            '\0',
            if options.unicode { char::MAX } else { '\x7F' },
        )]);
        let mut folded = class.clone();
        folded.intersect(&scope);
        folded.case_fold_simple();
        folded.intersect(&scope);
        class.union(&folded);
    }
    class
}

fn class_letters(class: &Class) -> LetterSet {
    match class {
        Class::Unicode(class) => {
            LetterSet::new(class.iter().map(|r| r.start() as u32..r.end() as u32 + 1))
        }
        Class::Bytes(class) => {
            LetterSet::new(class.iter().map(|r| r.start() as u32..r.end() as u32 + 1))
        }
    }
}

fn nesting_error() -> Error {
    Error::limit(
        MAX_NESTING as usize,
        format!("the pattern nests more than {MAX_NESTING} levels deep"),
        "remove brackets, or name the parts with `let` and join them with `concat`",
    )
}
