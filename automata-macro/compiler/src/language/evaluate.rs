//! Works out the minimal DFA of each term from those of its operands.

use std::collections::{BTreeMap, BTreeSet};

use super::closure::{
    any_string, boolean, concat, contains, copy_of, image, preimage, side_by_side, star, suffixes,
};
use super::foreign_term;
use super::leaves::Leaf;
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{RuleId, SetId};
use crate::letters::{Alphabet, LetterSet, Unit};
use crate::parse::{Expr, Lowering, alphabet_letters};
use crate::passes::{Checks, Marked, Tags, minimal_dfa, thompson};
use crate::{Automaton, Error, Expression, Options, Place, Term, TermId};

const WORK_PER_TERM: usize = 4_000;

/// What an operation builds.
enum Built {
    Nfa(EpsilonNfa),
    Minimal(Dfa<bool>),
}

pub(crate) struct Evaluator<'a> {
    pub(super) expression: &'a Expression,
    pub(super) leaves: Vec<Leaf>,
    pub(crate) alphabet: Alphabet,
    pub(crate) budget: Budget,
    every_letter: SetId,
    /// The `alphabet` option.
    pub(super) allowed_letters: SetId,
    pub(super) done: BTreeMap<TermId, Dfa<bool>>,
    without_look_around: BTreeSet<TermId>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(
        expression: &'a Expression,
        options: &Options,
        mut budget: Budget,
    ) -> Result<Self, Error> {
        let mut lowering = Lowering::new(Unit::of(options));
        let mut leaves = Vec::new();
        for (index, term) in expression.terms.iter().enumerate() {
            if term.operands().iter().any(|operand| operand.0 >= index) {
                return Err(foreign_term());
            }
            let leaf = Leaf::read(term, options, &mut lowering, &mut budget);
            leaves.push(leaf.map_err(|error| error.at(Place::Term(TermId(index))))?);
        }
        let mut vocabulary = lowering.vocabulary;
        let every_letter = vocabulary.add_set(LetterSet::all(vocabulary.unit));
        let allowed_letters = vocabulary.add_set(alphabet_letters(options, &mut budget)?);
        let alphabet = Alphabet::new(vocabulary, &mut budget)?;
        Ok(Self {
            expression,
            leaves,
            alphabet,
            budget,
            every_letter,
            allowed_letters,
            done: BTreeMap::new(),
            without_look_around: BTreeSet::new(),
        })
    }

    /// The minimal DFA of a term, cut down to the alphabet and checked against `max_states`.
    pub(crate) fn finish(&mut self, term: TermId) -> Result<Dfa<bool>, Error> {
        self.evaluate_operands(term)?;
        let result = self.build(term).and_then(|built| {
            let built = self.restricted(built)?;
            let dfa = self.minimal(built)?;
            self.budget.check_states(dfa.state_count())?;
            Ok(dfa)
        });
        result.map_err(|error| error.at(Place::Term(term)))
    }

    /// The ε-NFA from which `finish` would set out.
    #[cfg(feature = "inspect")]
    pub(crate) fn epsilon_nfa(&mut self, term: TermId) -> Result<EpsilonNfa, Error> {
        self.evaluate_operands(term)?;
        let result = self.build(term).and_then(|built| match self.restricted(built)? {
            Built::Nfa(nfa) => Ok(nfa),
            Built::Minimal(dfa) => copy_of(&dfa, &self.alphabet, &mut self.budget),
        });
        result.map_err(|error| error.at(Place::Term(term)))
    }

    pub(crate) fn automaton(&self, dfa: Dfa<bool>) -> Automaton {
        let letters = self.alphabet.letters_in(self.allowed_letters).clone();
        let partition = self.alphabet.partition.clone();
        Automaton {
            dfa,
            partition,
            letters,
            #[cfg(feature = "inspect")]
            properties: self.expression.properties(),
        }
    }

    /// Fails if a pattern in `terms` has look-around, unless it is in a `has_match`.
    pub(super) fn refuse_look_around(
        &mut self,
        mut terms: Vec<TermId>,
        cause: &str,
        remedy: &str,
    ) -> Result<(), Error> {
        while let Some(term) = terms.pop() {
            if let Some(Leaf::Pattern(_, Some(picture))) = self.leaves.get(term.0) {
                return Err(Error::usage(cause, remedy)
                    .showing(picture.clone())
                    .at(Place::Term(term)));
            }
            if self.without_look_around.insert(term) {
                terms.extend(needed_by(self.expression.term(term)?));
            }
        }
        Ok(())
    }

    fn evaluate_operands(&mut self, root: TermId) -> Result<(), Error> {
        self.evaluate(needed_by(self.expression.term(root)?))
    }

    /// Evaluates some terms and all that they depend on. Operands have lower ids, so nothing recurses.
    pub(super) fn evaluate(&mut self, mut pending: Vec<TermId>) -> Result<(), Error> {
        let mut needed = BTreeSet::new();
        while let Some(term) = pending.pop() {
            if !self.done.contains_key(&term) && needed.insert(term) {
                pending.extend(needed_by(self.expression.term(term)?));
            }
        }
        for term in needed {
            let dfa = self.build(term).and_then(|built| self.minimal(built));
            self.done.insert(term, dfa.map_err(|error| error.at(Place::Term(term)))?);
        }
        Ok(())
    }

    fn minimal(&mut self, built: Built) -> Result<Dfa<bool>, Error> {
        match built {
            Built::Nfa(nfa) => minimal_dfa(&nfa, &self.alphabet, &mut self.budget),
            Built::Minimal(dfa) => Ok(dfa),
        }
    }

    /// Drops the moves on letters outside the alphabet.
    fn restricted(&mut self, built: Built) -> Result<Built, Error> {
        if self.allowed_letters == self.every_letter {
            return Ok(built);
        }
        let Self { alphabet, budget, .. } = self;
        let mut nfa = match built {
            Built::Nfa(nfa) => nfa,
            Built::Minimal(dfa) => copy_of(&dfa, alphabet, budget)?,
        };
        let allowed = alphabet.classes_in(self.allowed_letters);
        for edges in &mut nfa.states {
            for edge in std::mem::take(edges) {
                let Edge::Letter(set, to) = edge else {
                    edges.push(edge);
                    continue;
                };
                budget.spend(alphabet.classes_in(set).len() * 16)?;
                let kept = alphabet
                    .classes_in(set)
                    .iter()
                    .filter(|class| allowed.binary_search(class).is_ok());
                edges.extend(kept.map(|&class| Edge::Letter(alphabet.only(class), to)));
            }
        }
        Ok(Built::Nfa(nfa))
    }

    fn build(&mut self, id: TermId) -> Result<Built, Error> {
        let term = self.expression.term(id)?;
        if matches!(term, Term::Concat(_) | Term::Star(_) | Term::Contains(_)) {
            let cause = "look-around and atomic groups cannot see past their operand of `concat`, `star` or `contains`";
            let remedy =
                "join the patterns into one, with `concat!`; for `contains`, write `has_match`";
            self.refuse_look_around(term.operands(), cause, remedy)?;
        }
        let Self { alphabet, budget, done, .. } = self;
        budget.spend(WORK_PER_TERM)?;
        let operands: Vec<&Dfa<bool>> =
            needed_by(term).iter().map(|operand| &done[operand]).collect();
        let every_string = || Ok(Built::Minimal(any_string(self.every_letter, alphabet)));
        let nfa = match (term, &self.leaves[id.0]) {
            (Term::Intersection(all), _) if all.is_empty() => return every_string(),
            (Term::AtLeast(0, _), _) => return every_string(),
            (Term::Complement(_), _) => {
                let universe = any_string(self.allowed_letters, alphabet);
                return boolean(&[&universe, operands[0]], |rules| rules == [0], alphabet, budget)
                    .map(Built::Minimal);
            }
            (Term::Union(_), _) => side_by_side(&operands, |_| RuleId::ONLY, alphabet, budget)?,
            _ if term.is_boolean() => {
                let holds = |accepting: &[u32]| term.holds(accepting) == Some(true);
                return boolean(&operands, holds, alphabet, budget).map(Built::Minimal);
            }
            (Term::Concat(_), _) => concat(&operands, alphabet, budget)?,
            (Term::Contains(_), _) => contains(operands[0], self.every_letter, alphabet, budget)?,
            (Term::Star(_), _) => star(operands[0], alphabet, budget)?,
            (Term::Reverse(_), _) => copy_of(operands[0], alphabet, budget)?.reversed(budget)?,
            // Every state of a minimal DFA is reachable and can reach a final state.
            (Term::Prefixes(_), _) => {
                copy_of(&operands[0].clone().relabelled(|_, _| true), alphabet, budget)?
            }
            (Term::Suffixes(_), _) => suffixes(operands[0], alphabet, budget)?,
            (Term::Image(..), Leaf::Replacements(map)) => {
                image(operands[0], map, alphabet, budget)?
            }
            (_, Leaf::Replacements(map)) => {
                copy_of(&preimage(operands[0], map, alphabet, budget)?, alphabet, budget)?
            }
            (Term::HasMatch(operand), _) => {
                let Leaf::Pattern(expr, look_around) = &self.leaves[operand.0] else {
                    let cause = "`has_match` takes a plain pattern, whose assertions can then see the text around a match";
                    return Err(Error::usage(cause, "for a language, write `contains`"));
                };
                let any = || Expr::any_number_of(self.every_letter);
                pattern_nfa(
                    &Expr::Concat(vec![any(), expr.clone(), any()]),
                    look_around.is_some(),
                    alphabet,
                    budget,
                )?
            }
            (_, Leaf::Pattern(expr, look_around)) => {
                pattern_nfa(expr, look_around.is_some(), alphabet, budget)?
            }
            (_, Leaf::Nfa(nfa)) => nfa.clone(),
            (_, Leaf::None) => unreachable!("`Leaf::read` reads every term that mentions letters"),
        };
        Ok(Built::Nfa(nfa))
    }
}

/// The operands whose DFAs an operation needs. `has_match` reads its pattern instead.
pub(super) fn needed_by(term: &Term) -> Vec<TermId> {
    if let Term::HasMatch(_) = term { Vec::new() } else { term.operands() }
}

fn pattern_nfa(
    expr: &Expr,
    has_look_around: bool,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    match has_look_around {
        true => Marked::new(alphabet).resolve(expr, Checks::StopAtMarkers, budget),
        false => thompson(std::slice::from_ref(expr), Tags::Drop, alphabet, budget),
    }
}
