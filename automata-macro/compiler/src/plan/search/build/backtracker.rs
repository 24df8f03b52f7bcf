//! Writes the program of the bounded backtracker.

use std::collections::BTreeSet;

use automata_layout::backtrack::{FOLLOWER, Instruction, MEMBER, Operation, UNBOUNDED};

use super::nfa::Checks;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, NfaStateId, SetId, TagId};
use crate::interner::Interner;
use crate::letters::{Alphabet, Unit};
use crate::parse::Expr;
use crate::passes::{Run, Runs, Tags, thompson_with_runs};
use crate::plan::layout::Backtracker;
use crate::plan::search::analysis::Subject;
use crate::plan::tuning::Goal;
use crate::plan::vector::AcceleratorList;

const MAX_WORK: u64 = 30_000_000;
const MAX_INSTRUCTIONS: usize = 1 << 14;
/// Past so many cells, a choice tries all its branches in turn.
const MAX_ROW_CELLS: usize = 1 << 15;

impl Backtracker {
    /// For a form of the subject's rule. `checks` has numbered its assertions. `None` if it is too large.
    pub(crate) fn new(
        expr: &Expr,
        subject: &Subject,
        tags: Tags,
        checks: &Checks,
        goal: Goal,
    ) -> Option<Self> {
        let (alphabet, mut budget) = (&subject.alphabet, Budget::of_work(MAX_WORK));
        let (nfa, runs) =
            thompson_with_runs(std::slice::from_ref(expr), tags, alphabet, &mut budget).ok()?;
        let mut writer = Writer {
            nfa: &nfa,
            runs: &runs,
            alphabet,
            checks,
            certain_tags: expr.certain_tags(),
            has_empty_loop: expr.any(|part| matches!(part, Expr::Repeat(repeat) if repeat.max.is_none() && repeat.body_may_be_empty)),
            is_eager: goal.tuning.eager,
            budget,
            instructions: Vec::new(),
            places: vec![None; nfa.states.len()],
            pending: Vec::new(),
            rows: Interner::new(),
            accelerators: AcceleratorList::new(&subject.partition, false),
            visits: vec![0; nfa.states.len()],
            clock: 0,
        };
        writer.place_of(nfa.start)?;
        while let Some((state, place)) = writer.pending.pop() {
            writer.write(state, place)?;
        }
        let Writer { instructions, rows, accelerators, .. } = writer;
        let cells = (0..rows.len()).flat_map(|row| rows.get(row as u32));
        Some(Self {
            program: instructions.iter().flat_map(|instruction| instruction.0).collect(),
            rows: cells.flat_map(|&cell| (cell as u16).to_le_bytes()).collect(),
            classes: alphabet.class_count(),
            accelerators: accelerators.finish(),
        })
    }
}

struct Writer<'a> {
    nfa: &'a EpsilonNfa,
    runs: &'a Runs,
    alphabet: &'a Alphabet,
    checks: &'a Checks,
    certain_tags: BTreeSet<TagId>,
    has_empty_loop: bool,
    is_eager: bool,
    budget: Budget,
    instructions: Vec<Instruction>,
    /// The first instruction of each state that is reached.
    places: Vec<Option<u16>>,
    pending: Vec<(NfaStateId, usize)>,
    rows: Interner,
    accelerators: AcceleratorList,
    /// The `clock` at which each state was last searched for its first letters.
    visits: Vec<u32>,
    clock: u32,
}

