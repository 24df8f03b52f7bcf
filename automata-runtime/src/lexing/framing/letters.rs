//! The general walk: for text, for rules that look around, and beside dead ends.

use automata_layout::lexing::MARKS;

use super::hindsight::Hindsight;
use super::{Framing, NONE, Stop, UNKNOWN};
use crate::layout::{LexerPlan, State};
use crate::lexing::dead_ends::DeadEnd;
use crate::lexing::plan::{Attempt, Lexeme};
use crate::policy::Small;
use crate::table::{Spelling, head, tail};

/// The marks of a look-ahead are not kept between calls.
const UNKNOWN_MARKS: [usize; MARKS] = [UNKNOWN; MARKS];

impl LexerPlan {
    #[inline(always)]
    pub(super) fn frame_letters(
        &self,
        framing: &mut Framing,
        buffer: &mut [u8],
        chunk: &mut &[u8],
        is_last: bool,
        hindsight: Option<&mut Hindsight>,
    ) -> Stop {
        if framing.is_between_tokens() && framing.raw > 0 {
            // Raw bytes come from the buffer or the chunk, and some may be between the two.
            if let (true, 0, Some(cell)) = (self.is_text, framing.len, buffer.first_mut()) {
                framing
                    .lookahead
                    .pop()
                    .into_iter()
                    .for_each(|byte| (*cell, framing.len) = (byte, 1));
            }
            return Stop::Raw;
        }
        loop {
            let mut walk = Walk { plan: self, attempt: framing.attempt(self), framing, buffer };
            let stop = self.with_copy(
                hindsight.as_ref().map(|known| &known.dead_ends),
                #[inline(always)]
                |beside| walk.run(chunk, is_last, beside),
            );
            let Attempt { state, read, best, outcome, .. } = walk.attempt;
            if framing.is_between_tokens() {
                return stop;
            }
            (framing.state, framing.rule, framing.end) =
                (state.0 as u32, best.rule as u32, best.end);
            let is_known = best.end <= framing.len;
            match stop {
                Stop::Decided => framing.state = NONE,
                Stop::Full => framing.lose(),
                Stop::NeedsMore | Stop::Raw => return stop,
            }
            if self.delays.is_some() && !is_known && !framing.is_lost {
                // A second walk finds the marks again.
                continue;
            } else if !is_known {
                (framing.end, framing.rule) = (UNKNOWN, NONE);
            }
            let spent = head(head(buffer, framing.len), framing.end);
            if let Some(hindsight) = hindsight {
                hindsight.note(self, self.start_after(framing.before(self)), spent, read, outcome);
            }
            framing.remember(self, spent);
            return stop;
        }
    }
}

struct Walk<'a> {
    plan: &'a LexerPlan,
    framing: &'a mut Framing,
    buffer: &'a mut [u8],
    attempt: Attempt,
}

impl Walk<'_> {
    #[inline(always)]
    fn run(
        &mut self,
        chunk: &mut &[u8],
        is_last: bool,
        mut beside: Option<&mut [DeadEnd]>,
    ) -> Stop {
        let plan = self.plan;
        loop {
            let (at, is_first) = (self.attempt.read, self.framing.is_between_tokens());
            let is_new = at >= self.framing.len;
            let Some(letter) = self.next_letter(chunk, is_last) else {
                if is_first || !is_last {
                    return Stop::NeedsMore;
                }
                if let Some(delays) = &plan.delays {
                    let held = head(self.buffer, at);
                    plan.confirm(&mut self.attempt, delays.last_rules, delays.last_ends, held);
                }
                return Stop::Decided;
            };
            let ((state, read), len) = (self.step(letter.bytes()), letter.bytes().len());
            if is_first {
                // An unmatched letter is a frame too.
                (self.framing.state, self.framing.is_lost) = (state.0 as u32, false);
                self.attempt.best.end = len;
            } else if !plan.table.transitions.is_live(state) {
                return Stop::Decided;
            }
            match self.buffer.get_mut(at..).and_then(|room| room.get_mut(..len)) {
                Some(room) => {
                    room.iter_mut().zip(letter.bytes()).for_each(|(cell, byte)| *cell = *byte);
                    (self.framing.len, self.attempt.read) =
                        (self.framing.len.max(at + len), at + read);
                }
                None if at > 0 => return Stop::Full,
                // It would not fit the empty buffer.
                None => {
                    (self.framing.is_lost, self.attempt.best) =
                        (true, Lexeme { rule: Lexeme::NO_RULE, end: UNKNOWN });
                    self.framing.remember(plan, letter.bytes());
                }
            }
            match (is_new, plan.is_text) {
                (true, true) => self.framing.lookahead.take(letter, chunk),
                (true, false) => *chunk = tail(chunk, 1),
                (false, _) => {}
            }
            self.attempt.state = state;
            plan.arrive(&mut self.attempt, head(self.buffer, self.framing.len));
            if let Some(beside) = &mut beside {
                plan.pass_dead_ends(beside, &mut self.attempt, self.buffer, at);
            }
            if !plan.can_grow(self.attempt.state) {
                return Stop::Decided;
            }
        }
    }

    /// The next character of text, or else the next byte.
    #[inline(always)]
    fn next_letter(&mut self, chunk: &mut &[u8], is_last: bool) -> Option<Spelling> {
        match (tail(head(self.buffer, self.framing.len), self.attempt.read), self.plan.is_text) {
            ([], true) => self.framing.lookahead.peek(chunk, is_last),
            (unread, true) => Some(Spelling::at_front_of(unread)),
            (unread, false) => {
                unread.first().or(chunk.first()).map(|&byte| Spelling::of_byte(byte))
            }
        }
    }

    /// The state after a letter of the input, and how many of its bytes that took. A table over bytes has a step
    /// for each.
    #[inline(always)]
    fn step(&self, letter: &[u8]) -> (State, usize) {
        let LexerPlan { table, is_text, delays, .. } = self.plan;
        // Such a table would take an invalid byte for the start of a character.
        if *is_text
            && !table.letters.are_chars()
            && delays.is_none()
            && matches!(letter, [0x80..=0xFF])
        {
            return (table.transitions.dead(), 1);
        }
        let (mut state, mut at) = (self.attempt.state, 0);
        while let Some((class, len)) = table.letters.at::<Small>(letter, at) {
            (state, at) = (self.plan.step(state, class), at + len);
            if !is_text || !self.plan.can_grow(state) {
                break;
            }
        }
        (state, at)
    }
}

impl Framing {
    /// The one that is under way, or a new one.
    #[inline(always)]
    fn attempt(&self, plan: &LexerPlan) -> Attempt {
        if self.is_between_tokens() {
            return Attempt::new(plan.start_after(self.before(plan)), 0);
        }
        let best = Lexeme { rule: self.rule(), end: self.end };
        Attempt { best, marks: UNKNOWN_MARKS, ..Attempt::new(State(self.state as usize), self.len) }
    }

    #[inline(always)]
    fn before(&self, plan: &LexerPlan) -> State {
        if self.before == NONE { plan.table.start } else { State(self.before as usize) }
    }

    /// Reads more of the text before the next token.
    #[inline(always)]
    fn remember(&mut self, plan: &LexerPlan, text: &[u8]) {
        if plan.history.is_some() {
            self.before = plan.pass(self.before(plan), text).0 as u32;
        }
    }
}
