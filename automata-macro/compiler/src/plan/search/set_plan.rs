//! The plan of `regex_set!`.

use super::alphabet::Subject;
use super::anchors::Anchors;
use super::prefixes::Shapes;
use super::scan_table::{Begin, ScanDfa};
use crate::budget::Budget;
use crate::id::RuleSetId;
use crate::parse::{Expr, Pattern};
use crate::passes::{Question, Tags, thompson};
use crate::plan::layout::{Cells, Plan, Prefilter, SetPlan, SizeSoFar};
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Literal, Options, Place, TermId};

/// Compiles patterns for `RegexSet`, and returns them as text. An error names a pattern by the
/// term that it came with.
///
/// # Errors
///
/// If a pattern is malformed, or the set passes a limit.
pub fn regex_set(
    literals: &[(TermId, &Literal)],
    options: &Options,
    tuning: &Tuning,
) -> Result<(Plan, Vec<String>), Error> {
    let budget = &mut Budget::new(options);
    let parse = |&(term, literal): &(TermId, &Literal)| {
        Pattern::parse(literal, options, budget).map_err(|error| error.at(Place::Term(term)))
    };
    let patterns = literals.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let mut subject = Subject::new(&patterns, options, budget)?;
    let nfa = thompson(&subject.rules, Tags::Drop, &subject.alphabet, budget)?;
    let scan =
        ScanDfa::new(&nfa, Begin::Anywhere, Question::EveryMatch, &subject.alphabet, budget)?;

    let goal = Goal::new(options, tuning);
    let any_rule = Expr::Alternate(std::mem::take(&mut subject.rules));
    let wants_prefilter = goal.is_accelerated && !Anchors::of(&nfa, budget)?.start;
    let prefilter = wants_prefilter
        .then(|| {
            Prefilter::choose(&any_rule, &mut Shapes::new(&subject.alphabet), goal.tuning, budget)
        })
        .flatten();
    let (forward, outcomes) = scan.forward(&subject.partition, prefilter, false, goal);

    // Each list of rules is stored once, after its length.
    let (mut lists, mut offsets) = (Vec::new(), vec![None; scan.rule_sets.len()]);
    let mut offset = |rules: RuleSetId| {
        *offsets[rules.index()].get_or_insert_with(|| {
            let (start, rules) = (lists.len(), scan.rule_sets.get(rules.0));
            lists.push(rules.len() as u32);
            lists.extend_from_slice(rules);
            start
        })
    };
    let layout = SetPlan {
        alphabet: subject.letters(goal.for_speed),
        forward,
        before_last: Cells::of(outcomes.iter().map(|outcome| offset(outcome.before_last))),
        at_end: Cells::of(outcomes.iter().map(|outcome| offset(outcome.at_end))),
        lists: Cells::new(&lists),
        table_bytes: SizeSoFar,
    };
    Ok((
        Plan::new(&layout, options, goal)?,
        patterns.into_iter().map(|pattern| pattern.source).collect(),
    ))
}
