//! Takes the probes out of an ε-NFA, by a product with the DFAs of their assertions.
//!
//! A state of the result keeps each of those DFAs in step with the input. To pass a probe, it feeds the
//! marker to a copy, which is then an *obligation*: the path fails if the copy does. Edges keep their
//! order, so a search prefers the same matches.

use super::assertions::{Assertion, Marked};
use crate::Error;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{NfaStateId, ProbeId, SetId, StateId};
use crate::interner::Interner;
use crate::letters::Alphabet;

const WORK_PER_MOVE: usize = 40;
const WORK_PER_WORD: usize = 12;

/// What follows an accepting edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    EndOfInput,
    /// Anything, as in a search. An obligation that may be open there is an error.
    MoreInput,
}

pub(crate) fn discharge(
    nfa: &EpsilonNfa,
    assertions: &[Assertion],
    ending: Ending,
    marked: &Marked,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let mut product = Product {
        marked,
        assertions,
        is_forgetful: assertions.iter().all(Assertion::is_forgetful),
        mirrored: (ending == Ending::MoreInput).then(|| marked.alphabet.mirrored()),
        keys: Interner::new(),
    };
    let unmarked = assertions.iter().map(|assertion| assertion.dfa.start()).collect();
    product.enter(nfa.start, Knowledge { unmarked, obligations: Vec::new() }, budget)?;
    let mut result = EpsilonNfa::new();
    while result.states.len() < product.keys.len() {
        let (state, known) = product.read(result.states.len());
        let mut edges = Vec::new();
        for &edge in &nfa.states[state.index()] {
            let step = product.follow(edge, known.clone(), &mut edges, budget);
            step.map_err(|error| error.exploded_if(product.keys.len() > 2 * nfa.states.len()))?;
        }
        result.add(edges, budget)?;
    }
    Ok(result)
}

/// What a state of the result knows, beside its state in the pattern.
#[derive(Clone)]
struct Knowledge {
    /// For each assertion, where the input so far leads without a marker.
    unmarked: Vec<StateId>,
    /// Assertions, and where their marked input has led.
    obligations: Vec<(ProbeId, StateId)>,
}

struct Product<'a> {
    marked: &'a Marked,
    assertions: &'a [Assertion],
    is_forgetful: bool,
    /// In a search, for finding `\z`, which settles all obligations.
    mirrored: Option<Alphabet>,
    keys: Interner,
}

impl Product<'_> {
    /// Adds the edges of the result that stand for `edge`.
    fn follow(
        &mut self,
        edge: Edge,
        mut known: Knowledge,
        edges: &mut Vec<Edge>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let assertions = self.assertions;
        let is_open = !known.obligations.is_empty();
        let are_met_at_end = |known: &Knowledge| {
            known
                .obligations
                .iter()
                .all(|&(probe, state)| assertions[probe.index()].holds_at_end(state))
        };
        let (edge, to) = match (edge, &self.mirrored) {
            (Edge::Accept(_), Some(_)) if is_open => return Err(Error::needs_simulation()),
            (Edge::Accept(_), _) => {
                edges.extend(are_met_at_end(&known).then_some(edge));
                return Ok(());
            }
            (Edge::Letter(set, to), _) if is_open || !self.is_forgetful => {
                return self.read_letter(set, to, &known, edges, budget);
            }
            (Edge::Check(guard, to), Some(mirrored)) if is_open && mirrored.needs_start(guard) => {
                if !are_met_at_end(&known) {
                    return Ok(());
                }
                known.obligations.clear();
                (edge, to)
            }
            (Edge::Probe(probe, to), _) => {
                let (dfa, state) = (&assertions[probe.index()].dfa, known.unmarked[probe.index()]);
                known.obligations.push((probe, dfa.step(state, self.marked.marker)));
                (Edge::Empty(to), to)
            }
            (Edge::Letter(_, to) | Edge::Empty(to) | Edge::Check(_, to) | Edge::Tag(_, to), _) => {
                (edge, to)
            }
        };
        edges.extend(self.enter(to, known, budget)?.map(|to| edge.leading_to(to)));
        Ok(())
    }

    fn read_letter(
        &mut self,
        set: SetId,
        to: NfaStateId,
        known: &Knowledge,
        edges: &mut Vec<Edge>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let (Marked { alphabet, marker }, assertions) = (self.marked, self.assertions);
        for &class in alphabet.classes_in(set) {
            let mut next = known.clone();
            if class != *marker {
                for (state, assertion) in next.unmarked.iter_mut().zip(assertions) {
                    *state = assertion.dfa.step(*state, class);
                }
                for (probe, state) in &mut next.obligations {
                    *state = assertions[probe.index()].dfa.step(*state, class);
                }
            }
            let target = self.enter(to, next, budget)?;
            edges.extend(target.map(|target| Edge::Letter(alphabet.only(class), target)));
        }
        Ok(())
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
        for (probe, state) in known.obligations {
            match self.assertions[probe.index()].verdict(state) {
                None => key.extend([probe.0, state.0]),
                Some(false) => return Ok(None),
                Some(true) => {}
            }
        }
        Ok(Some(NfaStateId(self.keys.intern(&key))))
    }

    fn read(&self, number: usize) -> (NfaStateId, Knowledge) {
        let key = self.keys.get(number as u32);
        let (unmarked, obligations) = key[1..].split_at(self.assertions.len());
        let unmarked = unmarked.iter().copied().map(StateId).collect();
        let obligations =
            obligations.chunks_exact(2).map(|pair| (ProbeId(pair[0]), StateId(pair[1]))).collect();
        (NfaStateId(key[0]), Knowledge { unmarked, obligations })
    }
}
