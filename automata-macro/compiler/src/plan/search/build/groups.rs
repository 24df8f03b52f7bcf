//! Builds and lays out the tables that find the groups within a match.

use crate::Error;
use crate::automata::{Dfa, Nfa};
use crate::budget::Budget;
use crate::id::{ActionId, RuleId};
use crate::parse::Expr;
use crate::passes::{Question, Registers, Sharing, Tags, determinize, minimize, remove_epsilon};
use crate::plan::layout::{Cells, GroupEngine, TaggedDfa, TransitionTable};
use crate::plan::search::analysis::{Shapes, Subject};
use crate::plan::tuning::Goal;
use crate::plan::vector::AcceleratorList;

/// Bounds the stack that capturing takes, at one `usize` a register.
const MAX_REGISTERS: usize = 4096;

/// What a state does to the registers: on each class, and when a match ends before each context.
type Actions = (Vec<ActionId>, Vec<Option<(RuleId, ActionId)>>);

/// The tables for the tags of a pattern.
pub(crate) struct Tagged {
    /// `Fixed` or `Tagged`.
    pub(crate) engine: GroupEngine,
    pub(crate) registers: usize,
    pub(crate) technique: Option<&'static str>,
}

impl Tagged {
    pub(crate) fn new(
        expr: &Expr,
        groups: usize,
        subject: &Subject,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        if let Some(offsets) =
            fixed_offsets(expr, 2 * groups, subject).filter(|_| !goal.tuning.unshared_registers)
        {
            return Ok(Self {
                engine: GroupEngine::Fixed { offsets },
                registers: 2 * groups,
                technique: None,
            });
        }
        let nfa = subject.nfa(expr, Tags::Keep, budget)?;
        let nfa = remove_epsilon(&nfa, budget)?;
        let TaggedAutomaton { dfa, registers, technique } =
            TaggedAutomaton::new(&nfa, groups, subject, goal, budget)?;
        Ok(Self {
            engine: GroupEngine::Tagged { dfa: lay_out(&dfa, &registers, subject, goal) },
            registers: registers.count() + 1,
            technique: Some(technique),
        })
    }
}

/// A minimal tagged DFA, before it is laid out.
pub(crate) struct TaggedAutomaton {
    pub(crate) dfa: Dfa<Actions>,
    pub(crate) registers: Registers,
    technique: &'static str,
}

impl TaggedAutomaton {
    pub(crate) fn new(
        nfa: &Nfa,
        groups: usize,
        subject: &Subject,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let build = |sharing, technique, budget: &mut Budget| {
            let registers = Registers::new(sharing, groups * 2, &subject.alphabet);
            let (dfa, registers) = tagged_dfa(nfa, subject, registers, budget)?;
            Ok(Self { dfa, registers, technique })
        };
        let shared = (!goal.tuning.unshared_registers)
            .then(|| budget.attempt(|budget| build(Sharing::WhereEqual, "tagged DFA", budget)));
        let unshared = || build(Sharing::Never, "tagged DFA with unshared registers", budget);
        shared.flatten().map_or_else(unshared, Ok)
    }
}

/// Where each tag is, if every match passes it at one distance from its start or from its end.
fn fixed_offsets(expr: &Expr, tags: usize, subject: &Subject) -> Option<Cells> {
    if expr.certain_tags().len() < tags {
        return None;
    }
    let (mut parts, mut offsets, mut shapes) =
        (Vec::new(), vec![None; tags], Shapes::new(&subject.alphabet));
    expr.flatten(&mut parts);
    for from_end in [0, 1] {
        let mut distance = 0_u32;
        for part in &parts {
            match (part, shapes.extent(part)) {
                (Expr::Tag(tag), _) => {
                    offsets[tag.index()] = Some(distance.checked_mul(2)? + from_end)
                }
                (_, extent) if extent.min_len == extent.max_len => {
                    distance = distance.checked_add(extent.min_len.try_into().ok()?)?
                }
                _ => break,
            }
        }
        parts.reverse();
    }
    Some(Cells::new(&offsets.into_iter().collect::<Option<Vec<_>>>()?))
}

fn lay_out(dfa: &Dfa<Actions>, registers: &Registers, subject: &Subject, goal: Goal) -> TaggedDfa {
    let mut program = Program::new(registers);
    let columns = |count: usize| {
        (0..count).flat_map(|column| dfa.labels.iter().map(move |actions| (actions, column)))
    };
    let mut steps: Vec<_> =
        columns(dfa.class_count).map(|(actions, class)| program.offset(actions.0[class])).collect();
    let (rules, finishes): (Vec<_>, Vec<_>) = columns(dfa.starts.len())
        .map(|(actions, context)| actions.1[context])
        .map(|finish| finish.map_or((0, 0), |(rule, action)| (rule.0, program.offset(action) + 1)))
        .unzip();

    let mut accelerators = AcceleratorList::new(&subject.partition, subject.is_text);
    for state in dfa.states().filter(|_| goal.uses_vectors) {
        let quiet_loop = || {
            dfa.loops(state).filter(|class| dfa.label(state).0[class.index()] == ActionId::NOTHING)
        };
        if let number @ 1.. = accelerators.add_long_loop(quiet_loop(), goal.tuning.eager) {
            let action = (program.cells.len() + number) as u32;
            quiet_loop().for_each(|class| {
                steps[class.index() * dfa.state_count() + state.index()] = action
            });
        }
    }

    TaggedDfa {
        accelerators: accelerators.finish(),
        transitions: TransitionTable::new(dfa),
        starts: Cells::starts(dfa),
        steps: Cells::new(&steps),
        finishes: Cells::new(&finishes),
        finds_end: false,
        backs_up: backs_up(dfa, subject),
        patterns: Cells::new(&rules).unless_zeros(),
        program: Cells::new(&program.cells),
    }
}

/// Whether a walk can pass the end of a match, and then stop where none ends.
fn backs_up(dfa: &Dfa<Actions>, subject: &Subject) -> bool {
    let contexts = &subject.alphabet.contexts.of_classes;
    let ends = |state| &dfa.label(state).1;
    let may_fail = Vec::from_iter(dfa.states().map(|state| ends(state).contains(&None)));
    let mut endings = dfa.states().filter(|&state| ends(state).iter().any(Option::is_some));
    endings.any(|from| {
        dfa.moves(from).any(|(class, to)| {
            may_fail[to.index()] && ends(from)[contexts[class.index()].index()].is_some()
        })
    })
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
