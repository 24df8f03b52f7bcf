//! The patterns and inputs that every engine is given.
//!
//! Macros need literals, so build scripts read the patterns here and write them out as code.

pub mod cliffs;
pub mod everyday;
pub mod json;
pub mod lexers;
pub mod rebar;
pub mod rules;
pub mod search;
pub mod whole;

use std::{collections::HashSet, hash::Hash};

use anyhow::Result;
use fastrand::Rng;

/// Film subtitles, about a megabyte of each.
pub const ENGLISH: &str = "opensubtitles/en-sampled.txt";
pub const RUSSIAN: &str = "opensubtitles/ru-sampled.txt";
pub const CHINESE: &str = "opensubtitles/zh-sampled.txt";

/// 150 kB in the language Veryl.
pub const SOURCE_CODE: &str = "wild/parol-veryl.vl";

const UNICODE_DATA: &str = "wild/UnicodeData-15.0.0.txt";

/// Each word of a haystack once, in order of appearance.
pub fn vocabulary(haystack: &str) -> Result<Vec<String>> {
    let text = rebar::text(haystack)?;
    let words = text.split(|c: char| !c.is_alphabetic());
    let words = distinct(words.filter(|word| !word.is_empty()));
    Ok(words.map(str::to_owned).collect())
}

fn distinct<T: Clone + Eq + Hash>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    let mut seen = HashSet::new();
    items.filter(move |item| seen.insert(item.clone()))
}

/// Every input starts from the same seed, so a filter does not change the rows that it keeps.
fn seeded() -> Rng {
    Rng::with_seed(1959)
}

fn pick<'a, T: AsRef<str>>(rng: &mut Rng, choices: &'a [T]) -> &'a str {
    choices[rng.usize(..choices.len())].as_ref()
}

fn random_string(rng: &mut Rng, ascii_alphabet: &str, length: usize) -> String {
    let letters = ascii_alphabet.as_bytes();
    (0..length).map(|_| char::from(letters[rng.usize(..letters.len())])).collect()
}

/// Joins pieces until they fill 1 MiB. The last piece is left whole.
fn mebibyte<T: AsRef<str>>(pieces: impl IntoIterator<Item = T>) -> String {
    let mut text = String::new();
    for piece in pieces {
        text.push_str(piece.as_ref());
        if text.len() >= 1 << 20 {
            break;
        }
    }
    text
}
