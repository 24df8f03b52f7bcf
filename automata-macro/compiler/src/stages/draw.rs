//! Turns each kind of automaton into a [`Graph`].

use std::collections::BTreeMap;

use super::condition::Conditions;
use super::graph::Node;
use super::{Class, Graph, Move, Removal, Stage, Stages, State, names};
use crate::Error;
use crate::automata::{Dfa, Edge, Nfa, Step};
use crate::budget::Budget;
use crate::id::{NfaStateId, SetId};
use crate::letters::{Guard, Kind};
use crate::passes::{
    Question, determinize, minimal_dfa, remove_epsilon, remove_epsilon_one_sided,
    remove_epsilon_two_sided,
};
use crate::unparse::Speller;

const WORK_PER_MOVE: usize = 48;

impl Stages {
    /// Builds one stage.
    ///
    /// ```
    /// use automata_compiler::Options;
    /// use automata_compiler::stages::{Stage, Stages};
    ///
    /// let minimal = Stages::new("(10+1)*", &Options::default())?.graph(Stage::Minimal)?;
    /// assert_eq!((minimal.states().len(), minimal.move_count()), (3, 4));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the stage passes a limit. Another stage may still be within it.
    pub fn graph(&self, stage: Stage) -> Result<Graph, Error> {
        let budget = &mut Budget::new(&self.options);
        let drawing = Drawing::new(self);
        match stage {
            Stage::EpsilonNfa => drawing.epsilon_nfa(budget),
            Stage::Nfa(removal) => drawing.nfa(&self.without_epsilon(removal, budget)?, budget),
            Stage::Subsets(removal) => {
                let nfa = match removal {
                    // The states that this skips are in no subset.
                    Removal::OneSided => remove_epsilon(&self.nfa, budget)?,
                    Removal::TwoSided => self.without_epsilon(removal, budget)?,
                };
                let subsets = determinize(&nfa, &self.alphabet, Question::WholeInput, budget)?;
                let names = names::of_subsets(&subsets, self, budget)?;
                let dfa = subsets.dfa.relabelled(|_, outcome| outcome.matches_at_end());
                drawing.dfa(&dfa, names, budget)
            }
            Stage::Minimal => {
                let dfa = minimal_dfa(&self.nfa, &self.alphabet, budget)?;
                budget.check_states(dfa.state_count())?;
                let names = dfa.states().map(|state| format!("q{}", state.index())).collect();
                drawing.dfa(&dfa, names, budget)
            }
        }
    }

    fn without_epsilon(&self, removal: Removal, budget: &mut Budget) -> Result<Nfa, Error> {
        match removal {
            Removal::OneSided => remove_epsilon_one_sided(&self.nfa, budget),
            Removal::TwoSided => remove_epsilon_two_sided(&self.nfa, budget),
        }
    }
}

struct Drawing<'a> {
    stages: &'a Stages,
    conditions: Conditions,
    nodes: Vec<Node>,
    /// The moves of the state being drawn. Those that differ only in their guards are one.
    moves: BTreeMap<(Option<Class>, State), Guard>,
}

impl<'a> Drawing<'a> {
    fn new(stages: &'a Stages) -> Self {
        let conditions = Conditions::of(&stages.nfa);
        Self { stages, conditions, nodes: Vec::new(), moves: BTreeMap::new() }
    }

    fn epsilon_nfa(mut self, budget: &mut Budget) -> Result<Graph, Error> {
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
                    Edge::Probe(..) => unreachable!("a language has no probes"),
                    Edge::Accept(_) => accepts = Guard::ALWAYS,
                }
            }
            self.finish_state(name.clone(), accepts);
        }
        Ok(self.finish(Some(State(nfa.start.index()))))
    }

    fn nfa(mut self, nfa: &Nfa, budget: &mut Budget) -> Result<Graph, Error> {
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

    fn dfa(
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
