//! Hopcroft's minimization, in O(m log n) for m moves between n live states.
//!
//! Moves to the dead state are never looked at, so sparse automata such as word lists are cheap.

use std::collections::BTreeMap;

use crate::Error;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::{ClassId, StateId};

const WORK_PER_STATE: usize = 100;
const WORK_PER_MOVE: usize = 4;
/// Also pays for the copies of each cell that laying out a table makes.
const WORK_PER_CELL: usize = 6;
/// Ends a linked list of moves.
const NO_MOVE: usize = usize::MAX;

/// Joins the states that no input tells apart by their labels, and drops those from which no goal
/// can be reached. The rest are numbered breadth first, so equal languages give equal automata.
pub(crate) fn minimize<L: Clone + Ord>(
    dfa: &Dfa<L>,
    is_goal: impl Fn(&L) -> bool,
    budget: &mut Budget,
) -> Result<Dfa<L>, Error> {
    budget.spend(dfa.state_count() * WORK_PER_STATE + dfa.next.len() * WORK_PER_CELL)?;
    let mut incoming = Incoming::new(dfa);
    budget.spend(incoming.moves.len() * WORK_PER_MOVE)?;

    let mut by_label = BTreeMap::<&L, Vec<StateId>>::new();
    for state in incoming.ancestors(dfa.states().filter(|&state| is_goal(dfa.label(state)))) {
        by_label.entry(dfa.label(state)).or_default().push(state);
    }
    let mut blocks = Blocks::new(dfa.state_count(), by_label.into_values());

    // A split gives the smaller part a new id, which queues it. If the larger part has had its
    // turn, it needs no other: that is Hopcroft's saving.
    let mut splitter = 0;
    while splitter < blocks.count {
        let classes = incoming.group_by_class(blocks.members(splitter), budget)?;
        for class in classes {
            let mut index = std::mem::replace(&mut incoming.first_on_class[class.index()], NO_MOVE);
            while index != NO_MOVE {
                blocks.mark(incoming.moves[index].from);
                index = incoming.moves[index].next_on_class;
            }
            blocks.split_marked();
        }
        splitter += 1;
    }
    Ok(quotient(dfa, &blocks))
}

fn quotient<L: Clone>(dfa: &Dfa<L>, blocks: &Blocks) -> Dfa<L> {
    let mut block_names: Box<[StateId]> = vec![StateId::DEAD; blocks.count].into();
    let mut kept = Vec::new();
    let (mut targets, mut expanded) = (dfa.starts.as_slice(), 0);
    loop {
        while let [state, rest @ ..] = targets {
            targets = rest;
            let block = if state.is_live() { blocks.block_of[state.index()] } else { NO_BLOCK };
            if block != NO_BLOCK && !block_names[block].is_live() {
                block_names[block] = StateId::new(kept.len());
                kept.push(*state);
            }
        }
        let Some(&state) = kept.get(expanded) else { break };
        targets = dfa.row(state);
        expanded += 1;
    }
    let name = |&block: &usize| if block == NO_BLOCK { StateId::DEAD } else { block_names[block] };
    dfa.rebuilt(&kept, &blocks.block_of.iter().map(name).collect::<Vec<_>>())
}

#[derive(Clone, Copy)]
struct IncomingMove {
    from: StateId,
    class: ClassId,
    next_to_state: usize,
    next_on_class: usize,
}

/// The moves, as linked lists by target and, within the current splitter, by class.
struct Incoming {
    moves: Box<[IncomingMove]>,
    first_to_state: Box<[usize]>,
    first_on_class: Box<[usize]>,
}

impl Incoming {
    fn new<L>(dfa: &Dfa<L>) -> Self {
        let mut first_to_state: Box<[usize]> = vec![NO_MOVE; dfa.state_count()].into();
        let mut moves = Vec::new();
        for from in dfa.states() {
            for (class, to) in dfa.moves(from) {
                let next_to_state = first_to_state[to.index()];
                first_to_state[to.index()] = moves.len();
                moves.push(IncomingMove { from, class, next_to_state, next_on_class: NO_MOVE });
            }
        }
        Self {
            moves: moves.into(),
            first_to_state,
            first_on_class: vec![NO_MOVE; dfa.class_count].into(),
        }
    }

