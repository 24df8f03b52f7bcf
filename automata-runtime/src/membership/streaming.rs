//! What the expansion of `dfa!` calls for a [`Stream`](crate::Stream).

use super::plan::accepts;
use crate::layout::{Choice, Compact, DfaPlan, Speed, State, Table};
use crate::policy::{Policy, shared};

/// What the streams of one [`Dfa`](crate::Dfa) share. A pointer to the plan would keep all of it in the program.
#[derive(Debug)]
#[repr(C)] // `push` loads its fields in pairs
pub struct Streamer {
    /// The columns of a dense table, or a compact program.
    cells: &'static [u8],
    /// For a dense table of one-byte states that reads bytes, in which `push` takes its step in line. Otherwise 0.
    column_len: usize,
    /// The column of each byte, as `Letters` has it. Without this, each has its own, with a place for the dead state.
    classes: Option<&'static [u8]>,
    first: u8,
    other: u8,
    is_compact: bool,
    start: u32,
    states: usize,
    accepting: usize,
    pub(super) feed: fn(Progress, &[u8]) -> Progress,
    /// Only a DFA that reads characters has one.
    survives: Option<fn(Progress) -> bool>,
}

/// All that a stream remembers. It is passed in two registers.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    state: u32,
    /// The start of a character that the last piece cut short, with its first byte lowest. None of them is 0.
    cut: u32,
}

impl Streamer {
    /// The functions are to call those with the same names, on `plan`.
    pub const fn new(
        plan: &DfaPlan,
        feed: fn(Progress, &[u8]) -> Progress,
        survives: fn(Progress) -> bool,
    ) -> Self {
        let DfaPlan { table: Table { letters, transitions, start }, accepting, .. } = *plan;
        let is_compact = transitions.compact.is_some();
        let is_narrow = !letters.are_chars()
            && !is_compact
            && transitions.cells.width == 1
            && transitions.classes > 0;
        let by_class = Self {
            cells: transitions.cells.bytes,
            column_len: if is_narrow { transitions.states } else { 0 },
            classes: Some(letters.bytes.bytes),
            first: letters.first,
            other: letters.other.0 as u8,
            is_compact,
            start: start.0 as u32,
            states: transitions.states,
            accepting,
            feed,
            survives: if letters.are_chars() { Some(survives) } else { None },
        };
        match plan.speed {
            Some(Speed { choice: Choice::Direct { direct }, scope, .. })
                if is_narrow && !scope.ascii_only =>
            {
                Self { cells: direct.columns, column_len: direct.width, classes: None, ..by_class }
            }
            _ => by_class,
        }
    }

    #[inline(always)]
    pub(super) const fn start(&self) -> Progress {
        Progress { state: self.start, cut: 0 }
    }

    #[inline(always)]
    pub(super) fn push(&self, progress: Progress, byte: u8) -> Progress {
        /// The byte needs an address only here.
        #[inline(never)]
        fn by_feed(progress: Progress, byte: u8, streamer: &Streamer) -> Progress {
            (streamer.feed)(progress, &[byte])
        }

        let Self { cells, column_len, classes, .. } = *self;
        let (state, mut column) = (progress.state().0, usize::from(byte));
        if let Some(classes) = classes {
            if state >= column_len {
                return by_feed(progress, byte, self);
            }
            column = match classes.get(column.wrapping_sub(self.first.into())) {
                Some(&class) => class.into(),
                None => self.other.into(),
            };
        }
        // The class that has no column leads past the cells, and any number so large stands for the dead state.
        let index = column * column_len + state;
        let next = cells.get(index).map_or(index as u32, |&next| next.into());
        Progress { state: next, ..progress }
    }

    #[inline(always)]
    pub(super) const fn is_accepting(&self, progress: Progress) -> bool {
        let state = progress.state();
        progress.cut == 0
            && if self.is_compact {
                Compact::has_label(self.cells, state)
            } else {
                state.0 < self.accepting
            }
    }

    #[inline(always)]
    pub(super) fn is_dead(&self, progress: Progress) -> bool {
        match self.survives {
            Some(survives) if progress.cut != 0 => !survives(progress),
            _ => progress.state().0 >= self.states,
        }
    }

    /// See [`Dfa::accepts`](crate::Dfa::accepts).
    ///
    /// Long input goes through `feed`, which keeps its kernels out of the code for a short one.
    #[cfg_attr(optimized, inline(always))]
    pub fn accepts<P: Policy>(&self, plan: &DfaPlan, input: &[u8]) -> bool {
        if !(P::INLINES && plan.kernels::<P>().is_some_and(|speed| speed.is_long::<P>(input))) {
            return accepts::<P>(plan, input);
        }
        self.is_accepting((self.feed)(self.start(), input))
    }
}

impl Progress {
    /// Takes what a walk returns.
    #[inline(always)]
    fn after((state, cut): (State, &[u8])) -> Self {
        Self {
            cut: cut.iter().rfold(0, |later, &byte| later << 8 | u32::from(byte)),
            state: state.0 as u32,
        }
    }

    #[inline(always)]
    const fn state(self) -> State {
        State(self.state as usize)
    }

    #[inline(always)]
    const fn cut_len(self) -> usize {
        4 - self.cut.leading_zeros() as usize / 8
    }
}

shared!(
    /// See [`Stream::feed`](crate::Stream::feed).
    pub fn feed<P: Policy>(plan: &DfaPlan, before: Progress, piece: &[u8]) -> Progress {
        let (mut progress, mut input) = (before, piece);
        while plan.table.letters.are_chars() && progress.cut != 0 {
            let [byte, ref rest @ ..] = *input else { return progress };
            let (mut bytes, last) = (progress.cut.to_le_bytes(), progress.cut_len() % 4);
            bytes[last] = byte;
            (progress, input) =
                (Progress::after(plan.table.walk(progress.state(), &bytes[..=last])), rest);
        }
        Progress::after(plan.advance::<P>(progress.state(), input))
    }
);

shared!(
    /// Whether some way to complete the character that is cut short leads to a live state.
    pub fn survives<P: Policy>(plan: &DfaPlan, progress: Progress) -> bool {
        let bytes = progress.cut.to_le_bytes();
        plan.table.survives(progress.state(), &bytes[..progress.cut_len() % 4])
    }
);
