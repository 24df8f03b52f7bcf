//! The stack that the arrays of a search take, and its limit.

use automata_layout::backtrack;
use automata_layout::nfa::{MAX_SCRATCH_WORDS, scratch_size, scratch_words};

use crate::plan::layout::NfaPlan;
use crate::plan::tuning::{Goal, Target};
use crate::{Error, Options, Place};

/// The smallest stack that a program usually gets. A search may take half of it.
const HOSTED_STACK: usize = 1 << 20;
const BARE_METAL_LIMIT: usize = 4 << 10;
const SIXTEEN_BIT_LIMIT: usize = 1 << 10;
/// Fewer passes over a match are not worth more than this.
const COMFORTABLE: usize = 32 << 10;

#[derive(Clone, Copy)]
pub(crate) struct Stack {
    word: usize,
    limit: usize,
    /// The most that the runtime can set aside.
    ceiling: usize,
    is_given: bool,
}

impl Stack {
    pub(crate) fn new(options: &Options, goal: Goal) -> Self {
        let (word, target) = (goal.word_bytes(), goal.tuning.target);
        let usual = match target {
            Target::Hosted | Target::Hosted32 => {
                goal.tuning.promised_stack.unwrap_or(HOSTED_STACK) / 2
            }
            Target::BareMetal | Target::BareMetal64 => BARE_METAL_LIMIT,
            Target::SixteenBit => SIXTEEN_BIT_LIMIT,
        };
        let ceiling =
            if target == Target::SixteenBit { 8 << 10 } else { MAX_SCRATCH_WORDS as usize * word };
        let limit = options.max_stack.unwrap_or(usual).min(ceiling);
        Self { word, limit, ceiling, is_given: options.max_stack.is_some() }
    }

    pub(crate) fn of_words(self, words: usize) -> usize {
        words * self.word
    }

    /// The bytes that the runtime sets aside.
    pub(crate) fn of_pikevm(self, nfa: &NfaPlan, slots: usize) -> usize {
        let words = scratch_words(nfa.mark_words, nfa.depth, nfa.threads, slots);
        let rounded =
            u32::try_from(words).ok().filter(|&words| words <= MAX_SCRATCH_WORDS).map(scratch_size);
        self.of_words(rounded.map_or(words, |words| words as usize))
    }

    /// Whether the backtracker fits beside `others` bytes.
    pub(crate) fn holds_backtracker(self, others: usize) -> bool {
        others + backtrack::STACK_BYTES <= self.limit
    }

    /// As many of `tags` as fit in comfort beside `others` bytes, and at least one.
    pub(crate) fn tags_per_pass(self, nfa: &NfaPlan, tags: usize, others: usize) -> usize {
        let room = (self.limit / 4).min(COMFORTABLE).saturating_sub(others);
        let room = room.max(self.of_pikevm(nfa, 1));
        (2..=tags).take_while(|&slots| self.of_pikevm(nfa, slots) <= room).last().unwrap_or(1)
    }

    /// Unless the user set it, the limit is only for what falls back. Tables take little.
    pub(crate) fn check(self, bytes: usize, falls_back: bool) -> Result<usize, Error> {
        if bytes <= self.limit || !(falls_back || self.is_given) {
            return Ok(bytes);
        }
        let Self { limit, ceiling, .. } = self;
        let cause = format!(
            "this search takes {bytes} bytes of stack, over the limit `max_stack = {limit}`"
        );
        let mut remedy = String::from("match less, with shorter counted repeats");
        if bytes <= ceiling {
            remedy +=
                &format!(", or make room on the stack and allow it with `max_stack = {bytes}`");
        }
        let error = Error::limit(limit, cause, remedy);
        Err(if self.is_given { error.at(Place::Option("max_stack")) } else { error })
    }
}
