//! The instructions that repeat one class. Each leaves only where the next letter can follow, and no path has failed.

use automata_layout::backtrack::{FOLLOWER, Instruction, MEMBER, Operation, UNBOUNDED};

use super::Path;
use crate::policy::Policy;
use crate::table::{head, tail};

/// After so many letters of one byte, a repeat calls its accelerator.
const STREAK: usize = 12;

impl Path<'_> {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn possessive<P: Policy>(&mut self, repeat: Instruction) -> bool {
        let most = optional_turns(repeat).saturating_add(repeat.min().into());
        most - self.read::<P>(repeat, most) >= repeat.min().into()
    }

    /// `None` if it is too long to keep.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn greedy<P: Policy>(&mut self, index: usize, repeat: Instruction) -> Option<bool> {
        let lacks_turns = self.read::<P>(repeat, repeat.min().into()) > 0;
        let (least, failures) = (self.at, self.memory.failures_of(index));
        // Without a bound, they reach as far as it can.
        if lacks_turns || (repeat.max() == UNBOUNDED && failures.has(least)) {
            return Some(false);
        }
        self.read::<P>(repeat, optional_turns(repeat));
        self.furthest = self.furthest.max(self.at);
        let spare = u32::try_from(self.at - least).ok()?;
        if self.cell::<P>(repeat).0 & FOLLOWER == 0 || failures.has(self.at) {
            return Some(self.give_back::<P>(index, repeat, least));
        }
        self.push(index, self.at, spare);
        Some(true)
    }

    /// Goes back from a position that has failed, down to `least`.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn give_back<P: Policy>(
        &mut self,
        index: usize,
        repeat: Instruction,
        least: usize,
    ) -> bool {
        let (last, failures) = (self.at, self.memory.failures_of(index));
        let (letters, follower) = (&self.input.alphabet.letters, self.follower(repeat));
        // The position that failed before is a letter further on.
        let (cell, len) = self.cell::<P>(repeat);
        let last = if cell & MEMBER != 0 && failures.has(last + len) { last + len } else { last };
        loop {
            if failures.has(self.at) {
                self.at = failures.first.max(least);
            }
            let failed = self.at;
            let Some((class, len)) =
                letters.before::<P>(self.input.haystack, failed).filter(|_| failed > least)
            else {
                self.memory.note(index, least, last);
                return false;
            };
            (self.at, self.steps) = (failed - len, self.steps + 1);
            if self.rows.get(repeat.argument() + class.0) & FOLLOWER != 0
                && !failures.has(self.at)
                && follower.is_none_or(|text| self.has_text(text))
            {
                self.memory.note(index, failed, last);
                self.push(index, self.at, (self.at - least) as u32);
                return true;
            }
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(super) fn lazy<P: Policy>(&mut self, index: usize, repeat: Instruction) -> bool {
        if self.read::<P>(repeat, repeat.min().into()) > 0 {
            return false;
        }
        let turns = optional_turns(repeat).min(u32::MAX as usize) as u32;
        if self.cell::<P>(repeat).0 & FOLLOWER == 0 || self.memory.failures_of(index).has(self.at) {
            return self.take_more::<P>(index, repeat, turns);
        }
        self.push(index, self.at, turns);
        true
    }

    /// Goes on from a position that has failed, by up to so many `turns`.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn take_more<P: Policy>(
        &mut self,
        index: usize,
        repeat: Instruction,
        mut turns: u32,
    ) -> bool {
        let (first, failures) = (self.at, self.memory.failures_of(index));
        let (is_bounded, follower) = (repeat.max() != UNBOUNDED, self.follower(repeat));
        if !is_bounded && failures.has(first) {
            self.at = failures.last;
        }
        let before = self.input.alphabet.letters.before::<P>(self.input.haystack, first);
        let first = match before {
            Some((class, len))
                if failures.has(first - len)
                    && self.rows.get(repeat.argument() + class.0) & MEMBER != 0 =>
            {
                first - len
            }
            _ => first,
        };
        let (mut cell, mut len) = self.cell::<P>(repeat);
        while turns > 0 && cell & MEMBER != 0 {
            let failed = self.at;
            (self.at, turns, self.steps) =
                (failed + len, turns - u32::from(is_bounded), self.steps + 1);
            (cell, len) = self.cell::<P>(repeat);
            if cell & FOLLOWER != 0
                && !failures.has(self.at)
                && follower.is_none_or(|text| self.has_text(text))
            {
                self.memory.note(index, first, failed);
                self.push(index, self.at, turns);
                return true;
            }
        }
        self.memory.note(index, first, self.at);
        false
    }

    /// The instruction after a repeat, if that is a text.
    #[cfg_attr(optimized, inline(always))]
    fn follower(&self, repeat: Instruction) -> Option<Instruction> {
        self.plan.instruction(repeat.next()).filter(|next| next.operation() == Operation::Text)
    }

    /// Reads up to so many letters, and gives how many it lacks.
    #[cfg_attr(optimized, inline(always))]
    fn read<P: Policy>(&mut self, repeat: Instruction, mut turns: usize) -> usize {
        let mut streak = 0;
        while turns > 0 {
            let (cell, len) = self.cell::<P>(repeat);
            if cell & MEMBER == 0 {
                break;
            }
            (self.at, turns, self.steps) = (self.at + len, turns - 1, self.steps + 1);
            streak = if len == 1 { streak + 1 } else { 0 };
            if let (STREAK, Some(accelerators), 1..) =
                (streak, &self.plan.accelerators, repeat.detail())
            {
                let rest = head(tail(head(self.input.haystack, self.input.end), self.at), turns);
                let passed = accelerators.length(repeat.detail(), rest);
                (self.at, turns, self.steps) =
                    (self.at + passed, turns - passed, self.steps + passed / 16);
            }
        }
        turns
    }
}

#[cfg_attr(optimized, inline(always))]
fn optional_turns(repeat: Instruction) -> usize {
    match repeat.max() {
        UNBOUNDED => usize::MAX,
        max => max.saturating_sub(repeat.min()).into(),
    }
}
