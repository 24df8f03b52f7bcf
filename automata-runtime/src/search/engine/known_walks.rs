//! What keeps look-around of any length linear.
//!
//! For one position it knows, of each state that a long walk can be in, whether a walk from there succeeds. That moves
//! to another position a letter at a time. Only a state that no known walk comes to is walked afresh, and only until
//! it meets one. So a sweep over the haystack takes a few steps a letter for each state, and a bit each to remember.

use automata_layout::nfa::{Loops, Probe};

use super::look_around::Reader;

/// A bit for each state of some [`Loops`].
type States = u128;

const HOLDS: States = 1 << Probe::HOLDS;
const FAILS: States = 1 << Probe::FAILS;

/// A walk of its own is quicker than moving all states, while such walks read no byte more often than this.
const REREADS: usize = 8;

/// Those of all look-ahead in a pattern, and those of all look-behind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KnownWalks {
    pub(super) ahead: Side,
    pub(super) behind: Side,
}

impl KnownWalks {
    #[inline(always)]
    pub(crate) const fn none_at(at: usize) -> Self {
        Self { ahead: Side::none_at(at), behind: Side::none_at(at) }
    }

    /// For a haystack that may go on.
    #[inline(always)]
    pub(crate) const fn forget_ahead(&mut self) {
        self.ahead = Side::none_at(self.ahead.at);
    }

    /// Counts positions from so many bytes later.
    #[inline(always)]
    pub(crate) fn shift(&mut self, bytes: usize) {
        for side in [&mut self.ahead, &mut self.behind] {
            *side = side.at.checked_sub(bytes).map_or(Side::none_at(0), |at| Side { at, ..*side });
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    at: usize,
    /// The first cell of the loops, and the states from which a walk succeeds.
    known: Option<(usize, [u64; 2])>,
    /// The bytes that walks have read on their own since it last moved.
    pub(super) walked: usize,
}

impl Side {
    #[inline(always)]
    const fn none_at(at: usize) -> Self {
        Self { at, known: None, walked: 0 }
    }

    /// How far a walk from `at` is to read on its own.
    #[inline(always)]
    pub(super) const fn allowance(&self, at: usize) -> usize {
        at.abs_diff(self.at).saturating_mul(REREADS).saturating_sub(self.walked)
    }

    /// Whether a walk in `state` at `at` succeeds, and where reading stopped.
    pub(super) const fn ask(
        &mut self,
        reader: &Reader<'_>,
        loops: usize,
        state: usize,
        at: usize,
    ) -> (bool, usize) {
        let (holds, stop) = self.move_to(reader, loops, at);
        (holds >> state & 1 != 0, stop)
    }

    /// Moves what it knows up to `at`, since the text before that may be dropped.
    pub(super) const fn keep_up(&mut self, reader: &Reader<'_>, at: usize) {
        if let (Some((loops, _)), true) = (self.known, self.at < at) {
            self.move_to(reader, loops, at);
        }
    }

    #[inline(never)]
    const fn move_to(&mut self, reader: &Reader<'_>, first: usize, to: usize) -> (States, usize) {
        let is_backward = reader.cells.get(first + Loops::IS_BACKWARD) != 0;
        let moves = Moves { reader, first, states: reader.cells.get(first + Loops::STATES) };
        let all = States::MAX >> (States::BITS as usize - moves.states);
        let (mut at, mut holds, mut fails) = match self.known {
            Some((_, [low, high])) => {
                let holds = (high as States) << 64 | low as States;
                (self.at, holds, all & !holds)
            }
            None => (to, HOLDS, FAILS),
        };
        while is_before(at, to, is_backward) {
            let (column, further) = reader.step(at, is_backward);
            (at, holds, fails) = (further, moves.after(holds, column), moves.after(fails, column));
        }
        let mut open = all & !(holds | fails);
        while open != 0 {
            let (column, further) = reader.step(at, is_backward);
            if column == Probe::END {
                holds = moves.before(HOLDS, column);
                break;
            }
            (at, holds, fails) = (further, moves.after(holds, column), moves.after(fails, column));
            open = moves.after(open, column) & !(holds | fails);
        }
        let stop = at;
        while is_before(to, at, is_backward) {
            let (column, nearer) = reader.step(at, !is_backward);
            (at, holds) = (nearer, moves.before(holds, column));
        }
        *self = Self { at, known: Some((first, [holds as u64, (holds >> 64) as u64])), walked: 0 };
        (holds, stop)
    }
}

#[inline(always)]
const fn is_before(left: usize, right: usize, is_backward: bool) -> bool {
    if is_backward { left > right } else { left < right }
}

struct Moves<'a> {
    reader: &'a Reader<'a>,
    first: usize,
    states: usize,
}

impl Moves<'_> {
    #[inline(always)]
    const fn target(&self, state: usize, column: usize) -> usize {
        self.reader.cells.get(self.first + Loops::cell(self.states, state, column))
    }

    /// Where a letter leads from some states.
    const fn after(&self, mut sources: States, column: usize) -> States {
        let mut targets = 0;
        while sources != 0 {
            targets |= 1 << self.target(sources.trailing_zeros() as usize, column);
            sources &= sources - 1;
        }
        targets
    }

    /// From where it leads to some.
    const fn before(&self, targets: States, column: usize) -> States {
        let (mut sources, mut state) = (0, self.states);
        while state > 0 {
            state -= 1;
            sources = sources << 1 | targets >> self.target(state, column) & 1;
        }
        sources
    }
}
