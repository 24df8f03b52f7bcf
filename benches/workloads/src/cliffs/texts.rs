//! Real text of several kinds, and the words in it.

use std::rc::Rc;

use anyhow::Result;
use fastrand::Rng;

use crate::{CHINESE, ENGLISH, RUSSIAN, SOURCE_CODE, rebar, rules};

/// So much of each is searched.
const LEN: usize = 256 << 10;

pub struct Text {
    pub name: &'static str,
    pub haystack: Rc<str>,
    /// A class of its letters.
    pub letter: &'static str,
    /// As often as it has them.
    words: Vec<String>,
    vocabulary: Vec<String>,
}

impl Text {
    pub fn all() -> Result<Vec<Self>> {
        Ok(vec![
            Self::new("English", rebar::text(ENGLISH)?, "[a-z]"),
            Self::new("Russian", rebar::text(RUSSIAN)?, "[а-я]"),
            Self::new("Chinese", rebar::text(CHINESE)?, r"\p{Han}"),
            Self::new("source code", rebar::text(SOURCE_CODE)?, "[a-z_]"),
            Self::new("logs", rules::lines("logs")?.join("\n"), "[A-Za-z]"),
        ])
    }

    fn new(name: &'static str, mut haystack: String, letter: &'static str) -> Self {
        haystack.truncate(haystack.floor_char_boundary(LEN));
        // Chinese has no blanks, and most of its words have two characters.
        let word = regex::Regex::new(r"\p{Han}{2}|[\p{L}--\p{Han}]{2,}").expect("it is valid");
        let words = Vec::from_iter(word.find_iter(&haystack).map(|word| word.as_str().to_owned()));
        let mut vocabulary = words.clone();
        vocabulary.sort();
        vocabulary.dedup();
        Self { name, haystack: haystack.into(), letter, words, vocabulary }
    }

    /// Half are drawn by frequency, and so are common. The rest are mostly rare.
    pub fn word(&self, rng: &mut Rng) -> &str {
        let words = if rng.bool() { &self.words } else { &self.vocabulary };
        &words[rng.usize(..words.len())]
    }
}
