//! Turns each kind of automaton into a [`Graph`].

use std::collections::BTreeMap;

use super::condition::Conditions;
use super::graph::Node;
use super::{Class, Graph, Move, Stages, State};
use crate::Error;
use crate::budget::Budget;
use crate::dfa::Dfa;
use crate::epsilon_nfa::Edge;
use crate::guard::{Guard, Kind};
use crate::id::{NfaStateId, SetId};
use crate::nfa::{Nfa, Step};
use crate::unparse::Speller;

const WORK_PER_MOVE: usize = 48;

pub(super) struct Drawing<'a> {
    stages: &'a Stages,
    conditions: Conditions,
    nodes: Vec<Node>,
    /// The moves of the state being drawn. Those that differ only in their guards are one.
    moves: BTreeMap<(Option<Class>, State), Guard>,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(stages: &'a Stages) -> Self {
        let conditions = Conditions::of(&stages.nfa);
        Self { stages, conditions, nodes: Vec::new(), moves: BTreeMap::new() }
    }

    pub(super) fn epsilon_nfa(mut self, budget: &mut Budget) -> Result<Graph, Error> {
        let Stages { nfa, state_names, .. } = self.stages;
        for (edges, name) in nfa.states.iter().zip(state_names) {
            let mut accepts = Guard::NEVER;
            for &edge in edges {
                match edge {
                    Edge::Letter(set, to) => self.letter_moves(set, Guard::ALWAYS, to, budget)?,
                    Edge::Empty(to) | Edge::Tag(_, to) => {
                        self.add_move(None, Guard::ALWAYS, State(to.index()));
                    }
                    Edge::Check(guard, to) => self.add_move(None, guard, State(to.index())),
                    Edge::Accept(_) => accepts = Guard::ALWAYS,
                }
            }
            self.finish_state(name.clone(), accepts);
        }
        Ok(self.finish(Some(State(nfa.start.index()))))
    }

    pub(super) fn nfa(mut self, nfa: &Nfa, budget: &mut Budget) -> Result<Graph, Error> {
        for (span, name) in nfa.spans.iter().zip(&self.stages.state_names) {
            let mut accepts = Guard::NEVER;
            for one in &nfa.moves[span.clone()] {
                match one.step {
                    Step::Letter(set, to) => self.letter_moves(set, one.guard, to, budget)?,
                    Step::Accept(_) => accepts = accepts.or(one.guard),
                }
            }
            self.finish_state(name.clone(), accepts);
        }
        Ok(self.finish(Some(State(nfa.start.index()))))
    }

    pub(super) fn dfa(
        mut self,
        dfa: &Dfa<bool>,
        names: Vec<String>,
        budget: &mut Budget,
    ) -> Result<Graph, Error> {
        for (state, name) in dfa.states().zip(names) {
            for (class, to) in dfa.moves(state) {
                budget.spend(WORK_PER_MOVE)?;
                self.add_move(Some(Class(class)), Guard::ALWAYS, State(to.index()));
            }
            self.finish_state(name, if *dfa.label(state) { Guard::ALWAYS } else { Guard::NEVER });
        }
        Ok(self.finish(dfa.start().is_live().then(|| State(dfa.start().index()))))
    }

    fn letter_moves(
        &mut self,
        set: SetId,
        guard: Guard,
        to: NfaStateId,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        for &class in self.stages.alphabet.classes_in(set) {
            budget.spend(WORK_PER_MOVE)?;
            self.add_move(Some(Class(class)), guard, State(to.index()));
        }
        Ok(())
    }

    fn add_move(&mut self, class: Option<Class>, guard: Guard, to: State) {
        let known = self.moves.entry((class, to)).or_insert(guard);
        *known = known.or(guard);
    }

    fn finish_state(&mut self, name: String, accepts: Guard) {
        // Only the end of the input follows, so `$` is no condition.
        let endings = Kind::ALL.map(|before| accepts.allows(before, Kind::Edge));
        let (accepts, final_condition) = match (endings.contains(&true), endings.contains(&false)) {
            (false, _) => (Guard::NEVER, None),
            (true, false) => (Guard::ALWAYS, None),
            (true, true) => (accepts, self.conditions.get(accepts)),
        };
        let moves = std::mem::take(&mut self.moves)
            .into_iter()
            .map(|((class, to), guard)| Move { class, condition: self.conditions.get(guard), to })
            .collect();
        self.nodes.push(Node { name, accepts, final_condition, moves });
    }

    fn finish(self, start: Option<State>) -> Graph {
        let partition = self.stages.alphabet.partition.clone();
        Graph {
            nodes: self.nodes,
            start,
            class_letters: partition.letter_sets(),
            speller: Speller::new(partition.unit, &self.stages.properties),
            partition,
        }
    }
}
