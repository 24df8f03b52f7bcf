//! Builds the DFA of each assertion of a pattern.
//!
//! Nested assertions are resolved first, and take no notice of the marker of the outer one.

use super::assertions::{Assertion, Marked};
use super::obligations::{Ending, discharge};
use super::{Tags, minimal_dfa, thompson};
use crate::Error;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ContextId, NfaStateId, RuleId};
use crate::letters::Guard;
use crate::parse::{Expr, LookAround};

const WORK_PER_COMPARISON: usize = 12;

/// What `^`, `\b` and their kin make of a marker, outside look-around.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Checks {
    /// It is an end of the input.
    StopAtMarkers,
    SeePastMarkers,
}

impl Marked {
    /// An ε-NFA without look-around for the whole inputs that `expr` matches.
    pub(crate) fn resolve(
        &self,
        expr: &Expr,
        checks: Checks,
        budget: &mut Budget,
    ) -> Result<EpsilonNfa, Error> {
        self.resolve_rules(std::slice::from_ref(expr), checks, Tags::Drop, budget)
    }

    /// The same for several rules.
    pub(crate) fn resolve_rules(
        &self,
        rules: &[Expr],
        checks: Checks,
        tags: Tags,
        budget: &mut Budget,
    ) -> Result<EpsilonNfa, Error> {
        let (nfa, assertions) = self.with_probes(rules, checks, tags, budget)?;
        discharge(&nfa, &assertions, Ending::EndOfInput, self, budget)
    }

    /// An ε-NFA with a probe for each assertion, and those assertions.
    pub(super) fn with_probes(
        &self,
        rules: &[Expr],
        checks: Checks,
        tags: Tags,
        budget: &mut Budget,
    ) -> Result<(EpsilonNfa, Vec<Assertion>), Error> {
        let mut assertions = Vec::new();
        let mut probe = |assertion: &Expr| {
            let (nfa, is_negated) = match assertion {
                Expr::Around(around) => {
                    (self.look_around(around, budget)?, around.opener.is_negated)
                }
                Expr::Check(condition) if checks == Checks::SeePastMarkers => {
                    (self.check(self.alphabet.contexts.guard(*condition), budget)?, false)
                }
                _ => return Ok::<_, Error>(assertion.clone()),
            };
            budget.spend(assertions.len() * WORK_PER_COMPARISON)?;
            Ok(Expr::Probe(self.assertion(&nfa, is_negated, budget)?.number_in(&mut assertions)))
        };
        let probed: Result<Vec<_>, _> =
            rules.iter().map(|rule| rule.try_map_assertions(&mut probe)).collect();
        Ok((thompson(&probed?, tags, &self.alphabet, budget)?, assertions))
    }

    pub(crate) fn assertion(
        &self,
        nfa: &EpsilonNfa,
        is_negated: bool,
        budget: &mut Budget,
    ) -> Result<Assertion, Error> {
        Ok(Assertion::new(minimal_dfa(nfa, &self.alphabet, budget)?, is_negated))
    }

    /// The marked inputs in which the body of a look-around matches.
    pub(crate) fn look_around(
        &self,
        LookAround { opener, body, .. }: &LookAround,
        budget: &mut Budget,
    ) -> Result<EpsilonNfa, Error> {
        let (marker, body) = (self.marker(), body.clone());
        let middle = if opener.is_behind { vec![body, marker] } else { vec![marker, body] };
        self.resolve(&self.among_any_letters(middle), Checks::SeePastMarkers, budget)
    }

    pub(crate) fn marker(&self) -> Expr {
        Expr::Letter(self.alphabet.only(self.marker))
    }

    pub(crate) fn among_any_letters(&self, middle: Vec<Expr>) -> Expr {
        let any = || Expr::any_number_of(self.alphabet.anything());
        Expr::Concat(vec![any(), Expr::Concat(middle), any()])
    }

    /// For each context, a state before the marker and one just after it; and last one that takes the rest.
    fn check(&self, guard: Guard, budget: &mut Budget) -> Result<EpsilonNfa, Error> {
        let (alphabet, contexts) = (&self.alphabet, &self.alphabet.contexts);
        let before = |context: ContextId| NfaStateId::new(2 * context.index());
        let (rest, accept) = (NfaStateId::new(2 * contexts.count()), Edge::Accept(RuleId::ONLY));
        let classes = || {
            let letters = alphabet.classes_in(alphabet.anything()).iter();
            letters.map(|&class| (alphabet.only(class), contexts.of_classes[class.index()]))
        };
        let mut nfa = EpsilonNfa::new();
        for context in contexts.all() {
            let marked = NfaStateId::new(before(context).index() + 1);
            let onwards = classes().map(|(set, next)| Edge::Letter(set, before(next)));
            let mark = Edge::Letter(alphabet.only(self.marker), marked);
            nfa.add(onwards.chain([mark]).collect(), budget)?;
            let allowed = classes().filter(|&(_, next)| contexts.allows(guard, context, next));
            let at_end = contexts.allows(guard, context, ContextId::EDGE).then_some(accept);
            nfa.add(
                allowed.map(|(set, _)| Edge::Letter(set, rest)).chain(at_end).collect(),
                budget,
            )?;
        }
        nfa.add(vec![Edge::Letter(alphabet.anything(), rest), accept], budget)?;
        Ok(nfa)
    }
}
