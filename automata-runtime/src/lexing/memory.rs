//! The walks of a lexer that remember something from one token to the next.

use super::dead_ends::{DeadEnd, DeadEnds, MAX_DEAD_ENDS};
use super::plan::{Attempt, Lexeme};
use crate::layout::{LexerPlan, State, Table};
use crate::policy::{General, Policy};
use crate::table::utf8::{self, Decoded};
use crate::table::{Waste, head, is_far, tail};

/// Finds the first lexeme of some pending input, unless more could change it.
pub type ResumeFn = fn(&mut Progress, &[u8], bool) -> Option<Lexeme>;

/// What earlier tokens tell about later ones.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    /// The position of the dead ends.
    at: usize,
    /// Where the text up to that position leads, once some is read.
    before: Option<State>,
    /// Where the last walk with a memory set out, and in which state.
    outset: Option<(usize, State)>,
    dead_ends: DeadEnds,
    /// How far the furthest of them is of use.
    pub(super) reach: usize,
    waste: Waste,
}

impl Memory {
    pub(super) const EMPTY: Self = Self {
        at: 0,
        before: None,
        outset: None,
        dead_ends: [DeadEnd::NONE; MAX_DEAD_ENDS],
        reach: 0,
        waste: Waste(0),
    };
}

/// The state of a `Scanner`. Positions count from the front of the pending input.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// Its state counts only once something is read.
    attempt: Attempt,
    memory: Memory,
    /// The length of the input in which the dead ends were found, and whether that was its end.
    known: (usize, bool),
}

impl Progress {
    pub(super) const FRESH: Self =
        Self { attempt: Attempt::new(State(0), 0), memory: Memory::EMPTY, known: (0, false) };
}

