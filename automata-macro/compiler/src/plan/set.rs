//! The plan of `regex_set!`.

use super::prefilter::Prefilter;
use super::prefixes::Shapes;
use super::scanner::{Begin, Scanner, Subject};
use super::search::Anchors;
use super::writer::Writer;
use super::{Plan, Tuning};
use crate::budget::Budget;
use crate::expr::Expr;
use crate::id::RuleSetId;
use crate::parse::Pattern;
use crate::passes::{Question, Tags, thompson};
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
    let scanner =
        Scanner::new(&nfa, Begin::Anywhere, Question::EveryMatch, &subject.alphabet, budget)?;

    let mut out = Writer::new(options, tuning);
    let any_rule = Expr::Alternate(std::mem::take(&mut subject.rules));
    let wants_prefilter = Scanner::is_accelerated(&out) && !Anchors::of(&nfa, budget)?.start;
    let prefilter = wants_prefilter
        .then(|| Prefilter::choose(&any_rule, &mut Shapes::new(&subject.alphabet), &out, budget))
        .flatten();
    subject.write_letters(&mut out);
    let dfa = scanner.write_forward(&subject, prefilter.as_ref(), false, &mut out);

    // Each list of rules is stored once, after its length.
    let (mut lists, mut offsets) = (Vec::new(), vec![None; scanner.rule_sets.len()]);
    let mut offset = |rules: RuleSetId| {
        *offsets[rules.index()].get_or_insert_with(|| {
            let (start, rules) = (lists.len(), scanner.rule_sets.get(rules.0));
            lists.push(rules.len() as u32);
            lists.extend_from_slice(rules);
            start
        })
    };
    out.cells_of(dfa.labels.iter().map(|label| offset(label.0.before_last)));
    out.cells_of(dfa.labels.iter().map(|label| offset(label.0.at_end)));
    out.cells(&lists);
    Ok((out.finish(options)?, patterns.into_iter().map(|pattern| pattern.source).collect()))
}
