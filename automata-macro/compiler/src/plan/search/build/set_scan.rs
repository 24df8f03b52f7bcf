//! Lays out a scan that reports which of many patterns occur.

use super::scan_table::{Begin, ScanDfa};
use crate::Error;
use crate::automata::EpsilonNfa;
use crate::budget::Budget;
use crate::id::RuleSetId;
use crate::passes::Question;
use crate::plan::layout::{Cells, Letters, Patterns, SearchAlphabet, SetScan};
use crate::plan::search::analysis::Subject;
use crate::plan::tuning::Goal;

impl SetScan {
    /// It reports the numbers that `nfa` accepts with.
    pub(crate) fn new(
        nfa: &EpsilonNfa,
        begin: Begin,
        question: Question<'_>,
        subject: &Subject,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let needs_contexts = matches!(question, Question::EveryMatch);
        let mut scan = ScanDfa::new(nfa, begin, question, &subject.alphabet, budget)?;
        let mut partition = subject.partition.clone();
        let alphabet = if needs_contexts {
            subject.letters(goal.for_speed, goal.for_speed)
        } else {
            let (dfa, classes) = scan.dfa.with_merged_classes();
            (scan.dfa, partition) = (dfa, partition.renamed(&classes));
            SearchAlphabet::without_contexts(Letters::new(&partition, goal.for_speed))
        };
        let (dfa, outcomes) = scan.forward(&partition, false, None, goal);

        // Each list is stored once, the empty one first.
        let (mut lists, mut offsets) = (Vec::new(), vec![None; scan.rule_sets.len()]);
        let mut offset = |rules: RuleSetId| {
            *offsets[rules.index()].get_or_insert_with(|| {
                let (start, rules) = (lists.len(), scan.rule_sets.get(rules.0));
                lists.push(rules.len() as u32);
                lists.extend_from_slice(rules);
                start
            })
        };
        offset(RuleSetId::EMPTY);
        let patterns = Patterns {
            before_last: Cells::of(outcomes.iter().map(|outcome| offset(outcome.before_last))),
            at_end: Cells::of(outcomes.iter().map(|outcome| offset(outcome.at_end))),
            lists: Cells::new(&lists),
        };
        Ok(Self { alphabet, dfa, patterns, tries_each_start: begin == Begin::Here })
    }
}
