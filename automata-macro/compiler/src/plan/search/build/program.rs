//! Lists the edges of an ε-NFA for the PikeVM. Removing its ε-moves could square its size.

use std::collections::BTreeMap;

use automata_layout::nfa::Head;

use super::probe_cells;
use crate::Error;
use crate::automata::{Edge, EpsilonNfa, before_cycles};
use crate::id::{ProbeId, SetId};
use crate::letters::{Alphabet, Guard};
use crate::plan::search::analysis::{ProbeSites, Probes};

/// A state with fewer edges is read faster than a switch.
const LEAST_SWITCHED_EDGES: usize = 12;
/// How many times larger a switch may make a state.
const MAX_SWITCH_GROWTH: usize = 12;

/// Puts the edges of a state with one way in, an ε-move, in place of that move. Also tells which states
/// have several ways in.
pub(crate) fn spliced(mut nfa: EpsilonNfa) -> (EpsilonNfa, Vec<bool>) {
    let mut entrances = vec![0_u32; nfa.states.len()];
    entrances[nfa.start.index()] = 1;
    nfa.states
        .iter()
        .flatten()
        .filter_map(|edge| edge.target())
        .for_each(|to| entrances[to.index()] += 1);
    let mut is_spliced = vec![false; nfa.states.len()];
    for edge in nfa.states.iter().flatten() {
        if let Edge::Empty(to) = edge {
            is_spliced[to.index()] = entrances[to.index()] == 1;
        }
    }
    for state in (0..nfa.states.len()).filter(|&state| !is_spliced[state]) {
        let mut pending = std::mem::take(&mut nfa.states[state]);
        pending.reverse();
        while let Some(edge) = pending.pop() {
            match edge {
                Edge::Empty(to) if is_spliced[to.index()] => {
                    pending.extend(nfa.states[to.index()].drain(..).rev())
                }
                _ => nfa.states[state].push(edge),
            }
        }
    }
    (nfa, entrances.into_iter().map(|count| count > 1).collect())
}

#[derive(Default)]
pub(crate) struct Program {
    pub(crate) cells: Vec<u32>,
    pub(crate) start: usize,
    pub(crate) first_open: usize,
    pub(crate) marks: usize,
    pub(crate) sets: BTreeMap<SetId, usize>,
    pub(crate) guards: BTreeMap<Guard, usize>,
    /// The first of each probe.
    pub(crate) probe_cells: Vec<usize>,
    pub(crate) has_far_probes: bool,
    /// The cells that still name a state, and not its first edge.
    unresolved: Vec<usize>,
    /// The heads that do not yet say where their probe is.
    probes: Vec<(usize, ProbeId)>,
}

impl Program {
    pub(crate) fn new(
        nfa: &EpsilonNfa,
        joins: &[bool],
        alphabet: &Alphabet,
        for_speed: bool,
    ) -> Self {
        let mut program = Self::default();
        let targets = |edges: &Vec<Edge>| {
            edges.iter().filter_map(|edge| Some(edge.target()?.index())).collect()
        };
        let is_open = before_cycles(&Vec::from_iter(nfa.states.iter().map(targets)));
        let (open, closed): (Vec<_>, Vec<_>) =
            (0..is_open.len()).partition(|&state| is_open[state]);
        let mut firsts = vec![0; nfa.states.len()];
        for &state in closed.iter().chain(&open) {
            let edges = &nfa.states[state];
            firsts[state] = program.len();
            if joins[state] {
                program.push(Head::new(Head::JOIN, program.marks, false), 0);
                program.marks += 1;
            }
            match for_speed.then(|| by_class(edges, alphabet)).flatten() {
                Some(lists) => program.add_switch(&lists, alphabet),
                None => program.add_edges(edges, alphabet),
            }
        }
        for &cell in &program.unresolved {
            program.cells[cell] = firsts[program.cells[cell] as usize] as u32;
        }
        let first_open = open.first().map_or(program.len(), |&state| firsts[state]);
        Self { start: firsts[nfa.start.index()], first_open, ..program }
    }

