//! Gives each state of an unanchored DFA a *default*: a state with nearly the same moves, as a failure link is.

use std::cmp::Reverse;

use automata_layout::compact::Op;

use crate::automata::Dfa;
use crate::id::StateId;

/// The comparisons of two moves that the choice may take.
const MAX_WORK: usize = 4 << 20;

pub(super) struct Defaults {
    /// The first is for the states that name none, and has none itself. The others have that or the dead state, so
    /// a letter is tested in at most three states.
    pub(super) states: Vec<StateId>,
    /// For each state, its place in `states`.
    pub(super) numbers: Vec<u8>,
}

impl Defaults {
    /// The candidates are the states that the most moves lead to, since a scan keeps falling back to those.
    pub(super) fn choose(dfa: &Dfa<()>) -> Option<Self> {
        let mut entrances = vec![0_usize; dfa.state_count()];
        dfa.next.iter().filter(|to| to.is_live()).for_each(|to| entrances[to.index()] += 1);
        if entrances.iter().sum::<usize>() * 4 < dfa.next.len() {
            return None;
        }
        let mut popular = Vec::from_iter(dfa.states());
        popular.sort_by_key(|state| Reverse(entrances[state.index()]));
        popular.truncate(usize::from(u8::MAX - Op::DEFAULT).min(MAX_WORK / dfa.next.len().max(1)));
        let candidates = [&[*popular.first()?, StateId::DEAD], &popular[1..]].concat();

        let dead_row = vec![StateId::DEAD; dfa.class_count];
        let row = |state: StateId| if state.is_live() { dfa.row(state) } else { &dead_row };
        let best = |state: StateId| {
            let allowed = if candidates.contains(&state) { &candidates[..2] } else { &candidates };
            // To name a default takes a byte, and a move of one's own at least two.
            let cost = |&default: &StateId| {
                2 * differences(row(state), row(default)) + usize::from(default != candidates[0])
            };
            allowed.iter().copied().min_by_key(cost).unwrap_or(StateId::DEAD)
        };

        let mut states = vec![candidates[0]];
        let mut number = |default| {
            if !states.contains(&default) {
                states.push(default);
            }
            states.iter().take_while(|&&known| known != default).count() as u8
        };
        let numbers = dfa.states().map(|state| number(best(state))).collect();
        Some(Self { states, numbers })
    }

    /// The state whose moves `state` takes where it has none.
    pub(super) fn of(&self, state: StateId) -> StateId {
        let default = self.states[usize::from(self.numbers[state.index()])];
        if default == state { StateId::DEAD } else { default }
    }
}

fn differences(mut row: &[StateId], mut other: &[StateId]) -> usize {
    let mut count = 0;
    while let ([own, rest @ ..], [theirs, others @ ..]) = (row, other) {
        (row, other, count) = (rest, others, count + (own.0 != theirs.0) as usize);
    }
    count
}
