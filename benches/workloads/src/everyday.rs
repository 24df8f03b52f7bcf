//! Kinds of search that rebar's curated set leaves out, written as users write them: Unicode on.

use anyhow::Result;

use crate::{
    ENGLISH, RUSSIAN, UNICODE_DATA, rebar,
    search::{Model, Search},
};

const LOG: &str = "wild/unstructured-to-json.log";

pub const READS_ONLY_THE_END: &str = "end-anchored-haystack";

const TOPICS: &[&str] =
    &["Holmes", r"\d+", r"\?$", "^- ", "(?i)police|doctor", r"[A-Z]{3,}", r"\.\.\.", "[a-z]+n't"];

#[rustfmt::skip]
const SEARCHES: &[(&str, Model, &str, &[&str])] = &[
    ("inner-literal-email", Model::Count, ENGLISH, &[r"[\w.+-]+@[\w-]+\.[\w.-]+"]),
    ("suffix-ing", Model::Count, ENGLISH, &["[a-z]+ing"]),
    ("suffix-russian", Model::Count, RUSSIAN, &[r"\w+ться"]),
    ("word-before-holmes", Model::Count, ENGLISH, &[r"\w+\s+Holmes"]),
    ("whole-word", Model::Count, ENGLISH, &[r"\bthe\b"]),
    ("two-capitalized-words", Model::Count, ENGLISH, &["[A-Z][a-z]+ [A-Z][a-z]+"]),
    ("three-common-letters", Model::Count, ENGLISH, &["eht"]),
    ("digits", Model::Count, ENGLISH, &[r"\d+"]),
    ("dates-in-log", Model::Count, LOG, &[r"\d{4}/\d\d/\d\d \d\d:\d\d:\d\d"]),
    ("urls-in-log", Model::Count, LOG, &[r#"https?://[^\s"'<>]+"#]),
    ("quoted-strings", Model::Count, ENGLISH, &[r#""[^"\n]*""#]),
    ("whole-lines", Model::Count, ENGLISH, &[r"(?m)^[A-Z].*\?$"]),
    (READS_ONLY_THE_END, Model::Count, ENGLISH, &[r"\w+\W*$"]),
    ("end-anchored-by-line", Model::Grep, UNICODE_DATA, &[";[0-9A-F]{4,5};$"]),
    ("set-of-8-by-line", Model::GrepSet, ENGLISH, TOPICS),
];

pub fn searches() -> Result<Vec<Search>> {
    SEARCHES
        .iter()
        .map(|&(name, model, haystack, patterns)| {
            Ok(Search {
                name: name.to_owned(),
                model,
                patterns: patterns.iter().map(|&pattern| pattern.to_owned()).collect(),
                unicode: true,
                case_insensitive: false,
                haystack: rebar::text(haystack)?.into(),
                stated_count: None,
            })
        })
        .collect()
}
