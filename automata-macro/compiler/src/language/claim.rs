//! Proofs about two languages, and counterexamples where there is none.

use std::fmt;

use super::Evaluator;
use crate::passes::Subsets;
use crate::{Error, Expression, Options, TermId, Witness};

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
        let mut evaluator = Evaluator::new(self, options)?;
        let (left, right) = (evaluator.finish(left)?, evaluator.finish(right)?);
        let Subsets { dfa, rule_sets, .. } = evaluator.product(&[&left, &right])?;
        let refutations = dfa.relabelled(|_, outcome| {
            let sides = rule_sets.get(outcome.at_end.0);
            match claim {
                Claim::Equivalent => sides.len() == 1,
                Claim::Subset => sides == [0],
                Claim::Disjoint => sides.len() == 2,
            }
        });
        Ok(evaluator.automaton(refutations).shortest_accepted().map(|input| Counterexample {
            in_left: evaluator.automaton(left).accepts(input.as_bytes()),
            in_right: evaluator.automaton(right).accepts(input.as_bytes()),
            input,
        }))
    }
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
