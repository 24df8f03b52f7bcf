//! Describes chains of instructions as nested blocks, for the macro to write out.
//!
//! In code the registers are variables, and a run of single letters takes one test of the input's length.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::graph::Update;
use super::instructions::{Chains, Instruction, Link, Set};
use crate::id::LinkId;
use crate::plan::nesting::{Label, MAX_TOP_LEVEL, Nesting};
use crate::plan::tuning::Goal;
use crate::plan::vector::pays_to_scan;

/// More code would slow the user's build by seconds.
const MAX_LINKS: usize = 4_000;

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
    /// If a letter is not as one of them needs it, no arm matches.
    pub statements: Vec<Statement>,
    /// The block of the top level that follows. Without one, no arm matches.
    pub jump: Option<Label>,
}

/// A step of a [`Block`].
#[derive(Clone, Debug)]
pub enum Statement {
    /// Takes a byte of each set in turn.
    Bytes(Vec<Vec<RangeInclusive<u8>>>),
    /// Takes one letter.
    Letter(LetterRanges),
    /// Takes one letter, if it is next.
    Maybe(LetterRanges),
    /// If the input ends here, the arm with this number matches.
    Accept(usize),
    /// Takes any number of some letters.
    Loop {
        /// Those letters.
        letters: LetterRanges,
        /// Whether testing many bytes at once is likely to pay.
        scans: bool,
    },
    /// Leaves by the first block whose letter is next, if there is one.
    Branch(Vec<(LetterRanges, Block)>),
    /// Sets a register.
    Update(Update),
}

/// The blocks of the top level, unless there would be too much code.
pub(super) fn describe(
    chains: &Chains,
    decodes: bool,
    goal: Goal,
) -> Option<BTreeMap<Label, Block>> {
    if chains.len() > MAX_LINKS {
        return None;
    }
    let nesting = Nesting::new(chains.len(), chains.start.index(), |id| {
        let Link { instruction, next } = chains.get(LinkId::new(id));
        let target = if let Instruction::If(_, target) = instruction { Some(target) } else { None };
        target.into_iter().chain(next).map(|id| id.index())
    });
    let (mut describer, mut blocks) =
        (Describer { chains, nesting, decodes, goal }, BTreeMap::new());
    while let Some((label, id)) = describer.nesting.next_unwritten() {
        blocks.insert(label, describer.block(LinkId::new(id), 0));
    }
    (blocks.len() <= MAX_TOP_LEVEL).then_some(blocks)
}

struct Describer<'a> {
    chains: &'a Chains,
    nesting: Nesting,
    decodes: bool,
    goal: Goal,
}

impl Describer<'_> {
    fn block(&mut self, mut id: LinkId, depth: usize) -> Block {
        let mut statements = Vec::new();
        loop {
            let Link { instruction, next } = self.chains.get(id);
            let statement = match instruction {
                Instruction::Accept(rule) => Statement::Accept(rule.index()),
                Instruction::Maybe(set) => Statement::Maybe(self.letters(set)),
                Instruction::One(set) => match self.letters(set) {
                    LetterRanges { bytes, wide } if wide.is_empty() => {
                        Statement::Bytes(vec![bytes])
                    }
                    letters => Statement::Letter(letters),
                },
                Instruction::Star(set) => {
                    let letters = self.letters(set);
                    Statement::Loop { scans: pays_to_scan(&letters.bytes, self.goal), letters }
                }
                Instruction::If(set, target) => {
                    let block = match self.jump_to(*target, depth) {
                        jump @ Some(_) => Block { statements: Vec::new(), jump },
                        None => self.block(*target, depth + 1),
                    };
                    Statement::Branch(vec![(self.letters(set), block)])
                }
                Instruction::Update(update) => Statement::Update(*update),
            };
            match (statements.last_mut(), statement) {
                (Some(Statement::Bytes(sets)), Statement::Bytes(more)) => sets.extend(more),
                (Some(Statement::Branch(ways)), Statement::Branch(more)) => ways.extend(more),
                (_, statement) => statements.push(statement),
            }
            let jump = next.and_then(|next| self.jump_to(next, 0));
            match next.filter(|_| jump.is_none()) {
                Some(next) => id = next,
                None => return Block { statements, jump },
            }
        }
    }

    fn jump_to(&mut self, id: LinkId, depth: usize) -> Option<Label> {
        self.chains.get(id).next.and_then(|_| self.nesting.jump_to(id.index(), depth))
    }

    fn letters(&self, set: &Set) -> LetterRanges {
        let last_byte = if self.decodes { 0x7F } else { u8::MAX };
        let unwrapped = set.iter().flat_map(|&[first, last]| match first <= last {
            true => vec![(first, last)],
            false => vec![(0, last), (first, u8::MAX)],
        });
        let mut letters = LetterRanges::default();
        for (first, last) in unwrapped {
            letters.bytes.extend((first <= last_byte).then(|| first..=last.min(last_byte)));
            letters.wide.extend((last > last_byte).then(|| first.max(last_byte + 1)..=last));
        }
        letters
    }
}
