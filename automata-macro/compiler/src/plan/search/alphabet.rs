//! The letters that a search reads.

use crate::budget::Budget;
use crate::letters::{Alphabet, Partition, Unit};
use crate::parse::{Expr, Lowering, Pattern};
use crate::plan::layout::{Cells, Class, Letters, SearchAlphabet};
use crate::plan::table::over_bytes_if_ascii;
use crate::{Error, Options};

/// The patterns of a search, over one alphabet.
pub(super) struct Subject {
    pub(super) rules: Vec<Expr>,
    pub(super) alphabet: Alphabet,
    /// The classes as the runtime reads them.
    pub(super) partition: Partition,
}

impl Subject {
    pub(super) fn new(
        patterns: &[Pattern],
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let properties = || patterns.iter().map(|pattern| pattern.hir.properties());
        let never_empty = properties()
            .all(|properties| properties.minimum_len().is_some_and(|length| length > 0));
        // Matches that are text and not empty begin and end between characters in any haystack.
        // Reading characters then gives the same answers as reading bytes, from far smaller tables.
        let reads_chars =
            !options.bytes || (never_empty && properties().all(|properties| properties.is_utf8()));
        let mut lowering = Lowering::new(if reads_chars { Unit::Char } else { Unit::Byte });
        let rules = patterns
            .iter()
            .map(|pattern| lowering.lower(&pattern.hir, budget))
            .collect::<Result<_, _>>()?;
        let alphabet = Alphabet::new(lowering.vocabulary, budget)?;
        let partition = alphabet.partition.clone();
        let partition = if never_empty { over_bytes_if_ascii(partition) } else { partition };
        Ok(Self { rules, alphabet, partition })
    }

    pub(super) fn letters(&self, for_speed: bool) -> SearchAlphabet {
        let contexts = self.alphabet.class_contexts.iter().map(|context| context.index());
        SearchAlphabet {
            letters: Letters::new(&self.partition, for_speed),
            contexts: Cells::of(contexts.filter(|_| self.alphabet.context_kinds.len() > 1)),
        }
    }
}

impl SearchAlphabet {
    pub(super) fn unused() -> Self {
        let letters = Letters { first: 0, other: Class(0), bytes: Cells::new(&[]), wide: None };
        Self { letters, contexts: Cells::new(&[]) }
    }
}
