//! Finds each `(?&name)` of a pattern. regex-syntax stops at them, and knows which are only text.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};

use super::excerpt;
use super::marks::Marks;
use super::tree::{WORK_PER_BYTE, tree};
use crate::budget::Budget;
use crate::{Error, Literal};

const OPENER: &str = "(?&";

/// Each name and where its reference is in the bytes of `pattern`, up to the first mistake.
pub(crate) fn references(
    pattern: &Literal,
    budget: &mut Budget,
) -> Result<Vec<(String, Range<usize>)>, Error> {
    let mut text = match pattern {
        Literal::Text(text) => text.clone(),
        // The highest ASCII letter keeps both offsets and ranges in order.
        Literal::Bytes(bytes) => bytes.iter().map(|&byte| char::from(byte.min(0x7F))).collect(),
    };
    let mut found = Vec::new();
    while text.contains(OPENER) {
        budget.spend(text.len().saturating_mul(WORK_PER_BYTE / 4))?;
        let Err(error) = tree(&text) else { break };
        if let Some(reference) = reference_at(&text, &error) {
            found.push((name(&text, &reference).into(), reference.clone()));
            text.replace_range(reference.start..reference.start + OPENER.len(), "(?:");
        } else if !Marks::default().hide(&mut text, &error) {
            break;
        }
    }
    Ok(found)
}

/// The reference, if any, that an error is about.
pub(super) fn reference_at(text: &str, error: &ast::Error) -> Option<Range<usize>> {
    let start = (error.span().start.offset + 1).checked_sub(OPENER.len())?;
    let rest = text.get(start..)?.strip_prefix(OPENER)?;
    let after = rest.trim_start_matches(|c: char| c == '_' || c.is_alphanumeric());
    (*error.kind() == ErrorKind::FlagUnrecognized && after.starts_with(')') && after != rest)
        .then(|| start..text.len() - after.len() + 1)
}

fn name<'t>(text: &'t str, reference: &Range<usize>) -> &'t str {
    &text[reference.start + OPENER.len()..reference.end - 1]
}

pub(super) fn unknown_name(text: &str, reference: Range<usize>) -> Error {
    let name = name(text, &reference);
    Error::syntax(
        format!("`{name}` is not a plain pattern that an earlier `let` or `use` has named"),
        format!(
            "begin with `let {name} = \"pattern\";`; if `{name}` is a language expression, join it with `concat`"
        ),
    )
    .showing(excerpt(text, reference))
}
