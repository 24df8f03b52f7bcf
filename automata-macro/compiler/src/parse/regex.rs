//! The syntax of the `regex` crate, through regex-syntax, with remedies added to its errors.

use regex_syntax::{ast, hir};

use super::balance::balance;
use super::look_around::Openers;
use super::references::{reference_at, unknown_name};
use super::survey::Survey;
use super::tree::{WORK_PER_BYTE, tree};
use super::{Pattern, excerpt, nesting_error, spelled};
use crate::budget::Budget;
use crate::{Error, Literal, Options};

pub(super) fn parse(
    literal: &Literal,
    options: &Options,
    budget: &mut Budget,
) -> Result<Pattern, Error> {
    let (source, unicode) =
        (spelled(literal), options.unicode && matches!(literal, Literal::Text(_)));
    let point_at = |error: Error, span: &ast::Span| {
        error.showing(excerpt(&source, span.start.offset..span.end.offset))
    };

    let (mut text, mut openers) = (source.clone(), Openers::default());
    let mut ast = loop {
        // A further turn only builds the tree, and on average for half of the text.
        budget.spend(text.len().saturating_mul(if openers.first().is_none() {
            WORK_PER_BYTE
        } else {
            WORK_PER_BYTE / 4
        }))?;
        match tree(&text) {
            Ok(ast) => break ast,
            Err(error) if *error.kind() == ast::ErrorKind::UnsupportedLookAround => {
                openers.hide(&mut text, error.span())
            }
            Err(error) => {
                if let Some(reference) = reference_at(&source, &error) {
                    return Err(unknown_name(&source, reference));
                }
                let (before, fault) = source.split_at(error.span().start.offset);
                let explained = explain_dialect(before, fault);
                return Err(point_at(
                    explained.unwrap_or_else(|| explain_syntax(error.kind())),
                    error.span(),
                ));
            }
        }
    };
    if openers.first().is_some() {
        openers.mark(&mut ast, false, &source)?;
    }

    let survey = Survey::of(&ast, unicode, options.case_insensitive);
    budget.spend(survey.translation_work)?;
    if let (Some(span), Literal::Bytes(bytes)) = (&survey.unicode_flag, literal) {
        if !bytes.is_ascii() {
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
    let bytes = |span: ast::Span| span.start.offset..span.end.offset;
    Ok(Pattern {
        source,
        hir,
        groups: survey.groups,
        repeats: survey.repeats,
        unicode_word_boundary: survey.unicode_word_boundary.map(bytes),
        nested_word_boundary: survey.nested_word_boundary.map(bytes),
        first_look_around: openers.first(),
        slots: None,
        is_whole: false,
    })
}

/// Recognises the syntax of other engines, for which regex-syntax reports only a stray character.
fn explain_dialect(before: &str, fault: &str) -> Option<Error> {
    let opens_group = |rest| before.ends_with("(?") && fault.starts_with(rest);
    if fault.starts_with(r"\k<") || opens_group("P=") {
        Some(backreference_error())
    } else if opens_group(">") {
        let cause = "atomic groups are not supported";
        Some(Error::syntax(cause, "write `(?:...)`: an automaton never backtracks"))
    } else if fault.starts_with(r"\Z") {
        let remedy = r"write `\z` for the end of the input, or `\n?\z` to take a last newline too";
        Some(Error::syntax(r"`\Z` is not supported", remedy))
    } else if fault.starts_with(r"\0") {
        Some(Error::syntax("octal escapes are not supported", r"use hexadecimal, as in `\x00`"))
    } else {
        None
    }
}

fn backreference_error() -> Error {
    Error::syntax(
        "backreferences are not supported: a finite automaton cannot remember the text of a group",
        "list the alternatives, as in `'[^']*'|\"[^\"]*\"`, or capture both parts with `regex!` and \
         compare them in code",
    )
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
            r"remove the `\`, or write `\\` for a backslash"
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
