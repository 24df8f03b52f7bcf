//! The plan of `regex!`.

use std::collections::BTreeSet;

use super::prefilter::Prefilter;
use super::prefixes::{Extent, Shapes};
use super::scanner::{Begin, Scanner, Subject};
use super::writer::Writer;
use super::{Plan, Tuning, captures, membership};
use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::dfa::Dfa;
use crate::epsilon_nfa::EpsilonNfa;
use crate::guard::Kind;
use crate::id::ClassId;
use crate::nfa::{Move, Step};
use crate::parse::Pattern;
use crate::passes::{Outcome, Question, Tags, minimal_dfa, remove_epsilon, thompson};
use crate::{Error, Literal, Options};

/// Trying each start reads a byte at most this many times, which keeps a search linear.
const MAX_RETRIED_LEN: usize = 1024;

/// A plan, and what the type of a `Regex` needs to know.
#[derive(Clone, Debug)]
pub struct RegexPlan {
    /// The tables.
    pub plan: Plan,
    /// The pattern as text.
    pub source: String,
    /// The name, if any, of each capture group.
    pub groups: Vec<Option<String>>,
    /// How many positions capturing keeps on the stack.
    pub registers: usize,
}

/// How a search finds both ends of a match. The runtime knows each by its number.
#[derive(Clone, Copy)]
enum Strategy {
    /// Only the whole haystack can match.
    Whole = 0,
    /// Only a suffix can match: scan backwards from the end.
    FromEnd = 1,
    /// Scan for the end. The match began where the scan was last idle.
    SinceIdle = 2,
    /// Scan for the end. All matches have one length.
    FixedLength = 3,
    /// Scan for the end, then backwards for the start.
    ThereAndBack = 4,
    /// Matches are short, but a scan for their ends has too many states: try each start in turn.
    EachStart = 5,
}

/// Compiles a pattern for `Regex`.
///
/// # Errors
///
/// If the pattern is malformed or passes a limit.
pub fn regex(literal: &Literal, options: &Options, tuning: &Tuning) -> Result<RegexPlan, Error> {
    let budget = &mut Budget::new(options);
    let pattern = Pattern::parse(literal, options, budget)?;
    let groups = if options.captures { pattern.groups.clone() } else { Vec::new() };
    let mut out = Writer::new(options, tuning);
    let registers =
        Subject::new(std::slice::from_ref(&pattern), options, budget).and_then(|subject| {
            write_search(&subject, !options.bytes, !groups.is_empty(), &mut out, budget)?;
            if out.flag(!groups.is_empty()) {
                captures::write(&subject, groups.len(), &mut out, budget)
            } else {
                Ok(0)
            }
        });
    let registers = registers.map_err(|error| pattern.blame(error))?;
    Ok(RegexPlan { plan: out.finish(options)?, source: pattern.source, groups, registers })
}

