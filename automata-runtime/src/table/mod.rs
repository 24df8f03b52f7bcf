//! The tables that every matcher walks. No input can make anything here panic.

mod cells;
mod compact;
mod dead_ends;
mod letters;
mod lookahead;
pub(crate) mod utf8;

pub(crate) use self::dead_ends::{DeadEnds, NEAR, Waste, is_far};
pub(crate) use self::lookahead::{Lookahead, Spelling};
use crate::layout::{Cells, Class, Compact, State, Table, TransitionTable};
use crate::policy::{ANY_WIDTH, Policy, Shared, shared};

impl TransitionTable {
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
        match self.compact {
            Some(compact) => compact.step(self.cells.bytes, state, class),
            None => self.step_dense(state, class),
        }
    }

    /// The compact form, if it has that. In the code for speed it never does.
    #[inline(always)]
    pub(crate) const fn compact<P: Policy>(&self) -> Option<Compact> {
        if P::FOR_SPEED { None } else { self.compact }
    }

    /// Where other tables have what is known of a state. That of the dead state is past their ends.
    #[inline(always)]
    pub(crate) const fn row<P: Policy>(&self, state: State) -> usize {
        match self.compact::<P>() {
            Some(compact) if self.is_live(state) => match compact.label(self.cells.bytes, state) {
                Some(label) => label,
                None => 0,
            },
            _ => state.0,
        }
    }

    #[inline(always)]
    pub(crate) const fn step_dense(&self, state: State, class: Class) -> State {
        State(self.cells.in_column_or(class.0, [self.classes, self.states], state.0, self.states))
    }

    /// Whether [`step_live`](Self::step_live) may be asked. Code for any width of cells checks by itself.
    #[inline(always)]
    pub(crate) const fn can_step<P: Policy>(&self, state: State) -> bool {
        P::CELL_WIDTH == ANY_WIDTH || self.is_live(state)
    }

    /// A step from any state, in the way that suits a policy.
    #[inline(always)]
    pub(crate) const fn step_any<P: Policy>(&self, state: State, class: Class) -> State {
        if self.can_step::<P>(state) { self.step_live::<P>(state, class) } else { state }
    }

    /// A step from a live state. Where the width is known, that spares a check.
    #[inline(always)]
    pub(crate) const fn step_live<P: Policy>(&self, state: State, class: Class) -> State {
        if const { P::CELL_WIDTH == ANY_WIDTH } {
            return if P::FOR_SPEED {
                self.step_dense(state, class)
            } else {
                self.step(state, class)
            };
        }
        let width = P::CELL_WIDTH;
        match self.cells.bytes.split_at_checked(class.0 * self.states * width) {
            Some((_, bytes)) => State(Cells { width, bytes }.get_or(state.0, self.states)),
            None => self.dead(),
        }
    }

    /// Where a class leads from each state of a dense table.
    #[inline(always)]
    pub(crate) fn column<P: Policy>(&self, class: Class) -> Option<Cells> {
        let width = if P::CELL_WIDTH == ANY_WIDTH { self.cells.width } else { P::CELL_WIDTH };
        let len = self.states * width;
        Some(Cells { width, bytes: self.cells.bytes.get(class.0 * len..)?.get(..len)? })
    }

    /// Reads other `cells` that have one row for each state of this table, or gives 0.
    #[cfg_attr(optimized, inline(always))]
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
    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn walk<'i>(&self, mut state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        if let (Some(compact), true) = (self.transitions.compact, self.letters.is_identity) {
            return (compact.walk(self.transitions.cells.bytes, state, input), &[]);
        }
        let mut at = 0;
        while at < input.len() {
            if !self.transitions.is_live(state) {
                return (state, &[]);
            }
            let Some((class, len)) = self.letters.complete_at(input, at) else {
                return (state, tail(input, at));
            };
            state = self.transitions.step(state, class);
            at += len;
        }
        (state, &[])
    }

    /// Gives the answer of [`walk`](Self::walk) by code that all plans of a host share.
    #[inline(never)]
    pub(crate) fn shared_walk<'i>(&self, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        #[inline(never)]
        fn rest<'i>(table: &Table, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
            table.walk(state, input)
        }
        match while_live::<Shared<true>>(self, state, input) {
            (state, at) if at < input.len() => rest(self, state, tail(input, at)),
            (state, _) => (state, &[]),
        }
    }

    /// Whether some way to complete a character that is cut short leads to a live state.
    #[inline(always)]
    pub(crate) fn survives(&self, state: State, partial: &[u8]) -> bool {
        let leads_on = |class| self.transitions.is_live(self.transitions.step(state, class));
        self.letters.any_class_in(utf8::completions(partial), leads_on)
    }
}

shared!(
    /// Also stops before a character that is cut short, which it takes to be invalid.
    #[by_width(table.letters, table.transitions)]
    fn while_live<P: Policy>(table: &Table, first: State, input: &[u8]) -> (State, usize) {
        let (mut state, mut at) = (first, 0);
        while let Some((class, len)) = table.letters.at::<P>(input, at) {
            let next = table.transitions.step_any::<P>(state, class);
            if !table.transitions.is_live(next) {
                return if input[at].is_ascii() { (next, input.len()) } else { (state, at) };
            }
            (state, at) = (next, at + len);
        }
        (state, at)
    }
);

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