impl LexerPlan {
    /// The lexeme at `start` in input that will not go on. Calls are in rising order.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn next_with_memory(
        &self,
        input: &[u8],
        start: usize,
        memory: &mut Memory,
    ) -> Lexeme {
        // After a `bump` into a character, the memory waits for its end. No token starts there.
        let sees_context = self.history.is_some() || self.delays.is_some();
        if sees_context
            && self.is_text
            && utf8::next_boundary(head(input, start + 1), start) > start
        {
            return Lexeme { rule: Lexeme::NO_RULE, end: start + 1 };
        }
        self.remember(memory, head(input, start));
        let mut attempt = Attempt::new(self.first_state(memory), start);
        if self.history.is_some() {
            memory.outset = Some((start, attempt.state));
        }
        self.with_copy(
            self.overshoots().then_some(&memory.dead_ends),
            #[inline(always)]
            |beside| self.walk(&mut attempt, input, true, beside),
        );
        let lexeme = self.settle(attempt.best, input, start);
        // Code for the lexer is so much faster that dead ends are not worth it until much has been wasted.
        let is_worth_it = match self.loops {
            Some(_) => memory.waste.book(lexeme.end, attempt.read, input.len()),
            None => is_far(lexeme.end, attempt.read),
        };
        if is_worth_it {
            self.note(&attempt, head(input, lexeme.end), memory);
        }
        lexeme
    }

    /// The first lexeme of `pending`, unless more input could change it. `with_memory` is to call
    /// [`resume_with_memory`](Self::resume_with_memory), which ordinary input does without.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn resume<P: Policy>(
        &self,
        with_memory: ResumeFn,
        progress: &mut Progress,
        pending: &[u8],
        is_last: bool,
    ) -> Option<Lexeme> {
        let Progress { attempt, memory, .. } = progress;
        if self.history.is_some()
            || self.always_remembers::<P>()
            || (self.overshoots() && memory.reach > 0)
        {
            return with_memory(progress, pending, is_last);
        }
        attempt.restart_unless_within(pending, self.table.start);
        let lexeme = self.go_on(attempt, pending, is_last, None)?;
        if self.overshoots() && is_far(lexeme.end, attempt.read) {
            return with_memory(progress, pending, is_last);
        }
        attempt.read = 0;
        Some(lexeme)
    }

    /// The first lexeme of `pending` for any lexer and input, unless more input could change it.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn resume_with_memory(
        &self,
        progress: &mut Progress,
        pending: &[u8],
        is_last: bool,
    ) -> Option<Lexeme> {
        let Progress { attempt, memory, known } = progress;
        attempt.restart_unless_within(pending, self.first_state(memory));
        // A caller who drops input, or goes on after its end, voids what was proved about it.
        if pending.len() < known.0 || (known.1 && *known != (pending.len(), is_last)) {
            self.forget(memory, usize::MAX);
        }
        // An attempt that goes on has passed every dead end.
        let lexeme = self.with_copy(
            (self.overshoots() && attempt.read == 0).then_some(&memory.dead_ends),
            #[inline(always)]
            |beside| self.go_on(attempt, pending, is_last, beside),
        )?;
        if is_far(lexeme.end, attempt.read) {
            self.note(attempt, head(pending, lexeme.end), memory);
        }
        self.remember(memory, head(pending, lexeme.end));
        self.forget(memory, lexeme.end);
        (attempt.read, memory.at, *known) = (0, 0, (pending.len() - lexeme.end, is_last));
        Some(lexeme)
    }

    #[cfg_attr(optimized, inline(always))]
    fn go_on(
        &self,
        attempt: &mut Attempt,
        pending: &[u8],
        is_last: bool,
        beside: Option<&mut [DeadEnd]>,
    ) -> Option<Lexeme> {
        self.walk(attempt, pending, is_last, beside);
        let may_grow = match tail(pending, attempt.read) {
            _ if !self.can_grow(attempt.state) => false,
            [] => true,
            cut => self.delays.is_some() || self.table.survives(attempt.state, cut),
        };
        let error_may_grow = self.is_text
            && attempt.best.rule == Lexeme::NO_RULE
            && utf8::decode(pending) == Decoded::Cut;
        let is_open = pending.is_empty() || (!is_last && (may_grow || error_may_grow));
        (!is_open).then(|| self.settle(attempt.best, pending, 0))
    }

    /// How far a walk from `start` gets before every rule has failed.
    pub(super) fn reach(&self, input: &[u8], start: usize, memory: &Memory) -> usize {
        let Table { letters, transitions, .. } = &self.table;
        let mut state = match memory.outset {
            Some((known, state)) if known == start => state,
            _ => self.start_after(self.pass(self.table.start, head(input, start))),
        };
        let mut at = start;
        while let Some((class, len)) = letters.at::<General>(input, at) {
            state = self.step(state, class);
            if !transitions.is_live(state) {
                break;
            }
            at += len;
        }
        // A table over bytes may have failed within a character.
        match self.is_text.then(|| core::str::from_utf8(tail(head(input, at), start))) {
            Some(Err(error)) => start + error.valid_up_to(),
            _ => at,
        }
    }

    #[inline(always)]
    fn first_state(&self, memory: &Memory) -> State {
        self.start_after(memory.before.unwrap_or(self.table.start))
    }

    /// Moves the memory to the end of `input`.
    #[cfg_attr(optimized, inline(always))]
    fn remember(&self, memory: &mut Memory, input: &[u8]) {
        let mut at = core::mem::replace(&mut memory.at, input.len());
        if self.history.is_some() {
            memory.before =
                Some(self.pass(memory.before.unwrap_or(self.table.start), tail(input, at)));
        }
        while self.overshoots() && at < memory.reach {
            let Some((class, len)) = self.table.letters.at::<General>(input, at) else { break };
            self.step_beside(&mut memory.dead_ends, class, at, self.table.start);
            at += len;
        }
    }

    /// Makes a dead end of an attempt that set out from the position of the memory. Its lexeme ends `input`.
    #[cfg_attr(optimized, inline(always))]
    fn note(&self, attempt: &Attempt, input: &[u8], memory: &mut Memory) {
        let first = self.first_state(memory);
        let Some(place) = self.add(&mut memory.dead_ends, first, attempt.read) else { return };
        memory.reach = memory.reach.max(attempt.read);
        // Within the lexeme, the same outcome may be given for a shorter token.
        if self.delays.is_some() {
            self.remember(memory, input);
            memory.dead_ends[place % MAX_DEAD_ENDS].outcome = attempt.outcome;
        }
    }

    /// Counts the reach of the dead ends from so many bytes later.
    #[inline(always)]
    fn forget(&self, memory: &mut Memory, bytes: usize) {
        memory.reach = memory.reach.saturating_sub(bytes);
        for dead_end in self.in_use(&mut memory.dead_ends) {
            dead_end.until = dead_end.until.saturating_sub(bytes);
        }
    }
}
