//! The plan of `dfa!`.

use automata_layout::membership::PACKED_STACK_BYTES;

use super::kernel::{self, MAX_COVERED, MAX_TABLE_BYTES, Packer, View};
use crate::automata::Dfa;
use crate::id::StateId;
use crate::letters::{ASCII_END, Partition, Unit};
use crate::plan::compact::Compactable;
use crate::plan::layout::{BothEnds, DfaPlan, LongInput, Plan, Positions, SizeSoFar, Speed, Table};
use crate::plan::table::for_table;
use crate::plan::tuning::{Goal, Target, Tuning};
use crate::{Automaton, Error, Options};

/// Shorter input is read before a second chain of loads, from its end, could help.
const MIN_RECORD_LEN: usize = 20;

/// How much the tables of the kernels may take.
#[derive(Clone, Copy)]
pub(in crate::plan) enum Room {
    Ample,
    /// For a search, of which programs have many, and where a limit is passed otherwise.
    Tight,
}

impl Room {
    fn for_packing(self) -> usize {
        match self {
            Self::Ample => MAX_TABLE_BYTES,
            Self::Tight => 512,
        }
    }

    fn for_strides(self) -> usize {
        match self {
            Self::Ample => MAX_TABLE_BYTES,
            Self::Tight => 2 << 10,
        }
    }
}

/// Lays out a minimal DFA for `Dfa`.
///
/// # Errors
///
/// If the tables pass a limit.
pub fn dfa(automaton: &Automaton, options: &Options, tuning: &Tuning) -> Result<Plan, Error> {
    let goal = Goal::new(options, tuning);
    let within = |room| {
        Plan::new(&DfaPlan::new(&automaton.dfa, &automaton.partition, goal, room), options, goal)
    };
    let mut plan = within(Room::Ample).or_else(|_| within(Room::Tight))?;
    plan.techniques.extend((!goal.for_speed).then_some("walk"));
    Ok(plan)
}

impl DfaPlan {
    /// The bytes that the buffers of its kernels take.
    pub(in crate::plan) fn stack_bytes(&self) -> usize {
        let long = self.speed.as_ref().and_then(|speed| speed.long.as_ref());
        let packs = long.is_some_and(|long| long.packed.is_some() || long.packed_ascii.is_some());
        if packs { PACKED_STACK_BYTES } else { 0 }
    }

    pub(in crate::plan) fn new(
        dfa: &Dfa<bool>,
        partition: &Partition,
        goal: Goal,
        room: Room,
    ) -> Self {
        let state_count = dfa.state_count();
        let (dfa, partition) = for_table(dfa, partition, false, MAX_COVERED, goal.for_speed);

        // Accepting states first. Last come those that ASCII input can only kill, which kernels omit.
        let ascii_classes: Vec<_> = partition
            .runs_in(0..ASCII_END)
            .map(|(_, class)| class.index())
            .filter(|&class| class < dfa.class_count)
            .collect();
        let is_inner = |dfa: &Dfa<bool>, state| {
            let row = dfa.row(state);
            !dfa.label(state) && !ascii_classes.iter().any(|&class| row[class].is_live())
        };
        let dfa = dfa.sorted_by(|state| (!dfa.label(state), is_inner(&dfa, state)));

        let accepting = dfa.labels.partition_point(|&accepting| accepting);
        let speed = goal.for_speed.then(|| {
            let outer_states = dfa.states().filter(|&state| !is_inner(&dfa, state)).count();
            let (max_bytes, eager) = (room.for_packing(), goal.tuning.eager);
            let packer =
                Packer { dfa: &dfa, partition: &partition, outer_states, max_bytes, eager };
            speed(&packer, accepting, goal, room)
        });
        let table = Table::new(&dfa, &partition, goal.for_speed);
        Self { state_count, table, accepting, speed, table_bytes: SizeSoFar }.in_best_form(goal)
    }
}

fn speed(packer: &Packer<'_>, accepting: usize, goal: Goal, room: Room) -> Speed {
    let (Packer { dfa, partition, outer_states, .. }, tuning) = (*packer, goal.tuning);
    let views = &View::all(dfa, partition, outer_states);
    let longest = longest_path(dfa)
        .map(|letters| if partition.unit == Unit::Char { letters * 4 } else { letters });
    let min_len = shortest_path(dfa);
    let positions = Positions::new(dfa, partition, tuning);
    let wants_both_ends = (min_len >= MIN_RECORD_LEN && positions.is_none()) || tuning.eager;
    let (scope, choice) = kernel::choose(views, tuning, room.for_strides(), |view| {
        (wants_both_ends && dfa.start().index() < view.covered)
            .then(|| BothEnds::new(view, accepting, room.for_strides()))?
    });
    let wants_long = tuning.eager || (tuning.target == Target::Hosted && longest.is_none());
    let long = wants_long.then(|| LongInput::new(packer, goal.has_room_to_pack));
    let max_len = longest.unwrap_or(usize::MAX);
    Speed { min_len, max_len, positions, scope, choice, long }
}

/// The fewest letters that are accepted.
fn shortest_path(dfa: &Dfa<bool>) -> usize {
    let mut seen = vec![false; dfa.state_count()];
    let mut layer: Vec<StateId> =
        dfa.starts.iter().copied().filter(|start| start.is_live()).collect();
    let mut length = 0;
    while !layer.is_empty() && !layer.iter().any(|&state| *dfa.label(state)) {
        let targets = layer.iter().flat_map(|&state| dfa.moves(state)).map(|(_, to)| to);
        layer = targets.filter(|to| !std::mem::replace(&mut seen[to.index()], true)).collect();
        length += 1;
    }
    length
}

/// The most letters that are accepted, unless there is a cycle.
fn longest_path(dfa: &Dfa<bool>) -> Option<usize> {
    let mut unvisited_moves: Box<[usize]> = vec![0; dfa.state_count()].into();
    for state in dfa.states() {
        dfa.moves(state).for_each(|(_, to)| unvisited_moves[to.index()] += 1);
    }
    let mut layer: Vec<StateId> =
        dfa.states().filter(|state| unvisited_moves[state.index()] == 0).collect();
    let (mut visited, mut layers) = (0, 0_usize);
    while !layer.is_empty() {
        visited += layer.len();
        layers += 1;
        let is_last_move = |to: &StateId| {
            unvisited_moves[to.index()] -= 1;
            unvisited_moves[to.index()] == 0
        };
        layer = layer
            .iter()
            .flat_map(|&state| dfa.moves(state))
            .map(|(_, to)| to)
            .filter(is_last_move)
            .collect();
    }
    (visited == dfa.state_count()).then(|| layers.saturating_sub(1))
}
