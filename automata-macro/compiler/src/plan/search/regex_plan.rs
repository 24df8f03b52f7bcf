//! The plan of `regex!`.

use std::collections::BTreeSet;

use super::alphabet::Subject;
use super::anchors::Anchors;
use super::groups;
use super::prefixes::{Extent, Shapes};
use super::scan_table::{Begin, ScanDfa};
use crate::automata::{Dfa, EpsilonNfa};
use crate::budget::Budget;
use crate::id::ClassId;
use crate::letters::Alphabet;
use crate::parse::Pattern;
use crate::passes::{Outcome, Question, Tags, minimal_dfa, thompson};
use crate::plan::layout::{
    DfaPlan, EachStart, Plan, Prefilter, RegexPlan, SearchAlphabet, SizeSoFar, Start, Strategy,
};
use crate::plan::tuning::{Goal, Tuning};
use crate::{Error, Literal, Options};

/// Trying each start reads a byte at most this many times, which keeps a search linear.
const MAX_RETRIED_LEN: usize = 1024;

/// A plan, and what the type of a `Regex` needs to know.
#[derive(Clone, Debug)]
pub struct CompiledRegex {
    /// The tables.
    pub plan: Plan,
    /// The pattern as text.
    pub source: String,
    /// The name, if any, of each capture group.
    pub groups: Vec<Option<String>>,
    /// How many positions capturing keeps on the stack.
    pub registers: usize,
}

/// Compiles a pattern for `Regex`.
///
/// # Errors
///
/// If the pattern is malformed or passes a limit.
pub fn regex(
    literal: &Literal,
    options: &Options,
    tuning: &Tuning,
) -> Result<CompiledRegex, Error> {
    let budget = &mut Budget::new(options);
    let pattern = Pattern::parse(literal, options, budget)?;
    let groups = if options.captures { pattern.groups.clone() } else { Vec::new() };
    let goal = Goal::new(options, tuning);
    let mut choose = || {
        let subject = Subject::new(std::slice::from_ref(&pattern), options, budget)?;
        let strategy = strategy(&subject, !options.bytes, goal, budget)?;
        let captures = (!groups.is_empty())
            .then(|| groups::choose(&subject, groups.len(), goal.tuning, budget));
        Ok((subject, strategy, captures.transpose()?))
    };
    let (subject, strategy, captures) = choose().map_err(|error| pattern.blame(error))?;
    // A whole match has letters of its own, so only its groups would read these.
    let alphabet = match (&strategy, &captures) {
        (Strategy::Whole { .. }, None) => SearchAlphabet::unused(),
        _ => subject.letters(goal.for_speed),
    };
    let (tagged, registers, technique) =
        captures.map_or((None, 0, None), |(tagged, count, name)| (Some(tagged), count, Some(name)));
    let layout = RegexPlan { alphabet, strategy, groups: tagged, table_bytes: SizeSoFar };
    let mut plan = Plan::new(&layout, options, goal)?;
    plan.techniques.extend(technique);
    Ok(CompiledRegex { plan, source: pattern.source, groups, registers })
}

fn strategy(
    subject: &Subject,
    input_is_text: bool,
    goal: Goal,
    budget: &mut Budget,
) -> Result<Strategy, Error> {
    let alphabet = &subject.alphabet;
    let nfa = thompson(&subject.rules, Tags::Drop, alphabet, budget)?;
    let anchors = Anchors::of(&nfa, budget)?;
    if anchors.start && anchors.end && goal.for_speed {
        let dfa = minimal_dfa(&nfa, alphabet, budget)?;
        budget.check_states(dfa.state_count())?;
        return Ok(Strategy::Whole { dfa: DfaPlan::new(&dfa, &alphabet.partition, goal) });
    }
    if anchors.end && !anchors.start {
        if let Some(backward) = budget.attempt(|budget| backward_dfa(&nfa, alphabet, budget)) {
            return Ok(Strategy::FromEnd { backward: backward.plain() });
        }
    }

    let mut shapes = Shapes::new(alphabet);
    let extent = shapes.extent(&subject.rules[0]);
    let scan = |budget: &mut Budget| one_pass(&nfa, &anchors, extent, alphabet, budget);
    let found = match extent.max_len <= MAX_RETRIED_LEN {
        true if goal.tuning.each_start => None,
        true => budget.attempt_in_earnest(scan),
        false => Some(scan(budget)?),
    };
    let prefilter = (goal.is_accelerated && !anchors.start)
        .then(|| Prefilter::choose(&subject.rules[0], &mut shapes, goal.tuning, budget))
        .flatten();
    let Some((forward, start)) = found else {
        let anchored = anchored_dfa(&nfa, alphabet, budget)?.plain();
        return Ok(Strategy::EachStart { starts: EachStart { anchored, prefilter } });
    };
    let (forward, _) = forward.forward(&subject.partition, prefilter, input_is_text, goal);
    Ok(Strategy::Forward { forward, start })
}

/// One pass over the haystack for the end of a match, and the way to its start.
fn one_pass(
    nfa: &EpsilonNfa,
    anchors: &Anchors,
    extent: Extent,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<(ScanDfa, Start), Error> {
    let forward = ScanDfa::new(nfa, Begin::Anywhere, Question::PreferredMatch, alphabet, budget)?;
    let proof = |budget: &mut Budget| {
        begins_when_idle(&forward.dfa, &anchored_dfa(nfa, alphabet, budget)?.dfa, budget)
    };
    let start = if extent.min_len == extent.max_len {
        Start::FixedLength { len: extent.min_len }
    } else if anchors.start || budget.attempt(proof) == Some(true) {
        Start::SinceIdle
    } else {
        Start::Backward { table: backward_dfa(nfa, alphabet, budget)?.plain() }
    };
    Ok((forward, start))
}

fn anchored_dfa(
    nfa: &EpsilonNfa,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<ScanDfa, Error> {
    ScanDfa::new(nfa, Begin::Here, Question::PreferredMatch, alphabet, budget)
}

fn backward_dfa(
    nfa: &EpsilonNfa,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<ScanDfa, Error> {
    ScanDfa::new(&nfa.reversed(budget)?, Begin::Here, Question::EveryMatch, alphabet, budget)
}

/// Proves that each match that `search` reports began where it was last idle.
///
/// A match from that point outranks all later ones. So it is enough that `anchored`, started there,
/// reports a match whenever `search` does.
fn begins_when_idle(
    search: &Dfa<Outcome>,
    anchored: &Dfa<Outcome>,
    budget: &mut Budget,
) -> Result<bool, Error> {
    let mut pending: Vec<_> =
        search.starts.iter().copied().zip(anchored.starts.iter().copied()).collect();
    pending.retain(|(state, _)| state.is_live());
    let mut seen = BTreeSet::from_iter(pending.iter().copied());
    while let Some((state, twin)) = pending.pop() {
        let (found, expected) = (search.label(state), twin.is_live().then(|| anchored.label(twin)));
        if (found.matched() && !expected.is_some_and(Outcome::matched))
            || (found.matches_at_end() && !expected.is_some_and(Outcome::matches_at_end))
        {
            return Ok(false);
        }
        budget.spend(search.class_count * 40)?;
        for class in (0..search.class_count).map(ClassId::new) {
            let pair = (search.step(state, class), anchored.step(twin, class));
            if pair.0.is_live() && !search.label(pair.0).only_start && seen.insert(pair) {
                pending.push(pair);
            }
        }
    }
    Ok(true)
}
