//! Turns an assertion into a language: the inputs with a *marker* at a position where it holds.
//!
//! Nested assertions are resolved first, and take no notice of the marker of the outer one.

use super::obligations::{Ending, discharge};
use super::{Tags, minimal_dfa, thompson};
use crate::Error;
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, ContextId, NfaStateId, ProbeId, RuleId, StateId};
use crate::letters::{Alphabet, Guard};
use crate::parse::{Expr, LookAround};

const WORK_PER_COMPARISON: usize = 12;

/// It holds where its DFA accepts the marked input or, if it is negated, does not.
#[derive(Clone)]
pub(crate) struct Assertion {
    pub(crate) dfa: Dfa<bool>,
    pub(crate) is_negated: bool,
    /// The state in which any further letters are accepted, if there is one.
    sure: Option<StateId>,
}

impl Assertion {
    /// Whether it holds, if no further letter can change that.
    pub(crate) fn verdict(&self, state: StateId) -> Option<bool> {
        (!state.is_live() || self.sure == Some(state)).then(|| self.holds_at_end(state))
    }

    pub(crate) fn holds_at_end(&self, state: StateId) -> bool {
        self.dfa.is_accepting(state) != self.is_negated
    }

    pub(super) fn opposite(&self) -> Self {
        Self { is_negated: !self.is_negated, ..self.clone() }
    }

    /// Whether what is read before the marker makes no difference.
    pub(crate) fn is_forgetful(&self) -> bool {
        !self.dfa.start().is_live() || self.dfa.ignores_letters(self.dfa.start())
    }

    /// Its number in `list`, to which it is added unless an equal one is there.
    pub(super) fn number_in(self, list: &mut Vec<Self>) -> ProbeId {
        let known = list.iter().position(|known| *known == self).unwrap_or(list.len());
        list.extend((known == list.len()).then_some(self));
        ProbeId::new(known)
    }
}

/// Equal languages have equal minimal DFAs.
impl PartialEq for Assertion {
    fn eq(&self, other: &Self) -> bool {
        (self.is_negated, &self.dfa.labels, &self.dfa.next)
            == (other.is_negated, &other.dfa.labels, &other.dfa.next)
    }
}

impl<L> Dfa<L> {
    /// Whether only the marker, which is the last class, can lead out of a state.
    pub(crate) fn ignores_letters(&self, state: StateId) -> bool {
        self.row(state)[..self.class_count - 1].iter().all(|&to| to == state)
    }
}

/// What `^`, `\b` and their kin make of a marker, outside look-around.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Checks {
    /// It is an end of the input.
    StopAtMarkers,
    SeePastMarkers,
}

/// An alphabet whose last class is the marker.
pub(crate) struct Marked {
    pub(crate) alphabet: Alphabet,
    pub(crate) marker: ClassId,
}

impl Marked {
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        let (alphabet, marker) = alphabet.with_marker();
        Self { alphabet, marker }
    }

    /// An ε-NFA without look-around for the whole inputs that `expr` matches.
    pub(crate) fn resolve(
        &self,
        expr: &Expr,
        checks: Checks,
        budget: &mut Budget,
    ) -> Result<EpsilonNfa, Error> {
        let (nfa, assertions) = self.with_probes(expr, checks, budget)?;
        discharge(&nfa, &assertions, Ending::EndOfInput, self, budget)
    }

    /// An ε-NFA with a probe for each assertion, and those assertions.
    pub(super) fn with_probes(
        &self,
        expr: &Expr,
        checks: Checks,
        budget: &mut Budget,
    ) -> Result<(EpsilonNfa, Vec<Assertion>), Error> {
        let mut assertions = Vec::new();
        let probed = expr.try_map_assertions(&mut |assertion| {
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
        })?;
        Ok((thompson(&[probed], Tags::Drop, &self.alphabet, budget)?, assertions))
    }

    pub(crate) fn assertion(
        &self,
        nfa: &EpsilonNfa,
        is_negated: bool,
        budget: &mut Budget,
    ) -> Result<Assertion, Error> {
        let dfa = minimal_dfa(nfa, &self.alphabet, budget)?;
        let sure = dfa.states().find(|&state| *dfa.label(state) && dfa.ignores_letters(state));
        Ok(Assertion { dfa, is_negated, sure })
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
