//! The longest-match walk over the table of a `Lexer`.

use crate::layout::{LexerPlan, State, Table};
use crate::table::tail;
use crate::table::utf8::{self, Decoded};

/// The longest match at some position, or one unmatched letter.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// `Lexeme::NO_RULE` for an unmatched letter.
    pub rule: usize,
    /// Where it ends.
    pub end: usize,
}

impl Lexeme {
    const NO_RULE: usize = usize::MAX;
}

/// How far the walk over an unfinished token has come.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    state: State,
    read: usize,
    best: Lexeme,
}

impl Attempt {
    /// The state counts only once something is read.
    pub(super) const FRESH: Self =
        Self { state: State(0), read: 0, best: Lexeme { rule: Lexeme::NO_RULE, end: 0 } };
}

impl LexerPlan {
    /// The lexeme at `start` in input that will not go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, input: &[u8], start: usize) -> Lexeme {
        let mut attempt = Attempt { state: self.table.start, read: start, ..Attempt::FRESH };
        self.walk(&mut attempt, input);
        self.settle(attempt.best, input, start)
    }

    /// The first lexeme of `pending`, unless more input could change it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn resume(&self, attempt: &mut Attempt, pending: &[u8], is_last: bool) -> Option<Lexeme> {
        if attempt.read == 0 || attempt.read > pending.len() {
            *attempt = Attempt { state: self.table.start, ..Attempt::FRESH };
        }
        self.walk(attempt, pending);
        let may_grow = match tail(pending, attempt.read) {
            _ if attempt.state >= self.first_finished => false,
            [] => true,
            cut => self.table.survives(attempt.state, cut),
        };
        let error_may_grow = self.is_text
            && attempt.best.rule == Lexeme::NO_RULE
            && utf8::decode(pending) == Decoded::Cut;
        if pending.is_empty() || (!is_last && (may_grow || error_may_grow)) {
            return None;
        }
        Some(self.settle(core::mem::replace(attempt, Attempt::FRESH).best, pending, 0))
    }

    /// The plain walk: reads on until no token can get longer, or the input ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(&self, attempt: &mut Attempt, input: &[u8]) {
        let Table { letters, grid, .. } = &self.table;
        let Attempt { state, read, best } = attempt;
        while *state < self.first_finished {
            let Some((class, len)) = letters.complete_at(input, *read) else { break };
            (*state, *read) = (grid.step(*state, class), *read + len);
            if self.rule(*state) != Lexeme::NO_RULE {
                *best = Lexeme { rule: self.rule(*state), end: *read };
            }
        }
    }

    #[inline(always)]
    fn rule(&self, state: State) -> usize {
        self.rules.get(state.0).wrapping_sub(1)
    }

    /// Gives an unmatched lexeme the length of one letter.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&self, best: Lexeme, input: &[u8], start: usize) -> Lexeme {
        if best.rule != Lexeme::NO_RULE {
            return best;
        }
        match utf8::decode(tail(input, start)) {
            Decoded::Char(_, len) if self.is_text => Lexeme { end: start + len, ..best },
            _ => Lexeme { end: start + 1, ..best },
        }
    }
}
