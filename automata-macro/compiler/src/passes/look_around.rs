//! Builds an ε-NFA without assertions for a pattern with look-around, to match whole inputs.
//!
//! An assertion is a language: the inputs with a *marker* at a position where it holds. A state of the
//! result keeps that language's DFA in step with the input. To pass the assertion, it feeds the marker
//! to a copy, which is then an *obligation*: it must accept when the input ends. Nested assertions
//! are resolved first, and take no notice of the marker of the outer one.

use super::{Tags, minimal_dfa, thompson};
use crate::Error;
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, ContextId, NfaStateId, RuleId, SetId, StateId, TagId};
use crate::interner::Interner;
use crate::letters::{Alphabet, Guard, Kind};
use crate::parse::{Expr, Opener, Repeat};

const WORK_PER_MOVE: usize = 40;
const WORK_PER_WORD: usize = 12;

pub(crate) fn resolve_look_around(
    expr: &Expr,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let (marked, marker) = alphabet.with_marker();
    Resolver { alphabet: &marked, marker }.resolve(expr, budget)
}

/// An assertion holds where its DFA accepts the marked input or, if it is negated, does not.
struct Assertion {
    dfa: Dfa<bool>,
    is_negated: bool,
    /// The state in which any further letters are accepted, if there is one.
    sure: Option<StateId>,
}

struct Resolver<'a> {
    alphabet: &'a Alphabet,
    marker: ClassId,
}

impl Resolver<'_> {
    fn resolve(&self, expr: &Expr, budget: &mut Budget) -> Result<EpsilonNfa, Error> {
        let mut assertions = Vec::new();
        let tagged = self.tag_assertions(expr, &mut assertions, budget)?;
        let nfa = thompson(&[tagged], Tags::Keep, self.alphabet, budget)?;
        Product { resolver: self, assertions: &assertions, keys: Interner::new() }
            .build(&nfa, budget)
    }

    /// Replaces each assertion by a tag with its index, and drops the tags of groups.
    fn tag_assertions(
        &self,
        expr: &Expr,
        assertions: &mut Vec<Assertion>,
        budget: &mut Budget,
    ) -> Result<Expr, Error> {
        let mut each = |parts: &[Expr]| -> Result<Vec<Expr>, Error> {
            parts.iter().map(|part| self.tag_assertions(part, assertions, budget)).collect()
        };
        let (nfa, is_negated) = match expr {
            Expr::Concat(parts) => return each(parts).map(Expr::Concat),
            Expr::Alternate(branches) => return each(branches).map(Expr::Alternate),
            Expr::Repeat(repeat) => {
                let body = self.tag_assertions(&repeat.body, assertions, budget)?;
                return Ok(Expr::Repeat(Box::new(Repeat { body, ..**repeat })));
            }
            Expr::Tag(_) => return Ok(Expr::Concat(Vec::new())),
            Expr::Letter(_) | Expr::Encoded(_) => return Ok(expr.clone()),
            Expr::Check(guard) => (self.marked_guard(*guard, budget)?, false),
            Expr::Around(opener, body) => {
                (self.resolve(&self.marked_body(*opener, body), budget)?, opener.is_negated)
            }
        };
        let dfa = minimal_dfa(&nfa, self.alphabet, budget)?;
        // Equal languages have equal minimal DFAs.
        let is_same = |known: &Assertion| {
            (known.is_negated, &known.dfa.labels, &known.dfa.next)
                == (is_negated, &dfa.labels, &dfa.next)
        };
        budget.spend(assertions.len() * WORK_PER_WORD)?;
        let index = assertions.iter().position(is_same).unwrap_or(assertions.len());
        if index == assertions.len() {
            let stays = |state: StateId| {
                dfa.row(state)[..self.marker.index()].iter().all(|&to| to == state)
            };
            let sure = dfa.states().find(|&state| *dfa.label(state) && stays(state));
            assertions.push(Assertion { dfa, is_negated, sure });
        }
        Ok(Expr::Tag(TagId::new(index)))
    }

    fn marked_body(&self, opener: Opener, body: &Expr) -> Expr {
        let any = || Expr::any_number_of(self.alphabet.anything());
        let (marker, body) = (Expr::Letter(self.alphabet.only(self.marker)), body.clone());
        Expr::Concat(if opener.is_behind {
            vec![any(), body, marker, any()]
        } else {
            vec![any(), marker, body, any()]
        })
    }

    /// For each context, a state before the marker and one just after it; and last one that takes the rest.
    fn marked_guard(&self, guard: Guard, budget: &mut Budget) -> Result<EpsilonNfa, Error> {
        let Alphabet { context_kinds, class_contexts, .. } = self.alphabet;
        let before = |context: ContextId| NfaStateId::new(2 * context.index());
        let (rest, accept) = (NfaStateId::new(2 * context_kinds.len()), Edge::Accept(RuleId::ONLY));
        let classes = || {
            class_contexts
                .iter()
                .enumerate()
                .map(|(class, &context)| (self.alphabet.only(ClassId::new(class)), context))
        };
        let mut nfa = EpsilonNfa::new();
        for (context, &kind) in context_kinds.iter().enumerate() {
            let mark =
                Edge::Letter(self.alphabet.only(self.marker), NfaStateId::new(2 * context + 1));
            nfa.add(
                classes()
                    .map(|(set, next)| Edge::Letter(set, before(next)))
                    .chain([mark])
                    .collect(),
                budget,
            )?;
            let allowed =
                classes().filter(|(_, next)| guard.allows(kind, context_kinds[next.index()]));
            let at_end = guard.allows(kind, Kind::Edge).then_some(accept);
            nfa.add(
                allowed.map(|(set, _)| Edge::Letter(set, rest)).chain(at_end).collect(),
                budget,
            )?;
        }
        nfa.add(vec![Edge::Letter(self.alphabet.anything(), rest), accept], budget)?;
        Ok(nfa)
    }
}