    /// Lists the DFAs of the probes after the edges.
    pub(crate) fn add_probes(
        &mut self,
        probes: &Probes,
        sites: &[ProbeSites],
    ) -> Result<(), Error> {
        self.cells.resize(self.cells.len().max(self.guards.len().next_multiple_of(8)), 0);
        let laid_out = probe_cells::append(probes, sites, &mut self.cells)?;
        (self.probe_cells, self.has_far_probes) = (laid_out.firsts, laid_out.has_far_probes);
        for &(head, probe) in &self.probes {
            let is_last = Head(self.cells[head] as usize).is_last();
            self.cells[head] =
                Head::new(Head::CHECK, self.probe_cells[probe.index()], is_last).0 as u32;
        }
        Ok(())
    }

    fn len(&self) -> usize {
        self.cells.len() / 2
    }

    fn push(&mut self, head: Head, target: usize) {
        self.cells.extend_from_slice(&[head.0 as u32, target as u32]);
    }

    fn add_edges(&mut self, edges: &[Edge], alphabet: &Alphabet) {
        for (index, edge) in edges.iter().enumerate() {
            let (kind, argument) = match *edge {
                Edge::Letter(set, _) => match alphabet.classes_in(set) {
                    [class] => (Head::CLASS, class.index()),
                    _ => (Head::SET, number(&mut self.sets, set)),
                },
                Edge::Empty(_) => (Head::EMPTY, 0),
                Edge::Check(guard, _) => (Head::CHECK, number(&mut self.guards, guard)),
                Edge::Probe(probe, _) => {
                    self.probes.push((self.cells.len(), probe));
                    (Head::CHECK, 0)
                }
                Edge::Tag(tag, _) => (Head::TAG, tag.index()),
                Edge::Accept(_) => (Head::ACCEPT, 0),
            };
            self.unresolved.extend(edge.target().map(|_| self.cells.len() + 1));
            self.push(
                Head::new(kind, argument, index + 1 == edges.len()),
                edge.target().map_or(0, |to| to.index()),
            );
        }
    }

    fn add_switch(&mut self, lists: &[Vec<Edge>], alphabet: &Alphabet) {
        self.push(Head::new(Head::SWITCH, alphabet.class_count(), false), 0);
        let mut first = self.len() + lists.len();
        for list in lists {
            // No letter has the class after the last, so that edge leads nowhere.
            let nowhere = Head::new(Head::CLASS, alphabet.class_count(), true);
            self.push(
                if list.is_empty() { nowhere } else { Head::new(Head::EMPTY, 0, true) },
                first,
            );
            first += list.len();
        }
        lists.iter().for_each(|list| self.add_edges(list, alphabet));
    }
}

/// The edges that matter on each class and at the end of the haystack, if a switch would pay.
fn by_class(edges: &[Edge], alphabet: &Alphabet) -> Option<Vec<Vec<Edge>>> {
    let count = alphabet.class_count() + 1;
    let copies = |edge: &Edge| {
        if let Edge::Letter(set, _) = edge { alphabet.classes_in(*set).len() } else { count }
    };
    if edges.len() < LEAST_SWITCHED_EDGES
        || count + edges.iter().map(copies).sum::<usize>() > edges.len() * MAX_SWITCH_GROWTH
    {
        return None;
    }
    let mut lists = vec![Vec::new(); count];
    for &edge in edges {
        match edge {
            Edge::Letter(set, _) => {
                alphabet.classes_in(set).iter().for_each(|class| lists[class.index()].push(edge))
            }
            _ => lists.iter_mut().for_each(|list| list.push(edge)),
        }
    }
    Some(lists)
}

fn number<T: Ord>(numbers: &mut BTreeMap<T, usize>, item: T) -> usize {
    let unused = numbers.len();
    *numbers.entry(item).or_insert(unused)
}
