//! The inputs that each arm matches: which arms overlap, whether each can win, and whether they cover everything.
//!
//! Each question is a search of the product of a few DFAs that stops at its first example.

use super::{Call, Case};
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::{ClassId, StateId};
use crate::interner::Interner;
use crate::language::any_string;
use crate::letters::{LetterSet, SURROGATES};
use crate::passes::{Tags, minimal_dfa};
use crate::plan::search::Allowance;
use crate::{Error, Place, Witness};

/// For one search of a product.
const MAX_WORK: u64 = 4_000_000;

pub(super) struct Languages<'a> {
    call: &'a Call<'a>,
    /// That of `_`.
    everything: Language,
    /// For each arm with a pattern, unless its DFA is too large.
    of_patterns: Vec<Option<Language>>,
    /// For each arm, the earlier ones that may match an input that it does.
    rivals: Vec<Vec<usize>>,
    /// Those that an input can hold.
    classes: Vec<ClassId>,
}

struct Language {
    dfa: Dfa<bool>,
    /// What each of its strings begins with. That tells most arms apart.
    prefix: Vec<ClassId>,
    /// The state from which everything is accepted, if there is one.
    sure: Option<StateId>,
}

/// The answer is not worth the work.
struct Unknown;

impl Language {
    fn new(dfa: Dfa<bool>) -> Self {
        let (mut prefix, mut state) = (Vec::new(), dfa.start());
        while state.is_live() && !dfa.label(state) {
            let mut moves = dfa.moves(state);
            let (Some((class, next)), None) = (moves.next(), moves.next()) else { break };
            prefix.push(class);
            state = next;
        }
        let is_sure = |&state: &StateId| dfa.row(state).iter().all(|to| to.0 == state.0);
        let sure = dfa.states().filter(|&state| *dfa.label(state)).find(is_sure);
        Self { dfa, prefix, sure }
    }
}

impl<'a> Languages<'a> {
    pub(super) fn new(call: &'a Call<'a>) -> Self {
        let alphabet = &call.subject.alphabet;
        let of_pattern = |(arm, case): (usize, &Case<'_>)| {
            let build = |budget: &mut Budget| {
                minimal_dfa(&call.nfa(&[arm], Tags::Drop, budget)?, alphabet, budget)
            };
            Allowance::small(case.expr.as_ref()?.size(), call.goal).within_work(build)
        };
        let of_patterns = call.cases.iter().enumerate().map(of_pattern);
        let sets = alphabet.partition.letter_sets();
        let can_occur = |&class: &usize| {
            !call.subject.is_text || sets[class].ranges().any(|run| run != SURROGATES)
        };
        let mut languages = Self {
            call,
            everything: Language::new(any_string(alphabet.anything(), alphabet)),
            of_patterns: of_patterns.map(|dfa| dfa.map(Language::new)).collect(),
            rivals: Vec::new(),
            classes: (0..sets.len()).filter(can_occur).map(ClassId::new).collect(),
        };
        let rivals = |arm| (0..arm).filter(|&other| languages.may_overlap(arm, other)).collect();
        languages.rivals = (0..call.cases.len()).map(rivals).collect();
        languages
    }

    pub(super) fn rivals(&self, arm: usize) -> &[usize] {
        &self.rivals[arm]
    }

    fn of(&self, arm: usize) -> Option<&Language> {
        match self.call.cases[arm].pattern {
            Some(_) => self.of_patterns[arm].as_ref(),
            None => Some(&self.everything),
        }
    }

    fn may_overlap(&self, arm: usize, other: usize) -> bool {
        let (Some(own), Some(other)) = (self.of(arm), self.of(other)) else { return true };
        let shared = own.prefix.len().min(other.prefix.len());
        own.prefix[..shared] == other.prefix[..shared]
            && !matches!(self.examples(&[own, other], &[]), Ok(None))
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        let cases = &self.call.cases;
        let faults = (0..cases.len()).filter_map(|arm| Some(self.fault(arm)?.at(Place::Rule(arm))));
        Error::all(faults.collect())?;
        match cases.iter().any(Case::takes_everything) {
            true => Ok(()),
            false => self.check_coverage(),
        }
    }

