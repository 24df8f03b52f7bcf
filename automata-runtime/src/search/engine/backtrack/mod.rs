//! The bounded backtracker: follows the preferred path from one start, and goes back where that fails.
//!
//! It takes a choice only if the next letter fits, and reads a repeat of one class in one loop, so on real text it
//! seldom goes back far. It gives up when its credit is spent, or when it needs a choice older than its latest 128.

mod memory;
mod repeats;

use automata_layout::backtrack::{Instruction, MEMBER, Operation};

pub(crate) use self::memory::Memory;
use self::memory::Retreat;
use super::look_around::{Checks, Probes};
use super::{Credit, Try};
use crate::layout::{Backtracker, Cells, NfaPlan};
use crate::policy::{ForWidth, General, Policy};
use crate::search::{Input, Span};
use crate::table::{head, tail};

const STEPS_PER_INSTRUCTION: usize = 2;

impl Backtracker {
    /// Fills in the tags of the match that is the range of `input`, unless it gives up.
    #[inline(never)]
    pub(crate) fn find_tags(&self, nfa: &NfaPlan, input: Input<'_>, tags: &mut [usize]) -> bool {
        let credit = &mut Credit::new(nfa, input.start());
        credit.spend(0, input.end);
        tags.fill(Span::NOWHERE);
        let outcome = self.run(nfa, input, tags, &mut Memory::new(), credit);
        matches!(outcome, Try::Matched(end) if end == input.end)
    }

    /// Tries the start of the input.
    #[inline(never)]
    pub(crate) fn run(
        &self,
        nfa: &NfaPlan,
        input: Input<'_>,
        tags: &mut [usize],
        memory: &mut Memory,
        credit: &mut Credit,
    ) -> Try {
        let (at, rows) = (input.start(), Cells { width: 2, bytes: self.rows });
        let path =
            Path { plan: self, rows, input, memory, depth: 0, kept: 0, steps: 0, at, furthest: at };
        match input.alphabet.letters.is_plain() {
            true => path.follow::<ForWidth<2>>(nfa, tags, credit),
            false => path.follow::<General>(nfa, tags, credit),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn instruction(&self, index: usize) -> Option<Instruction> {
        tail(self.program, index * Instruction::LEN).first_chunk().copied().map(Instruction)
    }
}

struct Path<'a> {
    plan: &'a Backtracker,
    rows: Cells,
    input: Input<'a>,
    memory: &'a mut Memory,
    /// Of the stack, and how much of that the ring holds.
    depth: usize,
    kept: usize,
    steps: usize,
    at: usize,
    furthest: usize,
}

impl Path<'_> {
    #[cfg_attr(optimized, inline(always))]
    fn follow<P: Policy>(mut self, nfa: &NfaPlan, tags: &mut [usize], credit: &mut Credit) -> Try {
        let (mut next, mut left) = (Some(0), credit.left());
        let outcome = loop {
            self.steps += STEPS_PER_INSTRUCTION;
            if self.steps > left {
                credit.spend(core::mem::take(&mut self.steps), self.furthest.max(self.at));
                left = credit.left();
                if left == 0 {
                    break Try::GaveUp;
                }
            }
            let Some(index) = next else {
                self.furthest = self.furthest.max(self.at);
                if self.kept == 0 {
                    break if self.depth == 0 { Try::Failed } else { Try::GaveUp };
                }
                next = self.retreat::<P>(tags);
                continue;
            };
            let Some(instruction) = self.plan.instruction(index) else { break Try::GaveUp };
            let goes_on = match instruction.operation() {
                Operation::Text => {
                    let is_there = self.has_text(instruction);
                    self.at += if is_there { instruction.detail() } else { 0 };
                    is_there
                }
                Operation::Letter => {
                    let (cell, len) = self.cell::<P>(instruction);
                    self.at += len;
                    cell & MEMBER != 0
                }
                Operation::Possessive => self.possessive::<P>(instruction),
                Operation::Greedy => match self.greedy::<P>(index, instruction) {
                    Some(goes_on) => goes_on,
                    None => break Try::GaveUp,
                },
                Operation::Lazy => self.lazy::<P>(index, instruction),
                Operation::Choice => {
                    let Some(is_back) = self.is_back_at(index, instruction) else {
                        break Try::GaveUp;
                    };
                    let cell = self.cell::<P>(instruction).0;
                    next = if is_back {
                        None
                    } else {
                        self.branch(index, instruction, cell / 2, cell % 2 == 1)
                    };
                    continue;
                }
                Operation::Jump => true,
                Operation::Tag => {
                    if let Some(tag) = tags.get_mut(instruction.argument()) {
                        let before = core::mem::replace(tag, self.at);
                        if instruction.detail() != 0 && self.depth > 0 {
                            self.push(index, before, Retreat::OF_TAG);
                        }
                    }
                    true
                }
                Operation::Check => {
                    let (holds, read) = check(nfa, self.input, self.at, instruction.argument());
                    self.steps += read;
                    if nfa.has_far_probes {
                        self.furthest = self.furthest.max(self.at + read);
                    }
                    holds
                }
                Operation::Accept => break Try::Matched(self.at),
            };
            next = goes_on.then(|| instruction.next());
        };
        credit.spend(self.steps, self.furthest.max(self.at));
        outcome
    }

