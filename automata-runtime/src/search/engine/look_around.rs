//! The assertions of an NFA, for the PikeVM and the backtracker.
//!
//! A *guard* tests the two neighbouring letters, in one look-up. A *probe* runs the DFA of a look-around
//! away from the position, for as far as that reads, or until `known_walks` can tell its end.

use automata_layout::nfa::Probe;

use super::KnownWalks;
use crate::layout::{BitRows, Cells, Class, Letters, Neighbours, NfaPlan};
use crate::policy::{ForWidth, General, HAS_ROOM_FOR_COPIES, Policy};
use crate::search::Context;
use crate::table::{head, tail, utf8};

/// The assertions at one position.
#[derive(Clone, Copy)]
pub(super) struct Checks<'a> {
    pub(super) at: usize,
    guards: &'a [u8],
}

impl<'a> Checks<'a> {
    /// `contexts` are those of the letters before and after `at`.
    #[inline(always)]
    pub(super) const fn new(
        nfa: &NfaPlan,
        haystack: &[u8],
        at: usize,
        contexts: (Context, Context),
    ) -> Self {
        let (before, after) = match &nfa.neighbours {
            _ if !nfa.has_guards() => return Self { at, guards: &[] },
            Some(neighbours) => neighbours.around(haystack, at),
            None => contexts,
        };
        Self { at, guards: nfa.guards.row(before.0 * nfa.contexts + after.0) }
    }

    #[inline(always)]
    pub(super) const fn pass(&self, check: usize, probes: &mut Option<Probes<'_>>) -> bool {
        match probes {
            Some(probes) if probes.has(check) => probes.run(check, self.at).0,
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

/// The probes of an NFA.
pub(super) struct Probes<'a> {
    reader: Reader<'a>,
    /// The checks from this number on name a probe.
    first_check: usize,
    known: Option<&'a mut KnownWalks>,
    /// How far those have read that can read any distance. Bytes behind a position count as so many ahead of it.
    pub(super) reach: usize,
}

impl<'a> Probes<'a> {
    #[inline(always)]
    pub(super) const fn new(
        nfa: &NfaPlan,
        letters: &'a Letters,
        haystack: &'a [u8],
        known: Option<&'a mut KnownWalks>,
    ) -> Self {
        let reader = Reader { cells: nfa.edges, letters, haystack };
        Self { reader, first_check: nfa.guards.row_len * 8, known, reach: 0 }
    }

    #[inline(always)]
    pub(super) const fn has(&self, check: usize) -> bool {
        check >= self.first_check
    }

    /// Whether the probe whose cells begin at `first` lets a thread pass at `at`, and how many bytes that took.
    #[inline(always)]
    pub(super) const fn run(&mut self, first: usize, at: usize) -> (bool, usize) {
        let reader = &self.reader;
        let loops = reader.cells.get(first + Probe::LOOPS);
        let (Some(known), 1..) = (&mut self.known, loops) else {
            let (row, stop) = reader.walk(first, at, None);
            return (row == Probe::HOLDS, stop.abs_diff(at));
        };
        let side = if reader.is_backward(first) { &mut known.behind } else { &mut known.ahead };
        let allowance = side.allowance(at);
        let (row, mut stop) = reader.walk(first, at, Some(allowance));
        side.walked += stop.abs_diff(at);
        let mut holds = row == Probe::HOLDS;
        if row > Probe::HOLDS {
            // What is known is to stay near the search.
            let (row, here) =
                if allowance > 0 { reader.walk(first, at, Some(0)) } else { (row, stop) };
            (holds, stop) = side.ask(reader, loops, reader.cells.get(row + Probe::MARKER), here);
        }
        let read = stop.abs_diff(at);
        if at + read > self.reach {
            self.reach = at + read;
        }
        (holds, read)
    }

    /// Comes after a match. Tells how far a search has read in all, whose threads came to `at`.
    #[inline(always)]
    pub(super) const fn finish(&mut self, end: usize, at: usize) -> usize {
        if let Some(known) = &mut self.known {
            known.ahead.keep_up(&self.reader, end);
        }
        if self.reach > at { self.reach } else { at }
    }
}

/// The cells of the probes, and what they read.
pub(super) struct Reader<'a> {
    pub(super) cells: Cells,
    letters: &'a Letters,
    haystack: &'a [u8],
}

impl Reader<'_> {
    #[inline(always)]
    const fn is_backward(&self, first: usize) -> bool {
        self.cells.get(first + Probe::IS_BACKWARD) != 0
    }