impl Writer<'_> {
    fn edges(&self, state: NfaStateId) -> &[Edge] {
        &self.nfa.states[state.index()]
    }

    /// Its edge, unless the state is a choice or a run.
    fn only_edge(&self, state: NfaStateId) -> Option<Edge> {
        if let ([edge], None) = (self.edges(state), self.runs.get(&state)) {
            Some(*edge)
        } else {
            None
        }
    }

    fn is_choice(&self, state: NfaStateId) -> bool {
        self.edges(state).len() != 1 && !self.runs.contains_key(&state)
    }

    fn place_of(&mut self, state: NfaStateId) -> Option<u16> {
        if self.places[state.index()].is_none() {
            let place = Some(self.instructions.len()).filter(|&place| place < MAX_INSTRUCTIONS)?;
            let branches = if self.is_choice(state) { self.edges(state).len() } else { 0 };
            self.instructions.resize(place + 1 + branches, plain(Operation::Accept, 0, 0));
            self.places[state.index()] = Some(place as u16);
            self.pending.push((state, place));
        }
        self.places[state.index()]
    }

    fn write(&mut self, state: NfaStateId, place: usize) -> Option<()> {
        if !self.is_choice(state) {
            self.instructions[place] = self.of_edge(Edge::Empty(state))?;
            return Some(());
        }
        let edges = self.edges(state).to_vec();
        let count = Some(edges.len()).filter(|&count| count < MAX_INSTRUCTIONS)?;
        let mut row = vec![2 * count as u32; self.width()];
        if self.rows.len() * self.width() > MAX_ROW_CELLS {
            row.fill(1);
        } else {
            for (branch, &edge) in (0..).step_by(2).zip(&edges) {
                let mark = |cell: &mut u32| *cell = if *cell < branch { *cell | 1 } else { branch };
                self.mark_first_letters(edge, &mut row, mark)?;
            }
        }
        let row = self.intern(&row)?;
        self.instructions[place] = Instruction::new(
            Operation::Choice,
            self.has_empty_loop.into(),
            0,
            row,
            [0, count as u16],
        );
        for (index, edge) in edges.into_iter().enumerate() {
            self.instructions[place + 1 + index] = self.of_edge(edge)?;
        }
        Some(())
    }

    fn of_edge(&mut self, edge: Edge) -> Option<Instruction> {
        Some(match edge {
            Edge::Empty(to) => match (self.runs.get(&to), self.only_edge(to)) {
                (Some(&run), _) => self.of_run(run)?,
                (None, Some(edge)) => self.of_edge(edge)?,
                (None, None) => plain(Operation::Jump, self.place_of(to)?, 0),
            },
            Edge::Letter(set, to) => match self.text_from(edge) {
                Some((text, to)) => Instruction::of_text(&text, self.place_of(to)?),
                None => {
                    let row = self.intern(&self.members(set))?;
                    plain(Operation::Letter, self.place_of(to)?, row)
                }
            },
            Edge::Check(guard, to) => {
                plain(Operation::Check, self.place_of(to)?, *self.checks.guards.get(&guard)? as u32)
            }
            Edge::Probe(probe, to) => plain(
                Operation::Check,
                self.place_of(to)?,
                self.checks.probe_cells[probe.index()] as u32,
            ),
            Edge::Tag(tag, to) => {
                let may_be_missed = !self.certain_tags.contains(&tag);
                Instruction::new(
                    Operation::Tag,
                    may_be_missed.into(),
                    self.place_of(to)?,
                    tag.0,
                    [0; 2],
                )
            }
            Edge::Accept(_) => plain(Operation::Accept, 0, 0),
        })
    }

    fn of_run(&mut self, Run { set, min, max, greedy, next }: Run) -> Option<Instruction> {
        let count = |turns: u32| u16::try_from(turns).ok().filter(|&turns| turns < UNBOUNDED);
        let counts = [count(min)?, max.map_or(Some(UNBOUNDED), count)?];
        let mut row = self.members(set);
        self.mark_first_letters(Edge::Empty(next), &mut row, |cell| *cell |= FOLLOWER as u32)?;
        let operation = match greedy {
            _ if max == Some(min) || !row.contains(&((MEMBER | FOLLOWER) as u32)) => {
                Operation::Possessive
            }
            true => Operation::Greedy,
            false => Operation::Lazy,
        };
        let classes = self.alphabet.classes_in(set).iter().copied();
        let accelerator = self.accelerators.add_long_loop(classes, self.is_eager) as u8;
        Some(Instruction::new(
            operation,
            accelerator,
            self.place_of(next)?,
            self.intern(&row)?,
            counts,
        ))
    }

    /// The bytes that must be read from an edge on, and the state after them.
    fn text_from(&self, edge: Edge) -> Option<(Vec<u8>, NfaStateId)> {
        let (mut text, mut edge, mut end) = (Vec::new(), Some(edge), None);
        while let Some(Edge::Letter(set, to)) = edge {
            let fits = |letter: &Vec<u8>| text.len() + letter.len() <= Instruction::MAX_TEXT;
            let Some(letter) = self.spelling(set).filter(fits) else { break };
            text.extend(letter);
            (edge, end) = (self.only_edge(to), Some(to));
        }
        Some((text, end?))
    }

    /// Of the only letter of a set.
    fn spelling(&self, set: SetId) -> Option<Vec<u8>> {
        let mut ranges = self.alphabet.letters_in(set).ranges();
        let letter =
            ranges.next().filter(|range| range.len() == 1 && ranges.next().is_none())?.start;
        Some(match self.alphabet.partition.unit {
            Unit::Byte => vec![letter as u8],
            Unit::Char => char::from_u32(letter)?.to_string().into_bytes(),
        })
    }

    fn width(&self) -> usize {
        self.alphabet.class_count() + 1
    }

    fn members(&self, set: SetId) -> Vec<u32> {
        let mut row = vec![0; self.width()];
        self.alphabet.classes_in(set).iter().for_each(|class| row[class.index()] = MEMBER as u32);
        row
    }

    /// Gives the first cell of the row.
    fn intern(&mut self, row: &[u32]) -> Option<u32> {
        self.budget.spend(row.len() * 8).ok()?;
        Some(self.rows.intern(row) * row.len() as u32)
    }

    /// Marks the cell of each class that a path can read first. If it can match without a letter, that is all cells.
    fn mark_first_letters(
        &mut self,
        edge: Edge,
        row: &mut [u32],
        mark: impl Fn(&mut u32),
    ) -> Option<()> {
        self.clock += 1;
        let mut pending = vec![edge];
        while let Some(edge) = pending.pop() {
            let classes: &[ClassId] = match (edge, edge.target()) {
                (Edge::Letter(set, _), _) => self.alphabet.classes_in(set),
                (_, Some(to)) => {
                    if std::mem::replace(&mut self.visits[to.index()], self.clock) != self.clock {
                        pending.extend_from_slice(&self.nfa.states[to.index()]);
                    }
                    &[]
                }
                (_, None) => {
                    row.iter_mut().for_each(mark);
                    break;
                }
            };
            self.budget.spend(16 + 4 * classes.len()).ok()?;
            classes.iter().for_each(|class| mark(&mut row[class.index()]));
        }
        Some(())
    }
}

fn plain(operation: Operation, next: u16, argument: u32) -> Instruction {
    Instruction::new(operation, 0, next, argument, [0; 2])
}
