//! The tables that every matcher walks. No input can make anything here panic.

mod cells;
mod dead_ends;
mod letters;
mod shape;
pub(crate) mod utf8;

pub(crate) use self::dead_ends::{DeadEnds, Paths, Waste};
pub(crate) use self::shape::{AS_PLANNED, SLIM, by_shape, shape_of};
use crate::layout::{Cells, Class, Grid, State, Table};

impl Grid {
    #[inline(always)]
    pub(crate) const fn dead(&self) -> State {
        State(self.states)
    }

    #[inline(always)]
    pub(crate) const fn is_live(&self, state: State) -> bool {
        state.0 < self.states
    }

    #[inline(always)]
    pub(crate) const fn step(&self, state: State, class: Class) -> State {
        State(self.cells.in_column_or(class.0, [self.classes, self.states], state.0, self.states))
    }

    /// Reads other `cells` that have one row for each state of this grid, or gives 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn look_up(
        &self,
        cells: Cells,
        columns: usize,
        state: State,
        column: usize,
    ) -> usize {
        cells.in_column_or(column, [columns, self.states], state.0, 0)
    }
}

impl Table {
    /// The plain walk, against which every kernel is tested.
    ///
    /// Returns the state reached, and the bytes of a last character that the input cuts short.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn walk<'i>(&self, mut state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        let mut at = 0;
        while at < input.len() {
            if !self.grid.is_live(state) {
                return (state, &[]);
            }
            let Some((class, len)) = self.letters.complete_at(input, at) else {
                return (state, tail(input, at));
            };
            state = self.grid.step(state, class);
            at += len;
        }
        (state, &[])
    }

    /// The same by code that all plans share.
    #[inline(never)]
    pub(crate) fn shared_walk<'i>(&self, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        /// Also stops before a character that is cut short, which it takes to be invalid.
        #[inline(never)]
        fn while_live<const SHAPE: usize>(
            table: &Table,
            mut state: State,
            input: &[u8],
        ) -> (State, usize) {
            let mut at = 0;
            while let Some((class, len)) = table.letters.at_in::<SHAPE>(input, at) {
                let next = table.grid.step_any::<SHAPE>(state, class);
                if !table.grid.is_live(next) {
                    return if input[at].is_ascii() { (next, input.len()) } else { (state, at) };
                }
                (state, at) = (next, at + len);
            }
            (state, at)
        }
        #[inline(never)]
        fn rest<'i>(table: &Table, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
            table.walk(state, input)
        }
        match by_shape!(self.letters, self.grid, while_live(self, state, input)) {
            (state, at) if at < input.len() => rest(self, state, tail(input, at)),
            (state, _) => (state, &[]),
        }
    }

    /// Whether some way to complete a character that is cut short leads to a live state.
    #[inline(always)]
    pub(crate) fn survives(&self, state: State, partial: &[u8]) -> bool {
        let leads_on = |class| self.grid.is_live(self.grid.step(state, class));
        self.letters.any_class_in(utf8::completions(partial), leads_on)
    }
}

/// The bytes before `at`, or all of them.
#[inline(always)]
pub(crate) const fn head(bytes: &[u8], at: usize) -> &[u8] {
    match bytes.split_at_checked(at) {
        Some((head, _)) => head,
        None => bytes,
    }
}

/// The bytes from `at` on, if any.
#[inline(always)]
pub(crate) const fn tail(bytes: &[u8], at: usize) -> &[u8] {
    match bytes.split_at_checked(at) {
        Some((_, tail)) => tail,
        None => &[],
    }
}

/// Tells the optimizer to favour the other branch.
#[cold]
#[inline]
pub(crate) const fn unusual() {}