    /// The verdict of a probe, and where its walk stopped. After `allowance` bytes it stops at a row in its loops.
    const fn walk(&self, first: usize, at: usize, allowance: Option<usize>) -> (usize, usize) {
        if HAS_ROOM_FOR_COPIES && self.letters.is_plain() && self.cells.width == 2 {
            let usual = Self { cells: Cells { width: 2, ..self.cells }, ..*self };
            return usual.walk_as::<ForWidth<2>>(first, at, allowance);
        }
        self.walk_as::<General>(first, at, allowance)
    }

    #[inline(always)]
    const fn walk_as<P: Policy>(
        &self,
        first: usize,
        at: usize,
        allowance: Option<usize>,
    ) -> (usize, usize) {
        let is_backward = self.is_backward(first);
        let mut row = self.cells.get(first + Probe::ROWS + self.step_as::<P>(at, false).0);
        let (mut here, mut lead) = (at, self.cells.get(first + Probe::LEAD).wrapping_sub(1));
        while lead > 0 && row > Probe::HOLDS {
            let (column, further) = self.step(here, !is_backward);
            (here, lead) = (further, if column == Probe::END { 0 } else { lead - 1 });
        }
        let mut is_marked = false;
        while row > Probe::HOLDS {
            if let (Some(allowance), true) = (allowance, is_marked) {
                if here.abs_diff(at) >= allowance
                    && self.cells.get(row + Probe::MARKER) > Probe::HOLDS
                {
                    break;
                }
            }
            let mut column = Probe::MARKER;
            if is_marked || (if is_backward { here > at } else { here < at }) {
                (column, here) = self.step_as::<P>(here, is_backward);
            } else {
                is_marked = true;
            }
            let next = self.cells.get(row + column);
            if P::FOR_SPEED && is_marked && next == row {
                let most = if let Some(allowance) = allowance { allowance } else { usize::MAX };
                here =
                    self.pass_loop(row, here, is_backward, most.saturating_sub(here.abs_diff(at)));
            }
            row = next;
        }
        (row, here)
    }

    /// Passes up to `most` single bytes that leave a walk in its row. No step waits for the one before it.
    #[inline(always)]
    const fn pass_loop(&self, row: usize, at: usize, is_backward: bool, most: usize) -> usize {
        if is_backward {
            let mut rest = tail(head(self.haystack, at), at.saturating_sub(most));
            let floor = at - rest.len();
            while let [earlier @ .., byte] = rest {
                if !self.keeps(row, *byte) {
                    break;
                }
                rest = earlier;
            }
            return floor + rest.len();
        }
        let (mut at, open) = (at, head(self.haystack, at.saturating_add(most)));
        while at < open.len() && self.keeps(row, open[at]) {
            at += 1;
        }
        at
    }

    #[inline(always)]
    const fn keeps(&self, row: usize, byte: u8) -> bool {
        matches!(self.letters.of_plain(byte), Some(class) if self.cells.get(row + Probe::CLASSES + class.0) == row)
    }

    /// The column of the letter on one side of `at`, and the position beyond it.
    pub(super) const fn step(&self, at: usize, is_backward: bool) -> (usize, usize) {
        self.read::<General>(at, is_backward)
    }

    /// Code for size has one copy of it.
    #[inline(always)]
    const fn step_as<P: Policy>(&self, at: usize, is_backward: bool) -> (usize, usize) {
        if P::FOR_SPEED { self.read::<P>(at, is_backward) } else { self.step(at, is_backward) }
    }

    #[inline(always)]
    const fn read<P: Policy>(&self, at: usize, is_backward: bool) -> (usize, usize) {
        let letter = match is_backward {
            true => self.letters.before::<P>(self.haystack, at),
            false => self.letters.at::<P>(self.haystack, at),
        };
        match letter {
            Some((Class(class), len)) => {
                (Probe::CLASSES + class, if is_backward { at - len } else { at + len })
            }
            None => (Probe::END, at),
        }
    }
}
