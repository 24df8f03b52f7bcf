//! The syntax of the `regex` crate, through regex-syntax, with remedies added to its errors.

use regex_syntax::{ast, hir};

use super::balance::balance;
use super::dialects::{self, backreference_error};
use super::marks::{Marks, bytes};
use super::references::{reference_at, unknown_name};
use super::survey::Survey;
use super::tree::{WORK_PER_BYTE, tree};
use super::{Pattern, empty_turns, excerpt, nesting_error, spelled};
use crate::budget::Budget;
use crate::{Error, Literal, Options};

pub(super) fn parse(
    literal: &Literal,
    options: &Options,
    budget: &mut Budget,
) -> Result<Pattern, Error> {
    let (source, unicode) =
        (spelled(literal), options.unicode && matches!(literal, Literal::Text(_)));
    let point_at = |error: Error, span: &ast::Span| error.showing(excerpt(&source, bytes(span)));
    let (mut ast, first_look_around) = marked_tree(&source, options, budget)?;

    let survey = Survey::of(&ast, unicode, options.case_insensitive);
    budget.spend(survey.translation_work)?;
    if let (Some(span), Literal::Bytes(written)) = (&survey.unicode_flag, literal) {
        if !written.is_ascii() {
            let cause = "under the `u` flag, the non-ASCII bytes of this byte string would be read as characters";
            return Err(point_at(
                Error::syntax(cause, "write the pattern as a string, with `bytes = true`"),
                span,
            ));
        }
    }

    balance(&mut ast);
    let hir = hir::translate::TranslatorBuilder::new()
        .case_insensitive(options.case_insensitive)
        .unicode(unicode)
        .utf8(!options.bytes)
        .build()
        .translate(&source, &ast)
        .map_err(|error| point_at(explain_meaning(error.kind()), error.span()))?;
    if first_look_around.is_some() {
        empty_turns::check(&hir, None, &source)?;
    }
    Ok(Pattern {
        source,
        hir,
        groups: survey.groups,
        repeats: survey.repeats,
        unicode_word_boundary: survey.unicode_word_boundary.as_ref().map(bytes),
        nested_word_boundary: survey.nested_word_boundary.as_ref().map(bytes),
        nested_group: survey.nested_group.as_ref().map(bytes),
        first_look_around,
        slots: None,
        is_whole: false,
    })
}

/// The syntax tree, and where its first marked group is.
pub(super) fn marked_tree(
    source: &str,
    options: &Options,
    budget: &mut Budget,
) -> Result<(ast::Ast, Option<usize>), Error> {
    let (mut text, mut marks) = (source.to_owned(), Marks::default());
    let mut ast = loop {
        // A further turn only builds the tree, and on average for half of the text.
        let work = if marks.first().is_none() { WORK_PER_BYTE } else { WORK_PER_BYTE / 4 };
        budget.spend(text.len().saturating_mul(work))?;
        let error = match tree(&text) {
            Ok(ast) => break ast,
            Err(error) if marks.hide(&mut text, &error) => continue,
            Err(error) => error,
        };
        if let Some(reference) = reference_at(source, &error) {
            return Err(unknown_name(source, reference));
        }
        let (before, fault) = source.split_at(error.span().start.offset);
        let explained =
            dialects::explain(before, fault).unwrap_or_else(|| explain_syntax(error.kind()));
        return Err(explained.showing(excerpt(source, bytes(error.span()))));
    };
    if options.possessive || marks.first().is_some() {
        marks.mark(&mut ast, options.possessive, source)?;
    }
    Ok((ast, marks.first()))
}

fn explain_syntax(kind: &ast::ErrorKind) -> Error {
    use ast::ErrorKind as Kind;
    let remedy = match kind {
        Kind::NestLimitExceeded(_) => return nesting_error(),
        Kind::UnsupportedBackreference => return backreference_error(),
        Kind::GroupUnclosed => r"add the `)`, or write `\(` for the character itself",
        Kind::GroupUnopened => r"add the `(`, or write `\)` for the character itself",
        Kind::ClassUnclosed => r"add the `]`, or write `\[` for the character itself",
        Kind::ClassRangeInvalid | Kind::RepetitionCountInvalid => "put the smaller end first",
        Kind::ClassRangeLiteral => r"write `\-` for a hyphen",
        Kind::RepetitionMissing => {
            r"put what repeats before it, or write `\` before it for the character itself"
        }
        Kind::RepetitionCountUnclosed
        | Kind::RepetitionCountDecimalEmpty
        | Kind::DecimalEmpty
        | Kind::DecimalInvalid => {
            r"write `{n}`, `{n,}` or `{n,m}`, or `\{` for the character itself"
        }
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof | Kind::ClassEscapeInvalid => {
            r"remove the `\` for the character itself, or write `\\` for a backslash before it"
        }
        Kind::EscapeHexEmpty | Kind::EscapeHexInvalid | Kind::EscapeHexInvalidDigit => {
            r"write a character's number as `\x7F` or `\x{10FFFF}`, or `\\` for a backslash"
        }
        Kind::GroupNameDuplicate { .. }
        | Kind::GroupNameEmpty
        | Kind::GroupNameInvalid
        | Kind::GroupNameUnexpectedEof => {
            "give each group its own name of letters, digits and `_`, as in `(?<year>...)`"
        }
        Kind::FlagUnrecognized
        | Kind::FlagDanglingNegation
        | Kind::FlagDuplicate { .. }
        | Kind::FlagRepeatedNegation { .. }
        | Kind::FlagUnexpectedEof => {
            "the flags are i, m, s, R, U, u and x, each at most once, as in `(?i)` or `(?s-u:...)`"
        }
        _ => SEE_SYNTAX,
    };
    Error::syntax(kind.to_string(), remedy)
}

fn explain_meaning(kind: &hir::ErrorKind) -> Error {
    use hir::ErrorKind as Kind;
    let remedy = match kind {
        Kind::InvalidUtf8 => {
            "add `bytes = true` to match any bytes, or leave Unicode on for this part"
        }
        Kind::UnicodeNotAllowed => "turn Unicode on for this part with `(?u:...)`",
        Kind::UnicodePropertyNotFound | Kind::UnicodePropertyValueNotFound => {
            r"name a general category, script or property, as in `\p{Lu}`, `\p{Greek}` or `\p{XID_Start}`"
        }
        _ => SEE_SYNTAX,
    };
    Error::syntax(kind.to_string(), remedy)
}

const SEE_SYNTAX: &str =
    "patterns follow the syntax of the `regex` crate: https://docs.rs/regex/#syntax";
