//! The longest-match walk over the table of a `Lexer`.

use automata_layout::lexing::MARKS;

use super::dead_ends::DeadEnd;
use crate::layout::{Class, Compact, LexerPlan, State};
use crate::policy::{Policy, Small};
use crate::table::utf8::{self, Decoded};
use crate::table::{is_far, tail};

/// Finds the lexeme at a position, or moves the position past some that are skipped and finds the next.
pub type NextFn = fn(&[u8], &mut usize) -> Lexeme;

/// The longest match at some position, or one unmatched letter.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// `Lexeme::NO_RULE` for an unmatched letter.
    pub rule: usize,
    /// Where it ends.
    pub end: usize,
}

impl Lexeme {
    pub(super) const NO_RULE: usize = usize::MAX;
    /// No answer: the walk with a memory is to give it.
    pub(super) const DEFERRED: Self = Self { rule: usize::MAX - 1, end: 0 };
}

/// How far the walk over an unfinished token has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Attempt {
    pub(super) state: State,
    pub(super) read: usize,
    pub(super) best: Lexeme,
    /// If a mark gave the end of `best`, which rule and which mark. Otherwise 0.
    pub(super) outcome: u32,
    pub(super) marks: [usize; MARKS],
}

impl Attempt {
    #[inline(always)]
    pub(super) const fn new(state: State, start: usize) -> Self {
        let best = Lexeme { rule: Lexeme::NO_RULE, end: 0 };
        Self { state, read: start, best, outcome: 0, marks: [0; MARKS] }
    }

    /// Starts in `first`, unless it has read a part of `pending`.
    #[inline(always)]
    pub(super) const fn restart_unless_within(&mut self, pending: &[u8], first: State) {
        if self.read == 0 || self.read > pending.len() {
            (self.state, self.read, self.best.rule, self.outcome) = (first, 0, Lexeme::NO_RULE, 0);
        }
    }
}

impl LexerPlan {
    /// Whether a walk can read any distance past its token.
    #[inline(always)]
    pub(super) const fn overshoots(&self) -> bool {
        self.dead_ends > 0
    }

    /// For size, a lexer that needs the walk with a memory has no other. Code for a lexer relies on `next`.
    #[inline(always)]
    pub(super) const fn always_remembers<P: Policy>(&self) -> bool {
        !P::FOR_SPEED && self.loops.is_none() && self.overshoots()
    }

    /// The lexeme at `start` in input that will not go on. It is deferred if finding each lexeme in
    /// this way could take quadratic time.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn next<P: Policy>(&self, input: &[u8], start: usize) -> Lexeme {
        if self.always_remembers::<P>() {
            return Lexeme::DEFERRED;
        }
        let Some(first) = self.start_at(input, start) else { return Lexeme::DEFERRED };
        let mut attempt = Attempt::new(first, start);
        self.walk(&mut attempt, input, true, None);
        let lexeme = self.settle(attempt.best, input, start);
        let is_far = self.overshoots() && is_far(lexeme.end, attempt.read);
        Lexeme { rule: if is_far { Lexeme::DEFERRED.rule } else { lexeme.rule }, ..lexeme }
    }

    /// The rule of the token that is the whole input, or a number that is no rule. `next` is the code of
    /// the lexer.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn classify(&self, next: NextFn, input: &[u8]) -> usize {
        if self.loops.is_none() && self.delays.is_none() {
            let first = self.start_after(self.table.start);
            let step = |state, &byte: &u8| self.step(state, Class(byte.into()));
            let (state, cut) = match self.has_rows() {
                true => (input.iter().fold(first, step), &[][..]),
                false => self.table.walk(first, input),
            };
            return self.rule_in(state).filter(|_| cut.is_empty()).unwrap_or(Lexeme::NO_RULE);
        }
        let mut start = 0;
        let lexeme = if self.loops.is_some() {
            next(input, &mut start)
        } else {
            let mut attempt = Attempt::new(self.start_after(self.table.start), 0);
            self.walk(&mut attempt, input, true, None);
            attempt.best
        };
        if start == 0 && lexeme.end == input.len() { lexeme.rule } else { Lexeme::NO_RULE }
    }

    /// The plain walk: reads on until no token can get longer, the input ends, or it meets a dead end.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn walk(
        &self,
        attempt: &mut Attempt,
        input: &[u8],
        is_last: bool,
        mut beside: Option<&mut [DeadEnd]>,
    ) {
        let letters = &self.table.letters;
        // A character that the end cuts short is in no token, but a look-ahead sees it.
        let ending = self.delays.as_ref().filter(|_| is_last);
        while self.can_grow(attempt.state) {
            let letter = match ending {
                Some(_) => letters.at::<Small>(input, attempt.read),
                None => letters.complete_at(input, attempt.read),
            };
            let Some((class, len)) = letter else {
                if let Some(delays) = ending {
                    self.confirm(attempt, delays.last_rules, delays.last_ends, input);
                }
                return;
            };
            (attempt.state, attempt.read) = (self.step(attempt.state, class), attempt.read + len);
            self.arrive(attempt, input);
            if let Some(beside) = &mut beside {
                self.stop_at_dead_end(attempt, beside, class, attempt.read - len);
            }
        }
    }

    /// Does what the state says that an attempt has just reached.
    #[inline(always)]
    pub(super) fn arrive(&self, attempt: &mut Attempt, input: &[u8]) {
        if let Some(delays) = &self.delays {
            self.confirm(attempt, self.rules, delays.ends, input);
            delays.mark(attempt);
        } else if let Some(rule) = self.rule_in(attempt.state) {
            attempt.best = Lexeme { rule, end: attempt.read };
        }
    }

    /// Moves the dead ends past the letter at `at`, which the attempt has read, and ends that if it meets one.
    #[inline(always)]
    pub(super) fn stop_at_dead_end(
        &self,
        attempt: &mut Attempt,
        beside: &mut [DeadEnd],
        class: Class,
        at: usize,
    ) {
        if let Some(outcome) = self.step_beside(beside, class, at, attempt.state) {
            attempt.take(if self.delays.is_some() { outcome } else { 0 });
            attempt.state = self.table.transitions.dead();
        }
    }

    /// Only a lexer can have its moves in rows, so no other matcher has the code for those.
    #[inline(always)]
    pub(super) fn step(&self, state: State, class: Class) -> State {
        match self.has_rows() {
            true => Compact::step_in_rows(self.table.transitions.cells.bytes, state, class),
            false => self.table.transitions.step(state, class),
        }
    }

    #[inline(always)]
    fn has_rows(&self) -> bool {
        self.table.transitions.compact.is_some_and(Compact::has_rows)
    }

    /// Whether a token can get longer from this state.
    #[inline(always)]
    pub(super) fn can_grow(&self, state: State) -> bool {
        match self.table.transitions.compact {
            Some(_) => Compact::has_moves(self.table.transitions.cells.bytes, state),
            None => state < self.first_finished,
        }
    }

    #[inline(always)]
    pub(super) fn rule_in(&self, state: State) -> Option<usize> {
        match self.table.transitions.compact {
            Some(compact) => compact.label(self.table.transitions.cells.bytes, state),
            None => self.rules.get(state.0).checked_sub(1),
        }
    }

    /// Gives an unmatched lexeme the length of one letter.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn settle(&self, best: Lexeme, input: &[u8], start: usize) -> Lexeme {
        if best.rule != Lexeme::NO_RULE {
            return best;
        }
        match utf8::decode(tail(input, start)) {
            Decoded::Char(_, len) if self.is_text => Lexeme { end: start + len, ..best },
            _ => Lexeme { end: start + 1, ..best },
        }
    }
}
