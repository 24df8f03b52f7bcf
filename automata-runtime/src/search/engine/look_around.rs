//! The assertions of an NFA, for the PikeVM and the backtracker.
//!
//! A *guard* tests the two neighbouring letters, in one look-up. A *probe* runs the DFA of a look-around
//! away from the position, for as far as that reads. Neither takes any stack.

use automata_layout::nfa::Probe;

use crate::layout::{BitRows, Cells, Class, Letters, Neighbours, NfaPlan};
use crate::policy::General;
use crate::search::Context;
use crate::table::{tail, utf8};

/// The assertions at one position.
#[derive(Clone, Copy)]
pub(super) struct Checks<'a> {
    pub(super) at: usize,
    guards: &'a [u8],
    probes: Option<&'a Probes<'a>>,
}

impl<'a> Checks<'a> {
    /// `contexts` are those of the letters before and after `at`.
    #[inline(always)]
    pub(super) const fn new(
        nfa: &NfaPlan,
        haystack: &[u8],
        at: usize,
        contexts: (Context, Context),
        probes: Option<&'a Probes<'a>>,
    ) -> Self {
        let (before, after) = match &nfa.neighbours {
            _ if !nfa.has_guards() => return Self { at, guards: &[], probes },
            Some(neighbours) => neighbours.around(haystack, at),
            None => contexts,
        };
        Self { at, guards: nfa.guards.row(before.0 * nfa.contexts + after.0), probes }
    }

    #[inline(always)]
    pub(super) const fn pass(&self, check: usize) -> bool {
        match self.probes {
            Some(probes) if probes.has(check) => probes.walk(check, self.at).0,
            _ => has_bit(self.guards, check),
        }
    }
}

impl NfaPlan {
    #[inline(always)]
    pub(super) const fn has_guards(&self) -> bool {
        self.guards.row_len > 0
    }
}

impl BitRows {
    /// The bytes from the start of a row on.
    #[inline(always)]
    pub(super) const fn row(&self, row: usize) -> &'static [u8] {
        tail(self.bytes, row * self.row_len)
    }
}

#[inline(always)]
pub(super) const fn has_bit(row: &[u8], bit: usize) -> bool {
    bit / 8 < row.len() && row[bit / 8] >> (bit % 8) & 1 != 0
}

impl Neighbours {
    /// The contexts before and after a position.
    #[inline(never)]
    const fn around(&self, haystack: &[u8], at: usize) -> (Context, Context) {
        let after = self.alphabet.letters.at::<General>(haystack, at);
        (self.context_before(haystack, at), self.alphabet.context_of(after))
    }

    /// As the `regex` crate does, this looks back past stray continuation bytes, up to four bytes in all.
    const fn context_before(&self, haystack: &[u8], at: usize) -> Context {
        let Some((head @ [_, ..], _)) = haystack.split_at_checked(at) else { return Context::EDGE };
        let mut start = at - 1;
        while start > at.saturating_sub(4) && utf8::is_continuation(head[start]) {
            start -= 1;
        }
        let letter = self.alphabet.letters.at::<General>(head, start);
        let context = self.alphabet.context_of(letter);
        match letter {
            Some((_, len)) if start + len < at => Context(self.after_strays.get(context.0)),
            _ => context,
        }
    }
}

/// The probes of an NFA, and what they read.
pub(super) struct Probes<'a> {
    cells: Cells,
    /// The checks from this number on name a probe.
    first_check: usize,
    letters: &'a Letters,
    haystack: &'a [u8],
}

impl<'a> Probes<'a> {
    #[inline(always)]
    pub(super) const fn new(nfa: &NfaPlan, letters: &'a Letters, haystack: &'a [u8]) -> Self {
        Self { cells: nfa.edges, first_check: nfa.guards.row_len * 8, letters, haystack }
    }

    #[inline(always)]
    pub(super) const fn has(&self, check: usize) -> bool {
        check >= self.first_check
    }

    /// Whether the probe whose cells begin at `first` lets a thread pass at `at`, and where its walk stopped.
    pub(super) const fn walk(&self, first: usize, at: usize) -> (bool, usize) {
        let is_backward = self.cells.get(first + Probe::IS_BACKWARD) != 0;
        let mut row = self.cells.get(first + Probe::ROWS + self.step(at, false).0);
        let (mut here, mut lead) = (at, self.cells.get(first + Probe::LEAD).wrapping_sub(1));
        while lead > 0 && row > Probe::HOLDS {
            let (column, further) = self.step(here, !is_backward);
            (here, lead) = (further, if column == Probe::END { 0 } else { lead - 1 });
        }
        let mut is_marked = false;
        while row > Probe::HOLDS {
            let mut column = Probe::MARKER;
            if is_marked || (if is_backward { here > at } else { here < at }) {
                (column, here) = self.step(here, is_backward);
            } else {
                is_marked = true;
            }
            row = self.cells.get(row + column);
        }
        (row == Probe::HOLDS, here)
    }

    /// The column of the letter on one side of `at`, and the position beyond it.
    const fn step(&self, at: usize, is_backward: bool) -> (usize, usize) {
        let letter = match is_backward {
            true => self.letters.before::<General>(self.haystack, at),
            false => self.letters.at::<General>(self.haystack, at),
        };
        match letter {
            Some((Class(class), len)) => {
                (Probe::CLASSES + class, if is_backward { at - len } else { at + len })
            }
            None => (Probe::END, at),
        }
    }
}
