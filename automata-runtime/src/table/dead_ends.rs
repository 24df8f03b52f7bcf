//! What keeps the iteration of a search linear. A lexer has a smaller form of it.
//!
//! A walk that reads far past its match has proved that its states there lead to no further one. Such
//! a *dead end* is carried forwards beside the later walks, each of which stops when it meets one.

use crate::layout::{Class, Letters, State, TransitionTable};
use crate::policy::{General, HAS_ROOM_FOR_COPIES};

/// The most that are carried at once. The manual states it.
const CAPACITY: usize = if HAS_ROOM_FOR_COPIES { 64 } else { 8 };

/// The states of some dead ends, all at one position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Paths {
    len: usize,
    states: [u32; CAPACITY],
}

impl Paths {
    #[inline(always)]
    pub(crate) const fn state(&self, index: usize) -> Option<State> {
        if index < self.len { Some(State(self.states[index % CAPACITY] as usize)) } else { None }
    }

    /// Replaces the first states.
    #[inline(always)]
    pub(crate) fn set<const N: usize>(&mut self, states: [State; N]) {
        self.states.iter_mut().zip(states).for_each(|(cell, state)| *cell = state.0 as u32);
    }

    #[inline(always)]
    pub(crate) const fn contains(&self, state: State) -> bool {
        let mut index = 0;
        while let Some(known) = self.state(index) {
            if known.0 == state.0 {
                return true;
            }
            index += 1;
        }
        false
    }

    /// Moves them past a letter.
    #[inline(always)]
    pub(crate) fn step(&mut self, transitions: &TransitionTable, class: Class) {
        for state in self.states.iter_mut().take(self.len) {
            *state = transitions.step(State(*state as usize), class).0 as u32;
        }
    }
}

/// The bytes that a walk may read past every match.
pub(crate) const NEAR: usize = 32;

/// Whether a walk read too far past the end of its match to do so after every match.
#[inline(always)]
pub(crate) const fn is_far(end: usize, read: usize) -> bool {
    read > end.wrapping_add(NEAR)
}

/// The bytes that walks have read past their matches, beyond those that are near.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Waste(pub(crate) usize);

impl Waste {
    /// Books a walk, and tells whether dead ends are now worth their cost. They are not until the
    /// waste passes `allowance`, which it seldom does on ordinary input.
    #[inline(always)]
    pub(crate) const fn book(&mut self, end: usize, read: usize, allowance: usize) -> bool {
        is_far(end, read) && {
            self.0 = self.0.saturating_add(read - end.wrapping_add(NEAR));
            self.0 > allowance
        }
    }
}

/// What an iterator keeps from one walk to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DeadEnds {
    pub(crate) at: usize,
    pub(crate) paths: Paths,
    /// For how many more bytes each is of use.
    reaches: [u32; CAPACITY],
}

impl Default for DeadEnds {
    #[inline(always)]
    fn default() -> Self {
        Self::NONE
    }
}

impl DeadEnds {
    pub(crate) const CAPACITY: usize = CAPACITY;
    pub(crate) const NONE: Self =
        Self { at: 0, paths: Paths { len: 0, states: [0; CAPACITY] }, reaches: [0; CAPACITY] };

    #[inline(always)]
    pub(crate) const fn is_empty(&self) -> bool {
        self.paths.len == 0
    }

    /// Whether there is just one, at this position.
    #[inline(always)]
    pub(crate) const fn is_one_at(&self, at: usize) -> bool {
        self.paths.len == 1 && self.at == at
    }

    #[inline(always)]
    pub(crate) const fn clear(&mut self) {
        self.paths.len = 0;
    }

    /// Lets a search change a copy. If a pointer into an iterator got out, the optimizer would lose sight of
    /// which matcher it runs.
    #[inline(always)]
    pub(crate) fn lend<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let mut copy = Self::NONE;
        copy.assign(self);
        let result = walk(&mut copy);
        self.assign(&copy);
        result
    }

    /// Passes on the result of a search. One that fails may be made again, so it must leave none.
    #[inline(always)]
    pub(crate) fn kept_for<T>(&mut self, found: Option<T>) -> Option<T> {
        if found.is_none() {
            (self.at, self.paths.len) = (0, 0);
        }
        found
    }

    /// There is seldom more than one, and a wide copy would wait for the narrow stores before it.
    #[inline(always)]
    fn assign(&mut self, other: &Self) {
        if other.paths.len > 1 {
            *self = *other;
        } else {
            (self.at, self.paths.len) = (other.at, other.paths.len);
            (self.paths.states[0], self.reaches[0]) = (other.paths.states[0], other.reaches[0]);
        }
    }

    /// Where there is no room, those stay that reach furthest.
    pub(crate) const fn add(&mut self, state: State, until: usize) {
        let reach = saturated(until - self.at);
        let mut place = self.paths.len;
        if place < CAPACITY {
            self.paths.len += 1;
        } else {
            let (mut shortest, mut index) = (reach, 0);
            while index < CAPACITY {
                if self.reaches[index] < shortest {
                    (shortest, place) = (self.reaches[index], index);
                }
                index += 1;
            }
        }
        if place < CAPACITY {
            (self.paths.states[place], self.reaches[place]) = (state.0 as u32, reach);
        }
    }

    /// Moves them to the end of `input`.
    #[inline(always)]
    pub(crate) fn pass(&mut self, transitions: &TransitionTable, letters: &Letters, input: &[u8]) {
        let mut at = self.at;
        if at < input.len() {
            self.arrive(input.len());
        }
        while at < input.len() && !self.is_empty() {
            let Some((class, len)) = letters.at::<General>(input, at) else { break };
            self.paths.step(transitions, class);
            at += len;
        }
    }

    /// Sets their position, and drops those that do not reach beyond it.
    #[inline(always)]
    pub(crate) fn arrive(&mut self, at: usize) {
        let distance = saturated(at - core::mem::replace(&mut self.at, at));
        for index in (0..self.paths.len).rev() {
            match &mut self.reaches[index % CAPACITY] {
                reach if *reach > distance => *reach -= distance,
                _ => self.remove(index),
            }
        }
    }

    fn remove(&mut self, index: usize) {
        let Paths { len, states } = &mut self.paths;
        *len -= 1;
        for cells in [states, &mut self.reaches] {
            cells[index % CAPACITY] = cells[*len % CAPACITY];
        }
    }
}

/// One that is dropped too early is found again, at most once for each 4 GiB.
#[inline(always)]
const fn saturated(bytes: usize) -> u32 {
    if bytes as u64 > u32::MAX as u64 { u32::MAX } else { bytes as u32 }
}
