//! Searches with RE#, whose matches are leftmost-longest.

use std::hint::black_box;

use ::resharp::{Regex, RegexOptions, UnicodeMode};
use bstr::ByteSlice;
use harness::Job;
use workloads::search::{Model, Search};

use crate::refusal;

pub fn job(search: &Search) -> Result<Job<'_>, String> {
    let options = RegexOptions::default()
        .unicode(if search.unicode { UnicodeMode::Full } else { UnicodeMode::Ascii })
        .case_insensitive(search.case_insensitive)
        .multiline(false)
        .unbounded_size(true);
    let regex = Regex::with_options(&escape_operators(&search.alternation()), options);
    let regex = regex.map_err(refusal)?;
    let haystack = search.haystack.as_slice();
    // An error counts as no match, which the check of the count then reports.
    let find_all = move |regex: &Regex| regex.find_all(black_box(haystack)).unwrap_or_default();
    Ok(match search.model {
        Model::Count => Box::new(move || find_all(&regex).len()),
        Model::CountSpans => {
            Box::new(move || find_all(&regex).iter().map(|m| m.end - m.start).sum())
        }
        Model::Grep => Box::new(move || {
            let lines = black_box(haystack).lines();
            lines.filter(|line| regex.is_match(line).unwrap_or(false)).count()
        }),
        _ => return Err("does not offer this with its default features".to_owned()),
    })
}

/// Outside a class, RE# reads `_`, `&` and `~` as operators.
fn escape_operators(pattern: &str) -> String {
    let mut escaped = String::new();
    let mut in_class = false;
    let mut characters = pattern.chars();
    while let Some(c) = characters.next() {
        match c {
            '_' | '&' | '~' if !in_class => escaped.push('\\'),
            '[' | ']' => in_class = c == '[',
            _ => {}
        }
        escaped.push(c);
        if c == '\\' {
            escaped.extend(characters.next());
        }
    }
    escaped
}
