//! The letters that a search reads.

use super::prefixes::Shapes;
use super::probes::Probes;
use crate::automata::EpsilonNfa;
use crate::budget::Budget;
use crate::letters::{Alphabet, Partition, Unit};
use crate::parse::{Expr, Lowering, Pattern};
use crate::passes::{Tags, thompson};
use crate::plan::layout::{Cells, Letters, SearchAlphabet};
use crate::plan::table::over_bytes_if_ascii;
use crate::{Error, Options};

/// Trying each start reads a byte at most this many times, which keeps a search linear.
const MAX_RETRIED_LEN: usize = 1024;

/// The patterns of a search, over one alphabet.
pub(crate) struct Subject {
    pub(crate) rules: Vec<Expr>,
    pub(crate) alphabet: Alphabet,
    /// The classes as the runtime reads them.
    pub(crate) partition: Partition,
    /// The haystack is a `str`. A set takes any bytes, even if its patterns are text.
    pub(crate) is_text: bool,
    /// Until they are extracted, the rules have their look-around.
    pub(crate) probes: Option<Probes>,
}

impl Subject {
    pub(crate) fn new(
        patterns: &[&Pattern],
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        // A Unicode word boundary in bytes has contexts of its own, which know of no other letters.
        let names_neighbours = patterns.iter().any(|pattern| pattern.look_around().is_some())
            && patterns.iter().all(|pattern| pattern.check_for_dfa(options).is_ok());
        // Where conditions on letters are too many for the guards, they become probes.
        let named = names_neighbours.then(|| Self::read(patterns, true, options, budget).ok());
        named.flatten().map_or_else(|| Self::read(patterns, false, options, budget), Ok)
    }

    fn read(
        patterns: &[&Pattern],
        names_neighbours: bool,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let never_empty = !patterns.iter().any(|pattern| pattern.may_be_empty());
        let is_utf8 = patterns.iter().all(|pattern| pattern.hir.properties().is_utf8());
        // Matches that are text and not empty begin and end between characters in any haystack.
        // Reading characters then gives the same answers as reading bytes, from far smaller tables.
        let reads_chars = !options.bytes || (never_empty && is_utf8);
        let mut lowering = Lowering::new(if reads_chars { Unit::Char } else { Unit::Byte });
        (lowering.in_bytes, lowering.names_neighbours) = (options.bytes, names_neighbours);
        let rules = patterns
            .iter()
            .map(|pattern| pattern.lower(&mut lowering, budget))
            .collect::<Result<_, _>>()?;
        let alphabet = Alphabet::new(lowering.vocabulary, budget)?;
        let partition = alphabet.partition.clone();
        let partition = if never_empty { over_bytes_if_ascii(partition) } else { partition };
        Ok(Self { rules, alphabet, partition, is_text: !options.bytes, probes: None })
    }

    /// The ε-NFA of a form of the only rule, from which DFAs are built.
    pub(crate) fn nfa(
        &self,
        expr: &Expr,
        tags: Tags,
        budget: &mut Budget,
    ) -> Result<EpsilonNfa, Error> {
        let nfa = thompson(std::slice::from_ref(expr), tags, &self.alphabet, budget)?;
        match &self.probes {
            Some(probes) if expr.any(|part| matches!(part, Expr::Probe(_))) => {
                probes.take_in(&nfa, budget)
            }
            _ => Ok(nfa),
        }
    }

    pub(crate) fn matches_are_short(&self) -> bool {
        self.longest_match() <= MAX_RETRIED_LEN
    }

    /// In bytes.
    pub(crate) fn longest_match(&self) -> usize {
        let mut shapes = Shapes::new(&self.alphabet);
        self.rules.iter().map(|rule| shapes.extent(rule).max_len).max().unwrap_or(0)
    }

    pub(crate) fn letters(&self, for_speed: bool, wide_for_speed: bool) -> SearchAlphabet {
        SearchAlphabet::new(
            &self.alphabet,
            Letters::with(&self.partition, for_speed, wide_for_speed),
        )
    }
}

impl SearchAlphabet {
    pub(crate) fn new(alphabet: &Alphabet, letters: Letters) -> Self {
        let contexts = alphabet.contexts.of_classes.iter().map(|context| context.index());
        Self {
            contexts: Cells::of(contexts.filter(|_| alphabet.contexts.count() > 1)),
            ..Self::without_contexts(letters)
        }
    }

    pub(crate) fn without_contexts(letters: Letters) -> Self {
        Self { letters, contexts: Cells::empty(), other_context: 0 }
    }
}
