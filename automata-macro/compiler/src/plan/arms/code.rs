//! Describes the graph of a round as statements, for the macro to write out.
//!
//! In code the registers are variables, and a run of single moves takes one test of the input's length.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::graph::{Graph, Node};
use crate::id::StateId;
use crate::plan::nesting::{Label, MAX_TOP_LEVEL, Nesting};
use crate::plan::tuning::Goal;
use crate::plan::vector::pays_to_scan;

/// More code would slow the user's build by seconds.
const MAX_RANGES: usize = 8_000;

/// Some letters.
#[derive(Clone, Debug, Default)]
pub struct LetterRanges {
    /// Those that are a byte of the input.
    pub bytes: Vec<RangeInclusive<u8>>,
    /// Those that a character beyond ASCII is decoded to.
    pub wide: Vec<RangeInclusive<u8>>,
}

/// Code that is entered only at its top.
#[derive(Clone, Debug)]
pub struct Block {
    /// Each goes on to the next, or finds that no arm matches.
    pub statements: Vec<Statement>,
    /// What follows them.
    pub exit: Exit,
}

/// A step of a [`Block`].
#[derive(Clone, Debug)]
pub enum Statement {
    /// Passes any number of some letters.
    Loop {
        /// Those letters.
        letters: LetterRanges,
        /// Whether testing many bytes at once is likely to pay.
        scans: bool,
    },
    /// Takes a byte of each set in turn.
    Bytes(Vec<Vec<RangeInclusive<u8>>>),
    /// Takes one letter, or with `None` the end of the input.
    Letter(Option<LetterRanges>),
    /// Pairs of a target and a source register. One that is its own source gets the position of the last letter.
    Update(Vec<[u8; 2]>),
}

/// The end of a [`Block`].
#[derive(Clone, Debug)]
pub enum Exit {
    /// Goes on by the next letter. `None` is the end of the input.
    Branch(Vec<(Option<LetterRanges>, Block)>),
    /// Goes on at a block of the top level.
    Jump(Label),
    /// The arm with this number matches.
    Accept(usize),
}

/// The blocks of the top level, unless there would be too much code.
pub(super) fn describe(graph: &Graph, goal: Goal) -> Option<BTreeMap<Label, Block>> {
    if graph.moves.iter().flat_map(BTreeMap::values).map(Vec::len).sum::<usize>() > MAX_RANGES {
        return None;
    }
    let (mut describer, mut blocks) = (Describer { graph, nesting: graph.nesting(), goal }, BTreeMap::new());
    while let Some((label, id)) = describer.nesting.next_unwritten() {
        blocks.insert(label, describer.block(id, 0));
    }
    (blocks.len() <= MAX_TOP_LEVEL).then_some(blocks)
}

struct Describer<'a> {
    graph: &'a Graph,
    nesting: Nesting,
    goal: Goal,
}

impl Describer<'_> {
    fn block(&mut self, mut id: StateId, depth: usize) -> Block {
        let mut statements = Vec::new();
        let exit = loop {
            id = match &self.graph.nodes[id.index()] {
                Node::Accept(rule) => break Exit::Accept(rule.index()),
                Node::Update { updates, to } => {
                    statements.push(Statement::Update(updates.clone()));
                    *to
                }
                Node::State { at_end } => {
                    statements.extend(self.looping(id));
                    let onwards = self.graph.moves[id.index()].iter().filter(|(to, _)| **to != id);
                    let onwards = onwards.map(|(&to, ranges)| (Some(self.letters(ranges)), to));
                    let ways = Vec::from_iter(onwards.chain(at_end.is_live().then_some((None, *at_end))));
                    match <[_; 1]>::try_from(ways) {
                        Ok([(letters, to)]) => {
                            take(letters, &mut statements);
                            to
                        }
                        Err(ways) => {
                            let way = |(letters, to)| (letters, self.inner_block(to, depth));
                            break Exit::Branch(ways.into_iter().map(way).collect());
                        }
                    }
                }
            };
            if let Some(label) = self.jump_to(id, 0) {
                break Exit::Jump(label);
            }
        };
        Block { statements, exit }
    }

    fn inner_block(&mut self, id: StateId, depth: usize) -> Block {
        match self.jump_to(id, depth) {
            Some(label) => Block { statements: Vec::new(), exit: Exit::Jump(label) },
            None => self.block(id, depth + 1),
        }
    }

    fn jump_to(&mut self, id: StateId, depth: usize) -> Option<Label> {
        let is_leaf = matches!(self.graph.nodes[id.index()], Node::Accept(_));
        if is_leaf { None } else { self.nesting.jump_to(id, depth) }
    }

    fn looping(&self, id: StateId) -> Option<Statement> {
        let letters = self.letters(self.graph.moves[id.index()].get(&id)?);
        Some(Statement::Loop { scans: pays_to_scan(&letters.bytes, self.goal), letters })
    }

    fn letters(&self, ranges: &[RangeInclusive<u8>]) -> LetterRanges {
        let last_byte = if self.graph.letters.wide.is_some() { 0x7F } else { u8::MAX };
        let mut letters = LetterRanges::default();
        for (first, last) in ranges.iter().cloned().map(RangeInclusive::into_inner) {
            letters.bytes.extend((first <= last_byte).then(|| first..=last.min(last_byte)));
            letters.wide.extend((last > last_byte).then(|| first.max(last_byte + 1)..=last));
        }
        letters
    }
}

/// Adds the only move of a state.
fn take(letters: Option<LetterRanges>, statements: &mut Vec<Statement>) {
    match (letters, statements.last_mut()) {
        (Some(LetterRanges { bytes, wide }), last) if wide.is_empty() => match last {
            Some(Statement::Bytes(sets)) => sets.push(bytes),
            _ => statements.push(Statement::Bytes(vec![bytes])),
        },
        (letters, _) => statements.push(Statement::Letter(letters)),
    }
}
