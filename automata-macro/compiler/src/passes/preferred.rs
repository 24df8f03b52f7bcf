//! Turns "the match that a search prefers" into a language, for a lexer's rule with a lazy repeat.
//!
//! Its strings have a marker at each end of that match. A state is a list of threads in order of
//! priority. It guesses each assertion that they meet, and a probe checks the guess.

use std::collections::BTreeSet;

use super::Tags;
use super::assertions::{Assertion, Marked};
use super::look_around::Checks;
use super::obligations::{Ending, discharge};
use crate::Error;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, NfaStateId, ProbeId, RuleId, SetId};
use crate::interner::Interner;
use crate::parse::Expr;

const WORK_PER_EDGE: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Before,
    Within,
    /// The match has ended at this position. Threads that outrank it must never match.
    AtEnd,
    After,
}

#[derive(Clone)]
struct Node {
    phase: Phase,
    threads: Vec<NfaStateId>,
    /// Those that are taken to hold here. Assertion `n + count` is the opposite of assertion `n`.
    guesses: Vec<ProbeId>,
}

/// The moves that rank above the first match, and whether there is one.
struct Closure {
    moves: Vec<(SetId, NfaStateId)>,
    has_match: bool,
}

pub(crate) fn preferred_tokens(
    expr: &Expr,
    marked: &Marked,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let (nfa, mut assertions) = marked.with_probes(
        std::slice::from_ref(expr),
        Checks::SeePastMarkers,
        Tags::Drop,
        budget,
    )?;
    let mut builder = Builder {
        nfa: &nfa,
        marked,
        assertions: assertions.len(),
        keys: Interner::new(),
        nodes: Vec::new(),
    };
    builder.enter(Node { phase: Phase::Before, threads: vec![nfa.start], guesses: Vec::new() });
    let mut result = EpsilonNfa::new();
    while let Some(node) = builder.nodes.get(result.states.len()).cloned() {
        let edges = builder.edges(node, budget);
        let edges =
            edges.map_err(|error| error.exploded_if(builder.nodes.len() > 2 * nfa.states.len()))?;
        result.add(edges, budget)?;
    }
    let opposites = Vec::from_iter(assertions.iter().map(Assertion::opposite));
    assertions.extend(opposites);
    discharge(&result, &assertions, Ending::EndOfInput, marked, budget)
}

struct Builder<'a> {
    nfa: &'a EpsilonNfa,
    marked: &'a Marked,
    assertions: usize,
    keys: Interner,
    nodes: Vec<Node>,
}

impl Builder<'_> {
    fn enter(&mut self, node: Node) -> NfaStateId {
        let mut key = vec![node.phase as u32, node.threads.len() as u32];
        key.extend(node.threads.iter().map(|thread| thread.0));
        key.extend(node.guesses.iter().map(|guess| guess.0));
        let id = NfaStateId(self.keys.intern(&key));
        self.nodes.extend((id.index() == self.nodes.len()).then_some(node));
        id
    }

    fn opposite(&self, probe: ProbeId) -> ProbeId {
        ProbeId::new(probe.index() + self.assertions)
    }

    fn edges(&mut self, node: Node, budget: &mut Budget) -> Result<Vec<Edge>, Error> {
        let Marked { alphabet, marker } = self.marked;
        if node.phase == Phase::Before {
            let within = self.enter(Node { phase: Phase::Within, ..node });
            return Ok(vec![
                Edge::Letter(alphabet.only(*marker), within),
                Edge::Letter(alphabet.anything(), NfaStateId(0)),
            ]);
        }
        let Closure { moves, has_match } = match self.close(&node, budget)? {
            Ok(closure) => closure,
            Err(probe) => {
                let both = [probe, self.opposite(probe)];
                let guess = |guess| {
                    let guesses = [&node.guesses[..], &[guess]].concat();
                    Edge::Probe(guess, self.enter(Node { guesses, ..node.clone() }))
                };
                return Ok(both.map(guess).into());
            }
        };
        let (mut edges, phase) = match (node.phase, has_match) {
            (Phase::Within, false) => (Vec::new(), Phase::Within),
            (Phase::Within, true) => {
                let end = self.enter(Node { phase: Phase::AtEnd, ..node });
                (vec![Edge::Letter(alphabet.only(*marker), end)], Phase::Within)
            }
            (Phase::After, true) => return Ok(Vec::new()),
            _ => (vec![Edge::Accept(RuleId::ONLY)], Phase::After),
        };
        let mut by_class = vec![Vec::new(); marker.index()];
        for (set, to) in moves {
            budget.spend(alphabet.classes_in(set).len() * WORK_PER_EDGE)?;
            alphabet.classes_in(set).iter().for_each(|class| by_class[class.index()].push(to));
        }
        for (class, threads) in by_class.into_iter().enumerate() {
            if phase == Phase::After || !threads.is_empty() {
                let to = self.enter(Node { phase, threads, guesses: Vec::new() });
                edges.push(Edge::Letter(alphabet.only(ClassId::new(class)), to));
            }
        }
        Ok(edges)
    }

    /// Follows the ε-moves as the simulation does, or names the first probe that is not yet guessed.
    fn close(&self, node: &Node, budget: &mut Budget) -> Result<Result<Closure, ProbeId>, Error> {
        let mut pending = Vec::from_iter(node.threads.iter().rev().copied().map(Edge::Empty));
        let (mut moves, mut seen) = (Vec::new(), BTreeSet::new());
        while let Some(edge) = pending.pop() {
            budget.spend(WORK_PER_EDGE)?;
            match edge {
                Edge::Accept(_) => return Ok(Ok(Closure { moves, has_match: true })),
                Edge::Letter(set, to) => moves.push((set, to)),
                Edge::Probe(probe, _) if node.guesses.contains(&self.opposite(probe)) => {}
                Edge::Probe(probe, _) if !node.guesses.contains(&probe) => return Ok(Err(probe)),
                _ => {
                    let to = edge.target().filter(|&to| seen.insert(to));
                    pending
                        .extend(to.iter().flat_map(|to| self.nfa.states[to.index()].iter().rev()));
                }
            }
        }
        Ok(Ok(Closure { moves, has_match: false }))
    }
}
