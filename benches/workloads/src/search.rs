//! What a search benchmark consists of.

use anyhow::Result;
use regex_syntax::ParserBuilder;

/// The bytes that a search in pieces gets at once.
pub const CHUNK: usize = 64 << 10;

/// What is counted. All but `GrepSet` are rebar's models of the same name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    /// Matches.
    Count,
    /// Bytes in matches.
    CountSpans,
    /// Groups that take part in matches, the whole match included.
    CountCaptures,
    /// Lines with a match.
    Grep,
    /// As `CountCaptures`, a line at a time.
    GrepCaptures,
    /// Pairs of a line and a pattern that matches in it.
    GrepSet,
}

impl Model {
    pub fn is_by_line(self) -> bool {
        matches!(self, Self::Grep | Self::GrepCaptures | Self::GrepSet)
    }

    pub fn needs_captures(self) -> bool {
        matches!(self, Self::CountCaptures | Self::GrepCaptures)
    }
}

pub struct Search {
    pub name: String,
    pub model: Model,
    pub patterns: Vec<String>,
    pub unicode: bool,
    pub case_insensitive: bool,
    pub haystack: Vec<u8>,
    /// The right answer, where the benchmark's author gives one.
    pub stated_count: Option<usize>,
}

impl Search {
    /// The patterns as one, with the same leftmost-first matches.
    pub fn alternation(&self) -> String {
        match self.patterns.as_slice() {
            [only] => only.clone(),
            several => alternate(several),
        }
    }

    /// Capture groups, the whole match not counted.
    pub fn group_count(&self) -> Result<usize> {
        let mut parser = ParserBuilder::new().unicode(self.unicode).utf8(false).build();
        Ok(parser.parse(&self.alternation())?.properties().explicit_captures_len())
    }

    /// The haystack, if engines are to search it as text and not as bytes.
    pub fn text(&self) -> Option<&str> {
        str::from_utf8(&self.haystack).ok().filter(|_| self.unicode)
    }
}

pub(crate) fn alternate(patterns: &[String]) -> String {
    let branches: Vec<_> = patterns.iter().map(|p| format!("(?:{p})")).collect();
    branches.join("|")
}