/// What a state of the result knows, beside its state in the pattern.
#[derive(Clone)]
struct Knowledge {
    /// For each assertion, where the input so far leads without a marker.
    unmarked: Vec<StateId>,
    /// Assertions, by index, and where their marked input has led.
    obligations: Vec<(usize, StateId)>,
}

struct Product<'a> {
    resolver: &'a Resolver<'a>,
    assertions: &'a [Assertion],
    keys: Interner,
}

impl Product<'_> {
    fn build(mut self, nfa: &EpsilonNfa, budget: &mut Budget) -> Result<EpsilonNfa, Error> {
        let unmarked = self.assertions.iter().map(|assertion| assertion.dfa.start()).collect();
        self.enter(nfa.start, Knowledge { unmarked, obligations: Vec::new() }, budget)?;
        let mut result = EpsilonNfa::new();
        while result.states.len() < self.keys.len() {
            let (state, known) = self.read(result.states.len());
            let mut edges = Vec::new();
            for &edge in &nfa.states[state.index()] {
                let step = self.follow(edge, &known, &mut edges, budget);
                step.map_err(|error| error.exploded_if(self.keys.len() > 2 * nfa.states.len()))?;
            }
            result.add(edges, budget)?;
        }
        Ok(result)
    }

    /// Adds the edges of the result that stand for `edge`.
    fn follow(
        &mut self,
        edge: Edge,
        known: &Knowledge,
        edges: &mut Vec<Edge>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let assertions = self.assertions;
        match edge {
            Edge::Empty(to) => {
                edges.extend(self.enter(to, known.clone(), budget)?.map(Edge::Empty))
            }
            Edge::Tag(tag, to) => {
                let (index, mut known) = (tag.index(), known.clone());
                known.obligations.push((
                    index,
                    assertions[index].dfa.step(known.unmarked[index], self.resolver.marker),
                ));
                edges.extend(self.enter(to, known, budget)?.map(Edge::Empty));
            }
            Edge::Letter(set, to) => edges.extend(self.read_letter(set, to, known, budget)?),
            Edge::Accept(_) => {
                let is_met = |&(index, state): &(usize, StateId)| {
                    assertions[index].dfa.is_accepting(state) != assertions[index].is_negated
                };
                edges.extend(known.obligations.iter().all(is_met).then_some(edge));
            }
            Edge::Check(..) => unreachable!("every assertion has become a tag"),
        }
        Ok(())
    }

    fn read_letter(
        &mut self,
        set: SetId,
        to: NfaStateId,
        known: &Knowledge,
        budget: &mut Budget,
    ) -> Result<Vec<Edge>, Error> {
        let (Resolver { alphabet, marker }, assertions) = (self.resolver, self.assertions);
        let mut edges = Vec::new();
        for &class in alphabet.classes_in(set) {
            let step = |index: usize, state| {
                if class == *marker { state } else { assertions[index].dfa.step(state, class) }
            };
            let unmarked = known
                .unmarked
                .iter()
                .enumerate()
                .map(|(index, &state)| step(index, state))
                .collect();
            let obligations = known
                .obligations
                .iter()
                .map(|&(index, state)| (index, step(index, state)))
                .collect();
            let target = self.enter(to, Knowledge { unmarked, obligations }, budget)?;
            edges.extend(target.map(|target| Edge::Letter(alphabet.only(class), target)));
        }
        Ok(edges)
    }

    /// Finds or adds a state, unless one of its obligations has failed.
    fn enter(
        &mut self,
        state: NfaStateId,
        mut known: Knowledge,
        budget: &mut Budget,
    ) -> Result<Option<NfaStateId>, Error> {
        budget.spend(
            WORK_PER_MOVE + (known.unmarked.len() + 2 * known.obligations.len()) * WORK_PER_WORD,
        )?;
        known.obligations.sort_unstable();
        known.obligations.dedup();
        let mut key: Vec<u32> =
            [state.0].into_iter().chain(known.unmarked.iter().map(|state| state.0)).collect();
        for (index, state) in known.obligations {
            let Assertion { is_negated, sure, .. } = self.assertions[index];
            match (state.is_live(), sure == Some(state)) {
                (true, false) => key.extend([index as u32, state.0]),
                (_, accepts) if accepts == is_negated => return Ok(None),
                _ => {}
            }
        }
        Ok(Some(NfaStateId(self.keys.intern(&key))))
    }

    fn read(&self, number: usize) -> (NfaStateId, Knowledge) {
        let key = self.keys.get(number as u32);
        let (unmarked, obligations) = key[1..].split_at(self.assertions.len());
        let unmarked = unmarked.iter().copied().map(StateId).collect();
        let obligations =
            obligations.chunks_exact(2).map(|pair| (pair[0] as usize, StateId(pair[1]))).collect();
        (NfaStateId(key[0]), Knowledge { unmarked, obligations })
    }
}
