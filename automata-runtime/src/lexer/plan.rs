//! The table of a `Lexer`, and the longest-match walk over it.

use crate::kernel::token_loop;
use crate::table::utf8::{self, Decoded};
use crate::table::{Cells, Reader, State, Table, tail};

/// The tables of a [`Lexer`](crate::Lexer).
#[derive(Clone, Copy, Debug)]
pub struct LexerPlan {
    table: Table,
    /// From this state on, the token cannot get longer.
    first_finished: State,
    /// For each state, 1 more than the rule that accepts there, or 0.
    rules: Cells,
    /// For the code that the macro writes: each byte's bit for each loop that takes it.
    loops: Option<&'static [u8; 256]>,
    is_text: bool,
    pub(super) table_bytes: usize,
}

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
    /// Reads what the compiler wrote.
    pub const fn new(header: &[u8], tables: &[&'static [u8]]) -> Self {
        let reader = &mut Reader::new(header, tables);
        Self {
            table: Table::read(reader),
            first_finished: State(reader.number()),
            rules: reader.cells(),
            loops: if reader.flag() { Some(reader.array()) } else { None },
            is_text: reader.flag(),
            table_bytes: reader.table_bytes(),
        }
    }

    /// The byte at `at`, or a number that is no byte.
    #[inline(always)]
    pub const fn peek(input: &[u8], at: usize) -> u16 {
        if at < input.len() { input[at] as u16 } else { 256 }
    }

    /// Where a loop that starts at `at` ends. `ranges` are its bytes, if it is likely to be long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_of_loop(&self, bit: u8, ranges: &[(u8, u8)], input: &[u8], at: usize) -> usize {
        match self.loops {
            Some(bits) if ranges.is_empty() => token_loop::end_of_short(bits, bit, input, at),
            Some(bits) => token_loop::end_of_long(bits, bit, ranges, input, at),
            None => at,
        }
    }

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
