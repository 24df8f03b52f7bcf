//! Proofs about two languages, and counterexamples where there is none.

use std::fmt;

use super::Evaluator;
use super::closure::product;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::letters::{Alphabet, LetterSet};
use crate::passes::Subsets;
use crate::{Automaton, Error, Expression, Options, TermId, Witness};

/// A statement about a left and a right language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// They have the same strings.
    Equivalent,
    /// Every string of the left is in the right.
    Subset,
    /// No string is in both.
    Disjoint,
}

/// A shortest string that refutes a [`Claim`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The string.
    pub input: Witness,
    /// Whether the left language has it.
    pub in_left: bool,
    /// Whether the right language has it.
    pub in_right: bool,
}

impl Expression {
    /// Proves a claim, or returns a counterexample.
    ///
    /// ```
    /// use automata_compiler::{Claim, Expression, Options, Term};
    ///
    /// let mut expression = Expression::new();
    /// let left = expression.add(Term::Pattern("a+".into()));
    /// let right = expression.add(Term::Pattern("a*".into()));
    /// let options = Options::default();
    ///
    /// assert_eq!(expression.check(Claim::Subset, left, right, &options)?, None);
    /// let refuted = expression.check(Claim::Equivalent, left, right, &options)?.unwrap();
    /// assert_eq!(refuted.to_string(), r#""" is accepted by the right side only"#);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If any term is malformed, or a limit is passed.
    pub fn check(
        &self,
        claim: Claim,
        left: TermId,
        right: TermId,
        options: &Options,
    ) -> Result<Option<Counterexample>, Error> {
        self.blaming(options, "", |expression, budget| {
            let mut evaluator = Evaluator::new(expression, options, budget)?;
            let (left, right) = (evaluator.finish(left)?, evaluator.finish(right)?);
            refute(claim, [&left, &right], &evaluator.alphabet, &mut evaluator.budget)
        })
    }
}

impl Automaton {
    /// Proves a claim with this automaton on the left, or returns a counterexample. The two may have
    /// been compiled with different options. Of `options`, only the limits count.
    ///
    /// ```
    /// use automata_compiler::{Automaton, Claim, Options, Syntax};
    ///
    /// let (regex, mut textbook) = (Options::default(), Options::default());
    /// textbook.syntax = Syntax::Textbook;
    /// let left = Automaton::new("(10+1)*", &regex)?;
    /// let right = Automaton::new("(10+1)*", &textbook)?;
    ///
    /// let refuted = left.check(Claim::Equivalent, &right, &regex)?.unwrap();
    /// assert_eq!(refuted.to_string(), r#""1" is accepted by the right side only"#);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one reads text and the other bytes, or a limit is passed.
    pub fn check(
        &self,
        claim: Claim,
        right: &Self,
        options: &Options,
    ) -> Result<Option<Counterexample>, Error> {
        if self.partition.unit != right.partition.unit {
            let cause = "one language is of text and the other of bytes";
            return Err(Error::usage(cause, "set `bytes = true` for both"));
        }
        let budget = &mut Budget::new(options);
        let alphabet = Self::common_alphabet(&[self, right], budget)?;
        let left = self.over(&alphabet.partition, budget)?;
        let right = right.over(&alphabet.partition, budget)?;
        refute(claim, [&left, &right], &alphabet, budget)
    }
}

fn refute(
    claim: Claim,
    sides: [&Dfa<bool>; 2],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Counterexample>, Error> {
    let Subsets { dfa, rule_sets, .. } = product(&sides, alphabet, budget)?;
    let refutations = dfa.relabelled(|_, outcome| {
        let sides = rule_sets.get(outcome.at_end.0);
        match claim {
            Claim::Equivalent => sides.len() == 1,
            Claim::Subset => sides == [0],
            Claim::Disjoint => sides.len() == 2,
        }
    });
    let partition = &alphabet.partition;
    let refutes = |state| refutations.is_accepting(state);
    let input =
        Witness::shortest(&refutations, partition, &LetterSet::all(partition.unit), refutes);
    Ok(input.map(|input| {
        let [in_left, in_right] = sides.map(|dfa| dfa.accepts(input.as_bytes(), partition));
        Counterexample { input, in_left, in_right }
    }))
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sides = match (self.in_left, self.in_right) {
            (true, true) => "both sides",
            (true, false) => "the left side only",
            (false, _) => "the right side only",
        };
        write!(f, "{} is accepted by {sides}", self.input)
    }
}
