//! Builds and lays out the tagged DFA that finds the groups within a match.

use super::scanner::Subject;
use super::writer::{Writer, state_number};
use crate::Error;
use crate::budget::Budget;
use crate::dfa::Dfa;
use crate::id::ActionId;
use crate::nfa::Nfa;
use crate::passes::{
    Question, Registers, Sharing, Tags, determinize, minimize, remove_epsilon, thompson,
};

/// Bounds the stack that capturing takes, at one `usize` a register.
const MAX_REGISTERS: usize = 4096;

/// What a state does to the registers: on each class, and when a match ends before each context.
type Actions = (Vec<ActionId>, Vec<Option<ActionId>>);

/// Returns the number of registers.
pub(super) fn write(
    subject: &Subject,
    groups: usize,
    out: &mut Writer,
    budget: &mut Budget,
) -> Result<usize, Error> {
    let nfa =
        remove_epsilon(&thompson(&subject.rules, Tags::Keep, &subject.alphabet, budget)?, budget)?;
    let build = |sharing, budget: &mut Budget| {
        tagged_dfa(&nfa, subject, Registers::new(sharing, groups * 2, &subject.alphabet), budget)
    };
    let shared = if out.tuning.unshared_registers {
        None
    } else {
        budget.attempt(|budget| build(Sharing::WhereEqual, budget))
    };
    out.mention(if shared.is_some() { "tagged DFA" } else { "tagged DFA with unshared registers" });
    let (dfa, registers) = shared.map_or_else(|| build(Sharing::Never, budget), Ok)?;

    let mut program = Program::new(&registers);
    let columns = |count: usize| {
        (0..count).flat_map(|column| dfa.labels.iter().map(move |actions| (actions, column)))
    };
    let steps: Vec<_> =
        columns(dfa.class_count).map(|(actions, class)| program.offset(actions.0[class])).collect();
    let finishes = columns(dfa.starts.len()).map(|(actions, context)| actions.1[context]);
    let finishes: Vec<_> =
        finishes.map(|action| action.map_or(0, |action| program.offset(action) + 1)).collect();

    out.grid(&dfa);
    out.cells_of(dfa.starts.iter().map(|&start| state_number(&dfa, start)));
    out.cells(&steps);
    out.cells(&finishes);
    out.cells(&program.cells);
    Ok(registers.count() + 1)
}

fn tagged_dfa(
    nfa: &Nfa,
    subject: &Subject,
    mut registers: Registers,
    budget: &mut Budget,
) -> Result<(Dfa<Actions>, Registers), Error> {
    let subsets = determinize(nfa, &subject.alphabet, Question::Groups(&mut registers), budget)?;
    if registers.count() >= MAX_REGISTERS {
        let cause = format!(
            "capturing these groups takes {} registers, over the limit of {MAX_REGISTERS}",
            registers.count() + 1
        );
        return Err(Error::limit(
            MAX_REGISTERS,
            cause,
            "write `(?:...)` for the groups that you do not read, or set `captures = false`",
        ));
    }
    let dfa = subsets.dfa.relabelled(|state, _| {
        (
            std::mem::take(&mut registers.steps[state.index()]),
            std::mem::take(&mut registers.finishes[state.index()]),
        )
    });
    let dfa = minimize(&dfa, |actions| actions.1.iter().any(Option::is_some), budget)?;
    budget.check_states(dfa.state_count())?;
    Ok((dfa, registers))
}

/// The actions that are used, each as `first, second, count` and then `count` further updates.
///
/// The runtime does the further updates, then always stores the position in `first` and `second`.
/// Most actions need no more than that, so they need no loop. A spare register absorbs the rest.
struct Program<'a> {
    registers: &'a Registers,
    offsets: Vec<Option<u32>>,
    cells: Vec<u32>,
}

impl<'a> Program<'a> {
    fn new(registers: &'a Registers) -> Self {
        let offsets = vec![None; registers.actions.len()];
        let mut program = Self { registers, offsets, cells: Vec::new() };
        program.offset(ActionId::NOTHING);
        program
    }

    fn offset(&mut self, action: ActionId) -> u32 {
        *self.offsets[action.index()].get_or_insert_with(|| {
            let updates = self.registers.actions.get(action.0).chunks_exact(2);
            let (mut stores, copies): (Vec<_>, Vec<_>) =
                updates.partition(|update| update[0] == update[1]);
            let offset = self.cells.len() as u32;
            for _ in 0..2 {
                self.cells
                    .push(stores.pop().map_or(self.registers.count() as u32, |store| store[0]));
            }
            self.cells.push((copies.len() + stores.len()) as u32);
            self.cells.extend(copies.into_iter().chain(stores).flatten());
            offset
        })
    }
}
