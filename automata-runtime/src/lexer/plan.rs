//! The table of a `Lexer`, and the longest-match walk over it.

use crate::kernel::Skips;
use crate::table::utf8::{self, Decoded};
use crate::table::{Cells, Reader, State, Table, tail};

/// The tables of a [`Lexer`](crate::Lexer).
///
/// The states are in this order: plain ones, those that loop, and those in which the token cannot
/// get longer.
#[derive(Clone, Copy, Debug)]
pub struct LexerPlan {
    table: Table,
    first_looping: State,
    first_finished: State,
    /// For each state, 1 more than the rule that accepts there, or 0.
    rules: Cells,
    is_text: bool,
    /// The state after each byte that is a letter. Empty unless the tables are for speed.
    after_first_byte: Cells,
    skip_of_state: Cells,
    skips: Skips,
    pub(super) table_bytes: usize,
}

/// The longest match at some position, or one unmatched letter.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// `Lexeme::NO_RULE` for an unmatched letter.
    pub(super) rule: usize,
    pub(super) end: usize,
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
    /// Reads what the compiler wrote.
    pub const fn new(header: &[u8], tables: &[&'static [u8]]) -> Self {
        let reader = &mut Reader::new(header, tables);
        Self {
            table: Table::read(reader),
            first_looping: State(reader.number()),
            first_finished: State(reader.number()),
            rules: reader.cells(),
            is_text: reader.flag(),
            after_first_byte: reader.cells(),
            skip_of_state: reader.cells(),
            skips: Skips::read(reader),
            table_bytes: reader.table_bytes(),
        }
    }

    /// The lexeme at `start` in input that will not go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, input: &[u8], start: usize) -> Lexeme {
        if !self.after_first_byte.is_empty() {
            let (state, end) = self.sprint(input, start);
            let rule = self.rule(state);
            if rule != Lexeme::NO_RULE {
                return Lexeme { rule, end };
            }
        }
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

    /// The last live state and where it is reached. That nearly always ends a token, so unlike
    /// `walk` this keeps no track of shorter ones.
    #[inline(always)]
    fn sprint(&self, input: &[u8], start: usize) -> (State, usize) {
        let Table { letters, grid, .. } = &self.table;
        let (mut state, mut at) = match input.get(start) {
            Some(&byte) if byte.is_ascii() || !letters.are_chars() => {
                (State(self.after_first_byte.get(byte.into())), start + 1)
            }
            _ => (self.table.start, start),
        };
        loop {
            while state < self.first_looping {
                let Some((class, len)) = letters.complete_at(input, at) else { return (state, at) };
                let next = grid.step(state, class);
                if !grid.is_live(next) {
                    return (state, at);
                }
                (state, at) = (next, at + len);
            }
            if state >= self.first_finished {
                return (state, at);
            }
            // While the state stays the same, no step waits for the one before it.
            at += self.skips.length(self.skip_of_state.get(state.0), tail(input, at));
            loop {
                let Some((class, len)) = letters.complete_at(input, at) else { return (state, at) };
                let next = grid.step(state, class);
                if next == state {
                    at += len;
                } else if grid.is_live(next) {
                    (state, at) = (next, at + len);
                    break;
                } else {
                    return (state, at);
                }
            }
        }
    }

    /// The plain walk: reads on until no token can get longer, or the input ends.
    #[inline(always)]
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
    #[inline(always)]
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
