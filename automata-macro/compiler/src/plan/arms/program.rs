//! Writes chains of instructions out as a [program](automata_layout::arms).

use std::collections::BTreeMap;

use automata_layout::arms::Op;

use super::graph::Update;
use super::instructions::{Chains, Instruction, Link, Set};
use crate::id::LinkId;
use crate::plan::layout::{ArmsPlan, Extras, Letters};

/// `None` if a number is too large for its place.
pub(super) fn lay_out(chains: &Chains, letters: Letters) -> Option<ArmsPlan> {
    let extras = Extras { has_copies: false, flags: 0 };
    let mut writer =
        Writer { chains, bytes: Vec::new(), targets: Vec::new(), lists: BTreeMap::new(), extras };
    let (mut offsets, mut next, mut followed) = (vec![None; chains.len()], Some(chains.start), 0);
    while let Some(id) = next {
        offsets[id.index()] = Some(u16::try_from(writer.bytes.len()).ok()?);
        next = writer.write(id)?;
        if let Some(written) = next.take_if(|next| offsets[next.index()].is_some()) {
            match chains.get(written).next {
                None => drop(writer.write(written)?),
                Some(_) => writer.jump(Op::JUMP, written),
            }
        }
        while let (None, Some(&(_, target))) = (next, writer.targets.get(followed)) {
            (next, followed) = (offsets[target.index()].is_none().then_some(target), followed + 1);
        }
    }
    let Writer { mut bytes, targets, lists, extras, .. } = writer;
    for (set, places) in lists {
        let list = u16::try_from(bytes.len()).ok()?.to_le_bytes();
        places.into_iter().for_each(|at| bytes[at..at + 2].copy_from_slice(&list));
        bytes.extend(set.iter().flat_map(range).chain([0]));
    }
    for (at, target) in targets {
        bytes[at..at + 2].copy_from_slice(&offsets[target.index()]?.to_le_bytes());
    }
    // No chain ends in an instruction of less than two bytes.
    bytes.extend([0; Op::WINDOW - 2]);
    Some(ArmsPlan { letters, program: bytes, extras })
}

struct Writer<'a> {
    chains: &'a Chains,
    bytes: Vec<u8>,
    /// Each is filled in at its offset once all links have theirs.
    targets: Vec<(usize, LinkId)>,
    /// The offsets that are to get the target of each list.
    lists: BTreeMap<&'a Set, Vec<usize>>,
    extras: Extras,
}

/// The flags and the set of an instruction, and the link after those that it stands for.
type Run<'a> = (u8, &'a Set, LinkId);

impl<'a> Writer<'a> {
    /// Writes one instruction, which may stand for several links. Gives the link after those.
    fn write(&mut self, id: LinkId) -> Option<Option<LinkId>> {
        let Link { instruction, next } = self.chains.get(id);
        if let Some((pair, (flags, set, next))) = self.group(id).or_else(|| self.optional_group(id))
        {
            self.with_set(flags, pair, set);
            return Some(Some(next));
        }
        match (instruction, self.run(id)) {
            (Instruction::One(set), Some((0, ..))) if ascii_letter(set).is_some() => {
                self.bytes.extend(ascii_letter(set))
            }
            (Instruction::One(_) | Instruction::Maybe(_) | Instruction::Star(_), run) => {
                let (flags, set, next) = run?;
                self.with_set(flags, Op::NO_PAIR, set);
                return Some(Some(next));
            }
            (Instruction::If(set, target), _) => {
                match (ascii_letter(set), self.chains.get(*target)) {
                    (Some(letter), Link { instruction: Instruction::One(taken), next })
                        if taken == set =>
                    {
                        self.jump(Op::BRANCH, (*next)?);
                        self.bytes.push(letter);
                    }
                    (Some(letter), _) => {
                        self.jump(Op::PEEK, *target);
                        self.bytes.push(letter);
                    }
                    (None, _) => {
                        self.with_set(Op::TESTS, Op::NO_PAIR, set);
                        self.jump(Op::JUMP, *target);
                    }
                }
            }
            (&Instruction::Update(Update { target, source: None }), _)
                if target < Op::COPY - Op::STORE =>
            {
                self.bytes.push(Op::STORE + target)
            }
            (&Instruction::Update(Update { target, source }), _) => {
                self.extras.has_copies = true;
                self.bytes.extend([Op::COPY, target, source.unwrap_or(u8::MAX)]);
            }
            (Instruction::Accept(rule), _) => {
                let op = if next.is_some() { Op::MAY_ACCEPT } else { Op::ACCEPT };
                self.bytes.extend([op, rule.0.try_into().ok()?]);
            }
        }
        Some(*next)
    }

    fn run(&self, id: LinkId) -> Option<Run<'a>> {
        let Link { instruction, next } = self.chains.get(id);
        match (instruction, self.chains.get((*next)?)) {
            (Instruction::One(set), Link { instruction: Instruction::Star(more), next })
                if more == set =>
            {
                Some((Op::REPEATS, set, (*next)?))
            }
            (Instruction::One(set), _) => Some((0, set, (*next)?)),
            (Instruction::Maybe(set), _) => Some((Op::OPTIONAL, set, (*next)?)),
            (Instruction::Star(set), _) => Some((Op::OPTIONAL | Op::REPEATS, set, (*next)?)),
            _ => None,
        }
    }

    /// A run between the stores to a pair of registers, and the number of that pair.
    fn group(&self, id: LinkId) -> Option<(u8, Run<'a>)> {
        let store = |id| match *self.chains.get(id) {
            Link { instruction: Instruction::Update(Update { target, source: None }), next } => {
                Some((target, next?))
            }
            _ => None,
        };
        let (start, inside) = store(id)?;
        let (flags, set, after) = self.run(inside)?;
        let (end, next) = store(after)?;
        (start % 2 == 0 && end == start + 1).then_some((start / 2, (flags, set, next)))
    }

    /// A group that a branch passes over, to the letter that follows it in either case, as in `(\d+)?,`.
    fn optional_group(&self, id: LinkId) -> Option<(u8, Run<'a>)> {
        let Link { instruction: Instruction::If(tested, after), next } = self.chains.get(id) else {
            return None;
        };
        let (letter, (pair, (flags, set, end))) = (ascii_letter(tested)?, self.group((*next)?)?);
        let is_in_set =
            set.iter().map(range).any(|[first, count]| letter.wrapping_sub(first) <= count);
        let is_taken =
            matches!(&self.chains.get(end).instruction, Instruction::One(taken) if taken == tested);
        (end == *after && is_taken && !is_in_set && flags & Op::OPTIONAL == 0)
            .then_some((pair, (flags | Op::OPTIONAL | Op::MAY_BE_ABSENT, set, end)))
    }

    fn with_set(&mut self, mut flags: u8, pair: u8, set: &'a Set) {
        if set.len() > 1 {
            flags |= Op::LISTED;
            self.lists.entry(set).or_default().push(self.bytes.len() + 2);
        }
        self.extras.flags |= flags;
        self.bytes.extend([[Op::SET + flags, pair], range(&set[0])].concat());
    }

    fn jump(&mut self, op: u8, target: LinkId) {
        self.targets.push((self.bytes.len() + 1, target));
        self.bytes.extend([op, 0, 0]);
    }
}

fn range(&[first, last]: &[u8; 2]) -> [u8; 2] {
    [first, last.wrapping_sub(first)]
}

fn ascii_letter(set: &Set) -> Option<u8> {
    if let [[first @ ..Op::NO_LETTER, last]] = set[..] {
        (first == last).then_some(first)
    } else {
        None
    }
}
