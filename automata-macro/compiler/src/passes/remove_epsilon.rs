//! One-sided ε-removal: each state takes over the moves of its ε-closure, in order of priority.

use crate::Error;
use crate::automata::{Edge, EpsilonNfa, Move, Nfa, Step};
use crate::budget::Budget;
use crate::id::{NfaStateId, TagSetId};
use crate::interner::Interner;
use crate::letters::Guard;

const WORK_PER_EDGE: usize = 8;

/// Keeps the states and their ids. Those that only ε-moves lead to are left without moves.
pub(crate) fn remove_epsilon(nfa: &EpsilonNfa, budget: &mut Budget) -> Result<Nfa, Error> {
    let mut entered: Box<[bool]> = vec![false; nfa.states.len()].into();
    entered[nfa.start.index()] = true;
    for edge in nfa.states.iter().flatten() {
        if let Edge::Letter(_, to) = edge {
            entered[to.index()] = true;
        }
    }
    remove_epsilon_from(nfa, &entered, budget)
}

/// The form that textbooks give, in which every state has its moves.
#[cfg(feature = "inspect")]
pub(crate) fn remove_epsilon_one_sided(
    nfa: &EpsilonNfa,
    budget: &mut Budget,
) -> Result<Nfa, Error> {
    remove_epsilon_from(nfa, &vec![true; nfa.states.len()], budget)
}

/// Works out the moves of the states that are `wanted`.
fn remove_epsilon_from(
    nfa: &EpsilonNfa,
    wanted: &[bool],
    budget: &mut Budget,
) -> Result<Nfa, Error> {
    let mut closures = Closures {
        states: &nfa.states,
        visits: vec![Visit { origin: u32::MAX, guard: Guard::NEVER }; wanted.len()].into(),
        stack: Vec::new(),
        path_tags: Vec::new(),
        tag_sets: Interner::with_empty_list(),
        moves: Vec::new(),
        has_guards: false,
    };
    let mut spans = Vec::with_capacity(wanted.len());
    for (state, &wanted) in wanted.iter().enumerate() {
        let first = closures.moves.len();
        if wanted {
            closures.explore(NfaStateId::new(state), budget)?;
        }
        spans.push(first..closures.moves.len());
    }
    let Closures { moves, tag_sets, has_guards, .. } = closures;
    let turns = nfa.turns.as_slice().into();
    Ok(Nfa {
        moves: moves.into(),
        spans: spans.into(),
        start: nfa.start,
        tag_sets,
        turns,
        has_guards,
    })
}

/// The neighbours between which the closure of `origin` has already reached a state.
#[derive(Clone, Copy)]
struct Visit {
    origin: u32,
    guard: Guard,
}

/// Edges still to follow, and the ε-path that led to them.
struct Frame<'a> {
    edges: &'a [Edge],
    guard: Guard,
    tag_count: usize,
}

struct Closures<'a> {
    states: &'a [Vec<Edge>],
    visits: Box<[Visit]>,
    stack: Vec<Frame<'a>>,
    path_tags: Vec<u32>,
    tag_sets: Interner,
    moves: Vec<Move>,
    has_guards: bool,
}

impl Closures<'_> {
    /// A depth-first search for every pair of neighbours at once: a state is entered again only
    /// for the pairs that have not reached it yet, so the first path to it wins for each.
    fn explore(&mut self, from: NfaStateId, budget: &mut Budget) -> Result<(), Error> {
        self.path_tags.clear();
        self.enter(from, from, Guard::ALWAYS);
        while let Some(Frame { mut edges, guard, tag_count }) = self.stack.pop() {
            self.path_tags.truncate(tag_count);
            while let [edge, rest @ ..] = edges {
                budget.spend(WORK_PER_EDGE + tag_count)?;
                edges = rest;
                let (to, narrowed) = match *edge {
                    Edge::Letter(set, to) => {
                        self.emit(from, guard, Step::Letter(set, to));
                        continue;
                    }
                    Edge::Accept(rule) => {
                        self.emit(from, guard, Step::Accept(rule));
                        continue;
                    }
                    Edge::Empty(to) | Edge::Tag(_, to) => (to, guard),
                    Edge::Probe(..) => unreachable!("`discharge` takes probes out first"),
                    Edge::Check(check, to) => {
                        self.has_guards = true;
                        (to, guard.and(check))
                    }
                };
                self.stack.push(Frame { edges, guard, tag_count });
                if let Edge::Tag(tag, _) = edge {
                    self.path_tags.push(tag.0);
                }
                self.enter(from, to, narrowed);
                break;
            }
        }
        Ok(())
    }

    fn enter(&mut self, origin: NfaStateId, state: NfaStateId, guard: Guard) {
        let visit = &mut self.visits[state.index()];
        if visit.origin != origin.0 {
            *visit = Visit { origin: origin.0, guard: Guard::NEVER };
        }
        let fresh = guard.unless(visit.guard);
        if fresh.is_possible() {
            visit.guard = visit.guard.or(fresh);
            self.stack.push(Frame {
                edges: &self.states[state.index()],
                guard: fresh,
                tag_count: self.path_tags.len(),
            });
        }
    }

    fn emit(&mut self, from: NfaStateId, guard: Guard, step: Step) {
        let tags = if self.path_tags.is_empty() {
            TagSetId::EMPTY
        } else {
            TagSetId(self.tag_sets.intern(&self.path_tags))
        };
        self.moves.push(Move { from, guard, tags, step });
    }
}
