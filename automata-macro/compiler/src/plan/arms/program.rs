//! Writes chains of instructions out as a [program](automata_layout::arms).

use std::cmp::Reverse;
use std::collections::BTreeSet;

use automata_layout::arms::Op;

use super::graph::Graph;
use super::instructions::{Instruction, Link, Set, chains};
use crate::id::LinkId;
use crate::plan::layout::ArmsPlan;

/// `None` if a number is too large for its place.
pub(super) fn lay_out(graph: &Graph) -> Option<ArmsPlan> {
    let links = chains(graph);
    let ranges = ranges(&links);
    let mut writer = Writer { bytes: ranges.concat(), ranges, targets: Vec::new(), has_copies: false };
    let (start, mut offsets, mut written) = (writer.bytes.len(), vec![None; links.len()], 0);
    let mut next = Some(LinkId(0));
    while let Some(id) = next {
        let Link { instruction, next: after } = &links[id.index()];
        offsets[id.index()] = Some(u16::try_from(writer.bytes.len()).ok()?);
        writer.write(instruction)?;
        next = after.filter(|after| offsets[after.index()].is_none());
        match after.filter(|_| next.is_none()).map(|after| (after, &links[after.index()].instruction)) {
            Some((_, short @ Instruction::Accept(_))) => writer.write(short)?,
            Some((after, _)) => writer.jump(Op::JUMP, 0, after),
            None => {}
        }
        while let (None, Some(&(_, target))) = (next, writer.targets.get(written)) {
            (next, written) = (offsets[target.index()].is_none().then_some(target), written + 1);
        }
    }
    let Writer { mut bytes, targets, has_copies, .. } = writer;
    for (at, target) in targets {
        bytes[at..at + 2].copy_from_slice(&offsets[target.index()]?.to_le_bytes());
    }
    // No chain ends in an instruction of less than two bytes.
    bytes.extend([0; Op::MAX_LEN - 2]);
    Some(ArmsPlan { letters: graph.letters.clone(), program: bytes, start, has_copies })
}

/// A list that has each set in it, but those of a letter that stands for itself.
fn ranges(links: &[Link]) -> Set {
    let sets = links.iter().filter_map(|link| match &link.instruction {
        Instruction::One(set) | Instruction::If(set, _) if ascii_letter(set).is_some() => None,
        Instruction::One(set) | Instruction::Plus(set) | Instruction::Star(set) | Instruction::If(set, _) => {
            Some((Reverse(set.len()), set))
        }
        Instruction::Entry | Instruction::Update(_) | Instruction::Accept(_) => None,
    });
    let mut ranges = Vec::new();
    for (_, set) in BTreeSet::from_iter(sets) {
        if position(set, &ranges).is_none() {
            ranges.extend(set);
        }
    }
    ranges
}

fn position(set: &Set, ranges: &Set) -> Option<usize> {
    ranges.windows(set.len()).position(|window| window == set)
}

fn ascii_letter(set: &Set) -> Option<u8> {
    if let [[letter @ ..Op::NO_LETTER, 0]] = set[..] { Some(letter) } else { None }
}

struct Writer {
    ranges: Set,
    bytes: Vec<u8>,
    /// Each is filled in at its offset once all links have theirs.
    targets: Vec<(usize, LinkId)>,
    has_copies: bool,
}

impl Writer {
    fn write(&mut self, instruction: &Instruction) -> Option<()> {
        match instruction {
            Instruction::Entry => {}
            Instruction::One(set) => match ascii_letter(set) {
                Some(letter) => self.bytes.push(letter),
                None => self.bytes.extend(self.with_set(Op::ONE, set)?),
            },
            Instruction::Plus(set) => self.bytes.extend(self.with_set(Op::PLUS, set)?),
            Instruction::Star(set) => self.bytes.extend(self.with_set(Op::STAR, set)?),
            Instruction::If(set, target) => {
                let [op, operand] = match ascii_letter(set) {
                    Some(letter) => [Op::IF_LETTER, letter],
                    None => self.with_set(Op::IF_SET, set)?,
                };
                self.jump(op, operand, *target);
            }
            &Instruction::Update([target, source]) if target == source && target < Op::COPY - Op::STORE => {
                self.bytes.push(Op::STORE + target)
            }
            &Instruction::Update([target, source]) => {
                self.has_copies = true;
                self.bytes.extend([Op::COPY, target, source]);
            }
            Instruction::Accept(rule) => self.bytes.extend([Op::ACCEPT, rule.0.try_into().ok()?]),
        }
        Some(())
    }

    fn with_set(&self, op: u8, set: &Set) -> Option<[u8; 2]> {
        Some([op + (set.len() - 1) as u8, position(set, &self.ranges)?.try_into().ok()?])
    }

    fn jump(&mut self, op: u8, operand: u8, target: LinkId) {
        self.targets.push((self.bytes.len() + 2, target));
        self.bytes.extend([op, operand, 0, 0]);
    }
}