    #[cfg_attr(optimized, inline(always))]
    fn push(&mut self, index: usize, at: usize, rest: u32) {
        let retreat = Retreat { at, instruction: index as u32, rest };
        *self.memory.retreat(self.depth) = retreat;
        (self.depth, self.kept) = (self.depth + 1, Memory::RETREATS.min(self.kept + 1));
    }

    /// Takes the latest retreat, and gives the instruction to go on with.
    #[cfg_attr(optimized, inline(always))]
    fn retreat<P: Policy>(&mut self, tags: &mut [usize]) -> Option<usize> {
        (self.depth, self.kept) = (self.depth - 1, self.kept - 1);
        let Retreat { at, instruction, rest } = *self.memory.retreat(self.depth);
        let (index, instruction) =
            (instruction as usize, self.plan.instruction(instruction as usize)?);
        if instruction.operation() == Operation::Tag {
            *tags.get_mut(instruction.argument())? = at;
            return None;
        }
        self.at = at;
        let goes_on = match instruction.operation() {
            Operation::Greedy => self.give_back::<P>(index, instruction, at - rest as usize),
            Operation::Lazy => self.take_more::<P>(index, instruction, rest),
            _ => return self.branch(index, instruction, rest as usize, true),
        };
        goes_on.then(|| instruction.next())
    }

    /// The cell of the next letter in the row of an instruction, and the length of that letter.
    #[cfg_attr(optimized, inline(always))]
    fn cell<P: Policy>(&self, instruction: Instruction) -> (usize, usize) {
        let letter = self.input.letter::<P>(self.at);
        let (column, len) = letter.map_or((self.plan.classes, 0), |(class, len)| (class.0, len));
        (self.rows.get(instruction.argument() + column), len)
    }

    #[cfg_attr(optimized, inline(always))]
    fn has_text(&self, text: Instruction) -> bool {
        let (rest, len) = (tail(head(self.input.haystack, self.input.end), self.at), text.detail());
        match rest.first_chunk() {
            Some(&bytes) => {
                (u64::from_le_bytes(bytes) ^ text.operands()) << (8 * (8 - len) % 64) == 0
            }
            None => rest.starts_with(head(&text.operands().to_le_bytes(), len)),
        }
    }

    /// Whether the path has made a choice at this position before. `None` if that may be forgotten.
    #[cfg_attr(optimized, inline(always))]
    fn is_back_at(&mut self, index: usize, choice: Instruction) -> Option<bool> {
        if choice.detail() == 0 {
            return Some(false);
        }
        for depth in (self.depth - self.kept..self.depth).rev() {
            let Retreat { at, instruction, rest } = *self.memory.retreat(depth);
            self.steps += 1;
            if rest != Retreat::OF_TAG && (at < self.at || instruction as usize == index) {
                return Some(at == self.at);
            }
        }
        (self.depth == self.kept).then_some(false)
    }

    #[cfg_attr(optimized, inline(always))]
    fn branch(
        &mut self,
        index: usize,
        choice: Instruction,
        branch: usize,
        has_others: bool,
    ) -> Option<usize> {
        let count = usize::from(choice.max());
        if has_others && branch + 1 < count {
            self.push(index, self.at, branch as u32 + 1);
        } else if choice.detail() != 0 && branch < count {
            self.push(index, self.at, count as u32);
        }
        (branch < count).then_some(index + 1 + branch)
    }
}

/// Whether a check holds, and how many bytes that took to find out.
#[inline(never)]
fn check(nfa: &NfaPlan, input: Input<'_>, at: usize, check: usize) -> (bool, usize) {
    let mut probes = Probes::new(nfa, &input.alphabet.letters, input.haystack, None);
    if probes.has(check) {
        return probes.run(check, at);
    }
    let here = input.resumed_at(at).ending_at(at);
    let contexts = (here.context_before::<General>(), here.context_after::<General>());
    (Checks::new(nfa, input.haystack, at, contexts).pass(check, &mut None), 0)
}