    /// Why an arm can never win. A `_` that is not needed is no mistake, since that depends on `#[cfg]`.
    fn fault(&self, arm: usize) -> Option<Error> {
        let (cases, never) = (&self.call.cases, "this arm can never win");
        if cases[..arm].iter().any(Case::takes_everything) {
            return Some(Error::usage(
                format!("{never}: it comes after `_`"),
                "put the `_` arm last",
            ));
        }
        let own = self.of_patterns[arm].as_ref()?;
        if !own.dfa.start().is_live() {
            return Some(Error::usage(
                format!("{never}: its pattern matches no input"),
                "look for an assertion that cannot hold where it stands, such as a `$` that was meant as `\\$`",
            ));
        }
        let certain = |&&other: &&usize| !cases[other].can_fail;
        let rivals = Vec::from_iter(
            self.rivals[arm].iter().filter(certain).flat_map(|&other| self.of(other)),
        );
        (!rivals.is_empty() && matches!(self.examples(&[own], &rivals), Ok(None))).then(|| {
            let example = self.witness(&own.dfa);
            Error::usage(
                format!(
                    "{never}: earlier arms take every input that it matches, such as {example}"
                ),
                "the first arm that matches wins, so move this one up, or remove it",
            )
        })
    }

    fn check_coverage(&self) -> Result<(), Error> {
        let cases = &self.call.cases;
        let certain = (0..cases.len()).filter(|&arm| !cases[arm].can_fail);
        let known = Vec::from_iter(certain.clone().flat_map(|arm| self.of(arm)));
        let mut remedy = String::from("add `_ => ...` as the last arm");
        if cases.iter().any(|case| case.can_fail) {
            remedy += "; an arm with a guard, or with a field that may not convert, does not count";
        }
        let cause = match self.examples(&[&self.everything], &known) {
            Ok(None) => return Ok(()),
            Ok(Some(dfa)) if known.len() == certain.count() => {
                format!("no arm is sure to take the input {}", self.witness(&dfa))
            }
            _ => r"it cannot be told whether these arms take every input: they are too large, or have a Unicode `\b` in bytes".into(),
        };
        Err(Error::usage(cause, remedy)
            .at(cases.len().checked_sub(1).map_or(Place::Whole, Place::Rule)))
    }

    fn witness(&self, dfa: &Dfa<bool>) -> Witness {
        let subject = &self.call.subject;
        let partition =
            if subject.is_text { &subject.alphabet.partition } else { &subject.partition };
        let letters = LetterSet::all(partition.unit);
        match Witness::shortest(dfa, partition, &letters, |state| dfa.is_accepting(state)) {
            Some(witness) if subject.is_text => witness,
            Some(witness) => Witness::of_bytes(witness.as_bytes()),
            // The patterns read characters, and none of them takes a byte that is not UTF-8.
            None => Witness::of_bytes(b"\xFF"),
        }
    }

    /// A DFA that accepts the shortest strings that are in `all` and not in `none`, if there are any.
    fn examples(
        &self,
        all: &[&Language],
        none: &[&Language],
    ) -> Result<Option<Dfa<bool>>, Unknown> {
        let (operands, class_count) = ([all, none].concat(), self.everything.dfa.class_count);
        let (mut keys, mut budget) = (Interner::new(), Budget::of_work(MAX_WORK));
        let (mut labels, mut next) = (Vec::new(), Vec::new());
        let mut enter = |states: &[u32], keys: &mut Interner, labels: &mut Vec<bool>| {
            let pairs = || operands.iter().zip(states.iter().copied().map(StateId)).enumerate();
            let is_hopeless = pairs().any(|(index, (operand, state))| match index < all.len() {
                true => !state.is_live(),
                false => operand.sure == Some(state),
            });
            budget.spend(8 * states.len()).map_err(|_| Unknown)?;
            let id = if is_hopeless { StateId::DEAD } else { StateId(keys.intern(states)) };
            if id.index() == labels.len() {
                let agrees = |(index, (operand, state)): (usize, (&&Language, _))| {
                    operand.dfa.is_accepting(state) == (index < all.len())
                };
                labels.push(pairs().all(agrees));
            }
            Ok(id)
        };
        let mut states = Vec::from_iter(operands.iter().map(|operand| operand.dfa.start().0));
        let starts = vec![enter(&states, &mut keys, &mut labels)?];
        for from in 0.. {
            match labels.get(from) {
                None => return Ok(None),
                Some(true) => break,
                Some(false) => next.resize((from + 1) * class_count, StateId::DEAD),
            }
            let sources = Vec::from_iter(keys.get(from as u32).iter().copied().map(StateId));
            let is_open = |&&class: &&ClassId| all[0].dfa.step(sources[0], class).is_live();
            for &class in self.classes.iter().filter(is_open) {
                for ((state, operand), &source) in states.iter_mut().zip(&operands).zip(&sources) {
                    *state = operand.dfa.step(source, class).0;
                }
                next[from * class_count + class.index()] = enter(&states, &mut keys, &mut labels)?;
            }
        }
        next.resize(labels.len() * class_count, StateId::DEAD);
        Ok(Some(Dfa { class_count, next: next.into(), labels: labels.into(), starts }))
    }
}

impl Case<'_> {
    pub(super) fn takes_everything(&self) -> bool {
        self.pattern.is_none() && !self.can_fail
    }
}
