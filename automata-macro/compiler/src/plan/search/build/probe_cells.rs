//! Lays out the DFAs of probes, and the loops of those whose walks can overlap at any length.

use automata_layout::nfa::{Loops, Probe};

use crate::Error;
use crate::id::StateId;
use crate::passes::{Assertion, Marked};
use crate::plan::search::analysis::{ProbeSites, Probes, Walk};

pub(super) struct LaidOut {
    /// The first cell of each probe.
    pub(super) firsts: Vec<usize>,
    pub(super) has_far_probes: bool,
}

pub(super) fn append(
    Probes { marked, assertions, walks, .. }: &Probes,
    sites: &[ProbeSites],
    cells: &mut Vec<u32>,
) -> Result<LaidOut, Error> {
    let mut sides = [false, true].map(|is_backward| Side::new(is_backward, marked));
    let mut firsts = Vec::new();
    for ((assertion, walk), sites) in assertions.iter().zip(walks).zip(sites) {
        let (first, mut own) = (cells.len(), probe(assertion, walk, sites, marked, cells.len()));
        if !sites.keep_walks_apart(assertion, walk, marked) {
            let side = &mut sides[usize::from(walk.is_backward)];
            for (state, number) in side.add(assertion, walk, marked)? {
                own[row_of(state, marked) + Probe::MARKER] = number;
            }
            side.probes.push(first);
        }
        cells.extend(own.into_iter().map(|cell| cell as u32));
        firsts.push(first);
    }
    let far = || sides.iter().filter(|side| !side.probes.is_empty());
    far().for_each(|side| side.append_to(cells));
    Ok(LaidOut { firsts, has_far_probes: far().next().is_some() })
}

fn width(marked: &Marked) -> usize {
    Probe::CLASSES + marked.marker.index()
}

/// Within its probe.
fn row_of(state: StateId, marked: &Marked) -> usize {
    Probe::ROWS + (1 + state.index()) * width(marked)
}

fn verdict(holds: bool) -> usize {
    if holds { Probe::HOLDS } else { Probe::FAILS }
}

/// The row of a state, with `cell` for each open state that it leads to.
fn row(
    assertion: &Assertion,
    state: StateId,
    marked: &Marked,
    cell: impl Fn(StateId) -> usize,
) -> Vec<usize> {
    let cell = |&to: &StateId| assertion.verdict(to).map_or_else(|| cell(to), verdict);
    let (marker, letters) = assertion.dfa.row(state).split_last().expect("the marker is a class");
    let mut row = vec![0; width(marked)];
    (row[Probe::MARKER], row[Probe::END]) = (cell(marker), verdict(assertion.holds_at_end(state)));
    row.splice(Probe::CLASSES.., letters.iter().map(cell));
    row
}

fn probe(
    assertion: &Assertion,
    walk: &Walk,
    sites: &ProbeSites,
    marked: &Marked,
    first: usize,
) -> Vec<usize> {
    let (dfa, cell) = (&assertion.dfa, |state| first + row_of(state, marked));
    let mut cells = vec![0; Probe::ROWS + width(marked)];
    cells[Probe::IS_BACKWARD] = walk.is_backward.into();
    cells[Probe::LEAD] = walk.lead.map_or(0, |lead| lead + 1);
    let start = assertion.verdict(dfa.start()).map_or_else(|| cell(dfa.start()), verdict);
    for (column, &may) in (Probe::CLASSES..width(marked)).chain([Probe::END]).zip(&sites.next) {
        cells[Probe::ROWS + column] = if may { start } else { Probe::FAILS };
    }
    cells.extend(dfa.states().flat_map(|state| row(assertion, state, marked, cell)));
    cells
}

/// The loops of the probes that read in one direction.
struct Side {
    is_backward: bool,
    rows: Vec<Vec<usize>>,
    /// The first cell of each.
    probes: Vec<usize>,
}

impl Side {
    fn new(is_backward: bool, marked: &Marked) -> Self {
        let rows = [Probe::FAILS, Probe::HOLDS].map(|verdict| vec![verdict; width(marked)]);
        Self { is_backward, rows: rows.into(), probes: Vec::new() }
    }

    /// Gives the states that it takes, with their numbers.
    fn add(
        &mut self,
        assertion: &Assertion,
        walk: &Walk,
        marked: &Marked,
    ) -> Result<Vec<(StateId, usize)>, Error> {
        if walk.lead.is_none() {
            let cause = "this look-around holds one that reads any distance the other way, which would make a search quadratic";
            let remedy = "write the two side by side, or put the outer one straight after `^`; either changes what is tested";
            return Err(Error::usage(cause, remedy).showing(walk.picture.clone()));
        }
        let (dfa, first) = (&assertion.dfa, self.rows.len());
        let after_marker = dfa.states().map(|state| dfa.step(state, marked.marker)).collect();
        let states =
            dfa.states_in_and_after_loops(after_marker, |state| assertion.verdict(state).is_none());
        if first + states.len() > Loops::MAX_STATES {
            let (count, most) = (first + states.len() - 2, Loops::MAX_STATES - 2);
            let cause = format!(
                "with this one, look-around that reads any distance has {count} states to remember; a search has room for {most}, and would be quadratic"
            );
            let remedy = "test for it with a pattern of its own; or put it straight after `^`, where it is tested only once";
            return Err(Error::usage(cause, remedy).showing(walk.picture.clone()));
        }
        let number = |state| first + states.partition_point(|&other| other < state);
        self.rows.extend(states.iter().map(|&state| row(assertion, state, marked, number)));
        Ok(states.into_iter().zip(first..).collect())
    }

    fn append_to(&self, cells: &mut Vec<u32>) {
        let (first, states) = (cells.len(), self.rows.len());
        self.probes.iter().for_each(|probe| cells[probe + Probe::LOOPS] = first as u32);
        cells.resize(first + Loops::cell(states, 0, self.rows[0].len()), 0);
        let own = &mut cells[first..];
        (own[Loops::IS_BACKWARD], own[Loops::STATES]) = (self.is_backward.into(), states as u32);
        for (state, row) in self.rows.iter().enumerate() {
            for (column, &target) in row.iter().enumerate().skip(Probe::END) {
                own[Loops::cell(states, state, column)] = target as u32;
            }
        }
    }
}
