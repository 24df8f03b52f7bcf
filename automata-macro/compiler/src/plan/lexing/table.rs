//! Lays out the automaton of a lexer.

use std::collections::BTreeSet;

use automata_layout::lexing::{End, MAX_DEAD_ENDS};

use super::CompiledLexer;
use super::branches::{self, Stop};
use super::delays::Actions;
use crate::automata::Dfa;
use crate::id::{ClassId, RuleId, StateId};
use crate::letters::Partition;
use crate::plan::compact::Compactable;
use crate::plan::layout::{
    Cells, Class, Delays, History, LexerPlan, Plan, SizeSoFar, State, Table,
};
use crate::plan::table::{for_table, over_bytes_if_ascii};
use crate::plan::tuning::Goal;
use crate::{Error, Options};

pub(super) struct Automaton {
    pub(super) dfa: Dfa<Actions>,
    pub(super) partition: Partition,
    /// If rules look behind, the DFA first reads the text before a token, and then this.
    pub(super) marker: Option<ClassId>,
}

impl Automaton {
    pub(super) fn lay_out(self, options: &Options, goal: Goal) -> Result<CompiledLexer, Error> {
        let is_prompt = self.dfa.labels.iter().all(Actions::is_prompt);
        let Self { dfa, partition, marker } = self.with_few_classes(is_prompt, goal);
        // Last come the states in which the token cannot get longer.
        let is_finished = |dfa: &Dfa<Actions>, state| {
            dfa.moves(state).next().is_none() && dfa.label(state).at_end.is_none()
        };
        let dfa = dfa.sorted_by(|state| is_finished(&dfa, state));
        let befores = marker
            .map_or_else(BTreeSet::new, |marker| states_before_tokens(&dfa, &partition, marker));
        let (loops, branches) =
            branches::describe(&for_code(&dfa, &befores, marker), &partition, goal).unzip();

        let cells = |cell: fn(&Actions) -> Option<usize>| {
            Cells::of(dfa.labels.iter().map(|actions| cell(actions).unwrap_or(0)))
        };
        let has_no_end = |state: StateId| {
            !befores.contains(&state)
                && !matches!(dfa.label(state).confirmed, Some((_, End::Back(_))))
        };
        let stays_open = dfa.can_stay_open(dfa.next.to_vec(), has_no_end);
        let layout = LexerPlan {
            table: Table::new(&dfa, &partition, goal.for_speed),
            first_finished: State(dfa.states().filter(|&state| !is_finished(&dfa, state)).count()),
            rules: cells(|actions| rule_cell(actions.confirmed)),
            history: marker.map(|marker| History {
                marker: Class(marker.index()),
                is_local: is_local(&dfa, &befores, marker),
            }),
            delays: (!is_prompt).then(|| Delays {
                ends: cells(|actions| Some(actions.confirmed?.1.cell())),
                last_rules: cells(|actions| rule_cell(actions.at_end)),
                last_ends: cells(|actions| Some(actions.at_end?.1.cell())),
                marks: if dfa.labels.iter().any(|actions| actions.mark.is_some()) {
                    cells(|actions| Some(actions.mark? + 1))
                } else {
                    Cells::new(&[])
                },
            }),
            loops,
            dead_ends: most_side_by_side(&dfa, &stays_open).min(MAX_DEAD_ENDS),
            is_text: !options.bytes,
            table_bytes: SizeSoFar,
        };
        Ok(CompiledLexer {
            plan: Plan::new(&layout.in_best_form(goal), options, goal)?,
            branches: branches.unwrap_or_default(),
        })
    }

    fn with_few_classes(self, is_prompt: bool, goal: Goal) -> Self {
        if is_prompt && self.marker.is_none() {
            let (dfa, partition) = for_table(
                &self.dfa,
                &self.partition,
                Actions::default(),
                branches::MAX_STATES,
                goal.for_speed,
            );
            return Self { dfa, partition, marker: None };
        }
        // Looking around counts letters, so characters cannot be spelled out in bytes.
        let (dfa, classes) = self.dfa.with_merged_classes();
        let partition = over_bytes_if_ascii(self.partition.renamed(&classes));
        Self { dfa, partition, marker: self.marker.map(|marker| classes[marker.index()]) }
    }
}

fn rule_cell(token: Option<(RuleId, End)>) -> Option<usize> {
    token.map(|(rule, _)| rule.index() + 1)
}

/// The states that the text before a token can lead to, the dead one too.
fn states_before_tokens(
    dfa: &Dfa<Actions>,
    partition: &Partition,
    marker: ClassId,
) -> BTreeSet<StateId> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![dfa.start()]);
    while let Some(state) = pending.pop() {
        if found.insert(state) {
            pending.extend(letters(dfa, marker).map(|class| dfa.step(state, class)));
        }
    }
    // The class on which every state dies has no column.
    found.extend((partition.class_count() > dfa.class_count).then_some(StateId::DEAD));
    found
}

fn letters(dfa: &Dfa<Actions>, marker: ClassId) -> impl Iterator<Item = ClassId> {
    (0..dfa.class_count).map(ClassId::new).filter(move |&class| class != marker)
}

fn is_local(dfa: &Dfa<Actions>, befores: &BTreeSet<StateId>, marker: ClassId) -> bool {
    let agree =
        |class| befores.iter().all(|&state| dfa.step(state, class) == dfa.step(dfa.start(), class));
    letters(dfa, marker).all(agree)
}

/// What code can do, which knows neither marks nor the text before a token. It starts with the moves
/// that are the same after any text.
fn for_code(
    dfa: &Dfa<Actions>,
    befores: &BTreeSet<StateId>,
    marker: Option<ClassId>,
) -> Dfa<Option<Stop>> {
    let mut code = dfa.clone().relabelled(|_, actions| match (actions.confirmed, actions.at_end) {
        (Some((rule, End::Back(letters))), None) => Some(Stop { rule, back: letters }),
        _ => None,
    });
    if let Some(marker) = marker {
        let shared = |class| {
            let targets = befores.iter().map(|&before| dfa.step(dfa.step(before, marker), class));
            targets.reduce(|a, b| if a == b { a } else { StateId::DEAD }).unwrap_or(StateId::DEAD)
        };
        let row = Vec::from_iter((0..dfa.class_count).map(ClassId::new).map(shared));
        code.starts = vec![StateId::new(dfa.state_count())];
        (code.next, code.labels) =
            ([&*code.next, &row].concat().into(), [&*code.labels, &[None]].concat().into());
    }
    code
}

/// The most open walks at one position. All have just read the same letter, and two in one state are one.
fn most_side_by_side(dfa: &Dfa<Actions>, stays_open: &[bool]) -> usize {
    let mut targets = vec![BTreeSet::new(); dfa.class_count];
    for (class, to) in dfa.states().flat_map(|from| dfa.moves(from)) {
        if stays_open[to.index()] {
            targets[class.index()].insert(to);
        }
    }
    targets.iter().map(BTreeSet::len).max().unwrap_or(0)
}
