//! Faster ways to get the answers of the plain table walk.
//!
//! A walk waits for one load a letter. Each kernel shortens that chain or runs several side by side.
//! The only `unsafe` code of the crate is in `vector`.

mod both_ends;
mod byte_set;
mod chunks;
mod direct;
mod finder;
mod lanes;
mod long_input;
mod pairs;
mod positions;
mod shift;
mod shuffle;
mod skip;
mod stride;
pub(crate) mod token_loop;
mod two_byte;
mod vector;

use self::both_ends::BothEnds;
pub(crate) use self::byte_set::ByteSet;
use self::direct::Direct;
pub(crate) use self::finder::Finder;
use self::long_input::LongInput;
use self::positions::Positions;
use self::shift::Shift;
pub(crate) use self::skip::Skips;
use self::stride::Stride;
use crate::table::{Reader, State, Table};

/// Runs a DFA over bytes, with states that fit a `u8`.
trait Kernel: Copy {
    fn run(&self, state: u8, input: &[u8]) -> u8;

    /// Reads input that does not begin with ASCII, if it can although its scope is ASCII only.
    #[inline(always)]
    fn run_wide(&self, _state: u8, _input: &[u8]) -> Option<u8> {
        None
    }

    /// As `run`, without the steps that would read a remainder.
    #[inline(always)]
    fn run_eight(&self, state: u8, bytes: &[u8; 8]) -> u8 {
        self.run(state, bytes)
    }
}

/// The states and the input that a kernel knows.
///
/// The first `covered` states are those of the table. Next is the dead state, and then one that
/// means that the input needs the table after all.
#[derive(Clone, Copy, Debug)]
struct Scope {
    covered: usize,
    ascii_only: bool,
}

impl Scope {
    const NOTHING: Self = Self { covered: 0, ascii_only: false };

    const fn read(reader: &mut Reader<'_>) -> Self {
        Self { covered: reader.number(), ascii_only: reader.flag() }
    }

    /// The table's name for where a kernel ended, unless it gave up.
    #[inline(always)]
    fn outcome(self, table: &Table, end: u8) -> Option<State> {
        match usize::from(end) {
            end if !self.ascii_only || end < self.covered => Some(State(end)),
            end => (end == self.covered).then_some(table.grid.dead()),
        }
    }
}

/// A kernel, and the table to fall back on.
struct Scoped<'a, K> {
    kernel: &'a K,
    scope: Scope,
    table: &'a Table,
}

impl<K: Kernel> Scoped<'_, K> {
    /// Runs the kernel if it can, and the plain walk if not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<'i>(&self, state: State, input: &'i [u8]) -> (State, &'i [u8]) {
        let Self { kernel, scope, table } = *self;
        if state.0 < scope.covered {
            let end = match input.first() {
                Some(0x80..) if scope.ascii_only => kernel.run_wide(state.0 as u8, input),
                _ => Some(kernel.run(state.0 as u8, input)),
            };
            if let Some(end) = end.and_then(|end| scope.outcome(table, end)) {
                return (end, &[]);
            }
        }
        if table.letters.are_chars() {
            two_byte::walk(table, state, input)
        } else {
            table.walk(state, input)
        }
    }
}

/// Stands in where no kernel fits. Its scope is empty, so it never runs.
#[derive(Clone, Copy, Debug)]
struct NoKernel;

impl Kernel for NoKernel {
    #[inline(always)]
    fn run(&self, state: u8, _: &[u8]) -> u8 {
        state
    }
}

#[derive(Clone, Copy, Debug)]
enum Choice {
    Walk,
    Shift(Shift),
    Stride2(Stride<2>, Option<BothEnds>),
    Stride4(Stride<4>),
    Direct(Direct),
}

/// The kernels that the compiler chose for one `Dfa`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuned {
    positions: Option<Positions>,
    scope: Scope,
    choice: Choice,
    long: Option<LongInput>,
}

impl Tuned {
    pub(crate) const fn read(reader: &mut Reader<'_>) -> Self {
        let (positions, kind) = (Positions::read(reader), reader.number());
        Self {
            positions,
            scope: if kind == 0 { Scope::NOTHING } else { Scope::read(reader) },
            choice: match kind {
                0 => Choice::Walk,
                1 => Choice::Shift(Shift::read(reader)),
                2 => Choice::Stride2(
                    Stride::read(reader),
                    if reader.flag() { Some(BothEnds::read(reader)) } else { None },
                ),
                3 => Choice::Stride4(Stride::read(reader)),
                _ => Choice::Direct(Direct::read(reader)),
            },
            long: if reader.flag() { Some(LongInput::read(reader)) } else { None },
        }
    }

    /// Whether the input is one for the kernels that take time to set up.
    #[inline(always)]
    pub(crate) fn is_long(&self, input: &[u8]) -> bool {
        matches!(&self.long, Some(long) if input.len() >= long.min_len)
    }

    /// Whether the input is accepted, if there is a quicker way to tell than to find its last state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn verdict(&self, table: &Table, input: &[u8]) -> Option<bool> {
        match (&self.positions, &self.choice) {
            (Some(positions), _) => Some(positions.accepts(input)),
            (_, Choice::Stride2(forward, Some(both_ends))) if !self.is_long(input) => {
                both_ends.accepts(forward, self.scope, table.start.0 as u8, input)
            }
            _ => None,
        }
    }

    /// Gives the answer of [`Table::walk`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance<'i>(
        &self,
        table: &Table,
        state: State,
        input: &'i [u8],
    ) -> (State, &'i [u8]) {
        match &self.choice {
            Choice::Walk => self.advance_with(&NoKernel, table, state, input),
            Choice::Shift(kernel) => self.advance_with(kernel, table, state, input),
            Choice::Stride2(kernel, _) => self.advance_with(kernel, table, state, input),
            Choice::Stride4(kernel) => self.advance_with(kernel, table, state, input),
            Choice::Direct(kernel) => self.advance_with(kernel, table, state, input),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_with<'i>(
        &self,
        kernel: &impl Kernel,
        table: &Table,
        state: State,
        input: &'i [u8],
    ) -> (State, &'i [u8]) {
        let scoped = &Scoped { kernel, scope: self.scope, table };
        match &self.long {
            Some(long) if self.is_long(input) => long.advance(scoped, state, input),
            _ => scoped.advance(state, input),
        }
    }
}