fn write_search(
    subject: &Subject,
    input_is_text: bool,
    has_groups: bool,
    out: &mut Writer,
    budget: &mut Budget,
) -> Result<(), Error> {
    let alphabet = &subject.alphabet;
    let nfa = thompson(&subject.rules, Tags::Drop, alphabet, budget)?;
    let anchors = Anchors::of(&nfa, budget)?;
    let is_whole = anchors.start && anchors.end && out.for_speed;
    // A whole match has letters of its own, so only its groups would read these.
    if is_whole && !has_groups {
        Subject::write_no_letters(out)
    } else {
        subject.write_letters(out)
    }
    if is_whole {
        out.number(Strategy::Whole as usize);
        let dfa = minimal_dfa(&nfa, alphabet, budget)?;
        budget.check_states(dfa.state_count())?;
        membership::write(&dfa, &alphabet.partition, out);
        return Ok(());
    }
    if anchors.end && !anchors.start {
        if let Some(backward) = budget.attempt(|budget| backward_scanner(&nfa, alphabet, budget)) {
            out.number(Strategy::FromEnd as usize);
            out.mention("scan from the end");
            backward.write(None, out);
            return Ok(());
        }
    }

    let mut shapes = Shapes::new(alphabet);
    let extent = shapes.extent(&subject.rules[0]);
    let wants_prefilter = Scanner::is_accelerated(out) && !anchors.start;
    let scan = |budget: &mut Budget| Scan::new(&nfa, &anchors, extent, alphabet, budget);
    let found = match extent.max_len <= MAX_RETRIED_LEN {
        true if out.tuning.each_start => None,
        true => budget.attempt_in_earnest(scan),
        false => Some(scan(budget)?),
    };
    let prefilter = wants_prefilter
        .then(|| Prefilter::choose(&subject.rules[0], &mut shapes, out, budget))
        .flatten();

    let Some(Scan { strategy, forward, backward }) = found else {
        out.number(Strategy::EachStart as usize);
        out.mention("a try at each start");
        anchored_scanner(&nfa, alphabet, budget)?.write(None, out);
        Prefilter::write(prefilter.as_ref(), out);
        return Ok(());
    };
    out.number(strategy as usize);
    forward.write_forward(subject, prefilter.as_ref(), input_is_text, out);
    if let Strategy::FixedLength = strategy {
        out.number(extent.min_len);
    }
    if let Some(backward) = backward {
        out.mention("reverse scan");
        backward.write(None, out);
    }
    Ok(())
}

/// One pass over the haystack for the end of a match, and the way to its start.
struct Scan {
    strategy: Strategy,
    forward: Scanner,
    backward: Option<Scanner>,
}

impl Scan {
    fn new(
        nfa: &EpsilonNfa,
        anchors: &Anchors,
        extent: Extent,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let forward =
            Scanner::new(nfa, Begin::Anywhere, Question::PreferredMatch, alphabet, budget)?;
        let proof = |budget: &mut Budget| {
            begins_when_idle(&forward.dfa, &anchored_scanner(nfa, alphabet, budget)?.dfa, budget)
        };
        let (strategy, backward) = if extent.min_len == extent.max_len {
            (Strategy::FixedLength, None)
        } else if anchors.start || budget.attempt(proof) == Some(true) {
            (Strategy::SinceIdle, None)
        } else {
            (Strategy::ThereAndBack, Some(backward_scanner(nfa, alphabet, budget)?))
        };
        Ok(Self { strategy, forward, backward })
    }
}

fn anchored_scanner(
    nfa: &EpsilonNfa,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Scanner, Error> {
    Scanner::new(nfa, Begin::Here, Question::PreferredMatch, alphabet, budget)
}

fn backward_scanner(
    nfa: &EpsilonNfa,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Scanner, Error> {
    Scanner::new(&nfa.reversed(budget)?, Begin::Here, Question::EveryMatch, alphabet, budget)
}

/// Whether every match touches the start, or the end, of the haystack.
pub(super) struct Anchors {
    pub(super) start: bool,
    end: bool,
}

impl Anchors {
    pub(super) fn of(nfa: &EpsilonNfa, budget: &mut Budget) -> Result<Self, Error> {
        let nfa = remove_epsilon(nfa, budget)?;
        let letter_pairs = || {
            Kind::ALL
                .into_iter()
                .filter(|&kind| kind != Kind::Edge)
                .flat_map(|letter| Kind::ALL.map(|any| (letter, any)))
        };
        let after_letter =
            |step: &Move| letter_pairs().any(|(letter, any)| step.guard.allows(letter, any));
        let before_letter =
            |step: &Move| letter_pairs().any(|(letter, any)| step.guard.allows(any, letter));
        Ok(Self {
            start: !nfa.moves[nfa.spans[nfa.start.index()].clone()].iter().any(after_letter),
            end: !nfa
                .moves
                .iter()
                .filter(|step| matches!(step.step, Step::Accept(_)))
                .any(before_letter),
        })
    }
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