    /// The `goals`, and every state from which one can be reached.
    fn ancestors(&self, goals: impl Iterator<Item = StateId>) -> Vec<StateId> {
        let mut found: Vec<StateId> = goals.collect();
        let mut seen: Box<[bool]> = vec![false; self.first_to_state.len()].into();
        found.iter().for_each(|state| seen[state.index()] = true);
        let mut expanded = 0;
        while let Some(state) = found.get(expanded) {
            let mut index = self.first_to_state[state.index()];
            while index != NO_MOVE {
                let from = self.moves[index].from;
                if !seen[from.index()] {
                    seen[from.index()] = true;
                    found.push(from);
                }
                index = self.moves[index].next_to_state;
            }
            expanded += 1;
        }
        found
    }

    /// Links the moves into `targets` by class, and returns the classes that have any.
    fn group_by_class(
        &mut self,
        mut targets: &[StateId],
        budget: &mut Budget,
    ) -> Result<Vec<ClassId>, Error> {
        let mut classes = Vec::new();
        let mut work = targets.len();
        while let [target, rest @ ..] = targets {
            targets = rest;
            let mut index = self.first_to_state[target.index()];
            while index != NO_MOVE {
                let incoming = &mut self.moves[index];
                incoming.next_on_class = self.first_on_class[incoming.class.index()];
                if incoming.next_on_class == NO_MOVE {
                    classes.push(incoming.class);
                }
                self.first_on_class[incoming.class.index()] = index;
                index = incoming.next_to_state;
                work += WORK_PER_MOVE;
            }
        }
        budget.spend(work + classes.len() * WORK_PER_MOVE)?;
        Ok(classes)
    }
}

/// The block of a state that leads to no goal.
const NO_BLOCK: usize = usize::MAX;

/// A stretch of `Blocks::states`. The marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    first_unmarked: usize,
    end: usize,
}

/// A partition of states that splits in time proportional to the states marked.
struct Blocks {
    states: Box<[StateId]>,
    position_of: Box<[usize]>,
    block_of: Box<[usize]>,
    blocks: Box<[Block]>,
    count: usize,
    touched: Vec<usize>,
}

impl Blocks {
    fn new(state_count: usize, groups: impl Iterator<Item = Vec<StateId>>) -> Self {
        let mut this = Self {
            states: vec![StateId::DEAD; state_count].into(),
            position_of: vec![0; state_count].into(),
            block_of: vec![NO_BLOCK; state_count].into(),
            blocks: vec![Block { start: 0, first_unmarked: 0, end: 0 }; state_count].into(),
            count: 0,
            touched: Vec::new(),
        };
        let mut start = 0;
        for group in groups {
            for (position, &state) in (start..).zip(&group) {
                this.states[position] = state;
                this.position_of[state.index()] = position;
            }
            this.add_block(start, start + group.len());
            start += group.len();
        }
        this
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    fn add_block(&mut self, start: usize, end: usize) {
        self.blocks[self.count] = Block { start, first_unmarked: start, end };
        for position in start..end {
            self.block_of[self.states[position].index()] = self.count;
        }
        self.count += 1;
    }

    /// Each state has one move on a class, so none is marked twice.
    fn mark(&mut self, state: StateId) {
        let id = self.block_of[state.index()];
        let block = &mut self.blocks[id];
        if block.end - block.start == 1 {
            return;
        }
        if block.first_unmarked == block.start {
            self.touched.push(id);
        }
        let (position, displaced) =
            (self.position_of[state.index()], self.states[block.first_unmarked]);
        self.states[position] = displaced;
        self.position_of[displaced.index()] = position;
        self.states[block.first_unmarked] = state;
        self.position_of[state.index()] = block.first_unmarked;
        block.first_unmarked += 1;
    }

    fn split_marked(&mut self) {
        while let Some(id) = self.touched.pop() {
            let Block { start, first_unmarked: middle, end } = self.blocks[id];
            if middle == end {
                self.blocks[id].first_unmarked = start;
            } else if middle - start <= end - middle {
                self.blocks[id] = Block { start: middle, first_unmarked: middle, end };
                self.add_block(start, middle);
            } else {
                self.blocks[id] = Block { start, first_unmarked: start, end: middle };
                self.add_block(middle, end);
            }
        }
    }
}
