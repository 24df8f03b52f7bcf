//! Builds and lays out the DFAs that report matches while they pass over a haystack.

use super::prefilter::Prefilter;
use super::skip::Skips;
use super::writer::{Writer, state_number};
use super::{Target, letters};
use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::dfa::Dfa;
use crate::epsilon_nfa::EpsilonNfa;
use crate::expr::Expr;
use crate::id::ClassId;
use crate::interner::Interner;
use crate::letter_set::Unit;
use crate::parse::{Lowering, Pattern};
use crate::partition::Partition;
use crate::passes::{Outcome, Question, Subsets, determinize, minimize, remove_epsilon};
use crate::{Error, Options};

const MATCHED: usize = 1;
const MATCHES_AT_END: usize = 2;
const FINISHED: usize = 4;
const IDLE: usize = 8;
const SKIP_UNIT: usize = 16;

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
        let partition =
            if never_empty { letters::over_bytes_if_ascii(partition) } else { partition };
        Ok(Self { rules, alphabet, partition })
    }

    pub(super) fn write_no_letters(out: &mut Writer) {
        letters::write_single_bytes(0, ClassId(0), &[], out);
        out.flag(false);
        out.cells(&[]);
    }

    /// Writes the map to classes, and the context of each class if there are several.
    pub(super) fn write_letters(&self, out: &mut Writer) {
        letters::write(&self.partition, out);
        let contexts = self.alphabet.class_contexts.iter().map(|context| context.index());
        out.cells_of(contexts.filter(|_| self.alphabet.context_kinds.len() > 1));
    }
}

pub(super) struct Scanner {
    pub(super) dfa: Dfa<Outcome>,
    pub(super) rule_sets: Interner,
}

/// Where a scan lets matches begin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Begin {
    Here,
    /// States are then labelled `only_start` when they are *idle*: no match is under way.
    Anywhere,
}

/// The order of the states. The inner loop of a scan stops at the first rank that needs attention.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Plain,
    Matched,
    Idle,
    Special,
}

impl Scanner {
    pub(super) fn new(
        nfa: &EpsilonNfa,
        begin: Begin,
        question: Question<'_>,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let nfa = match begin {
            Begin::Here => remove_epsilon(nfa, budget)?,
            Begin::Anywhere => remove_epsilon(&nfa.clone().unanchored(alphabet, budget)?, budget)?,
        };
        let Subsets { dfa, rule_sets, .. } = determinize(&nfa, alphabet, question, budget)?;
        let dfa = dfa.relabelled(|_, outcome| Outcome {
            only_start: outcome.only_start && begin == Begin::Anywhere && !outcome.matched(),
            ..*outcome
        });
        let dfa = minimize(&dfa, Outcome::has_match, budget)?;
        budget.check_states(dfa.state_count())?;
        Ok(Self { dfa, rule_sets })
    }

    /// Whether the target has vector units for skips and prefilters, or is at least likely to.
    pub(super) fn is_accelerated(out: &Writer) -> bool {
        out.for_speed
            && (out.tuning.eager || matches!(out.tuning.target, Target::Hosted | Target::Hosted32))
    }

    /// Writes the states, and returns the DFA as the runtime numbers it.
    pub(super) fn write(
        &self,
        mut skips: Option<&mut Skips>,
        out: &mut Writer,
    ) -> Dfa<(Outcome, usize)> {
        let dfa = self.dfa.clone().relabelled(|state, outcome| {
            let finished = !outcome.matches_at_end() && self.dfa.moves(state).next().is_none();
            let skip = match &mut skips {
                Some(skips) if !outcome.only_start => {
                    skips.add_long_loop(&self.dfa, state, out.tuning.eager)
                }
                _ => 0,
            };
            let flags = [
                (outcome.matched(), MATCHED),
                (outcome.matches_at_end(), MATCHES_AT_END),
                (finished, FINISHED),
                (outcome.only_start, IDLE),
            ];
            (
                *outcome,
                skip * SKIP_UNIT
                    + flags.iter().filter(|flag| flag.0).map(|flag| flag.1).sum::<usize>(),
            )
        });
        let rank = |&(_, flags): &(Outcome, usize)| match flags {
            _ if flags >= SKIP_UNIT || flags & FINISHED != 0 => Rank::Special,
            _ if flags & IDLE != 0 => Rank::Idle,
            _ if flags & MATCHED != 0 => Rank::Matched,
            _ => Rank::Plain,
        };
        let dfa = dfa.sorted_by(|state| rank(dfa.label(state)));

        out.grid(&dfa);
        out.cells_of(dfa.starts.iter().map(|&start| state_number(&dfa, start)));
        out.cells_of(dfa.labels.iter().map(|label| label.1));
        for first in [Rank::Matched, Rank::Idle, Rank::Special] {
            out.number(dfa.labels.partition_point(|label| rank(label) < first));
        }
        dfa
    }

    /// Writes the states of a forward scan, and what speeds it up.
    pub(super) fn write_forward(
        &self,
        subject: &Subject,
        prefilter: Option<&Prefilter>,
        input_is_text: bool,
        out: &mut Writer,
    ) -> Dfa<(Outcome, usize)> {
        let mut skips = Skips::new(&subject.partition, input_is_text);
        let dfa = self.write(Self::is_accelerated(out).then_some(&mut skips), out);
        out.flag(out.for_speed);
        skips.write(out);
        Prefilter::write(prefilter, out);
        dfa
    }
}
