//! The threads of the PikeVM, in one queue and in order of priority.
//!
//! A letter takes each thread from the front, and adds its successors at the back. It follows no edge
//! twice, so a search is linear. The compiler has proved how long the queue can get.

use automata_layout::nfa::Head;

use crate::layout::{Cells, Class, NfaPlan, State};
use crate::search::Span;
use crate::search::engine::look_around::{Checks, Probes, has_bit};
use crate::table::DeadEnds;

/// What the edges can tell about a position.
pub(super) struct Position<'a> {
    /// Of the next letter, as are the `sets` that hold it.
    pub(super) class: Class,
    pub(super) sets: &'a [u8],
    pub(super) checks: Checks<'a>,
}

pub(super) struct Threads<'a> {
    edges: Cells,
    start: usize,
    queue: Queue<'a>,
    marks: &'a mut [usize],
    /// Pairs: an edge to follow and `NO_SLOT`, or a value and the word of the queue to restore it to.
    pending: &'a mut [usize],
    first_tag: usize,
}

const NO_SLOT: usize = usize::MAX;

impl<'a> Threads<'a> {
    /// Each thread has `slots` positions, for the tags from `first_tag` on.
    #[inline(always)]
    pub(super) const fn new(
        nfa: &'a NfaPlan,
        edges: Cells,
        scratch: &'a mut [usize],
        slots: usize,
        first_tag: usize,
    ) -> Self {
        let (marks, scratch) = scratch.split_at_mut(nfa.mark_words);
        let (pending, scratch) = scratch.split_at_mut(2 * nfa.depth);
        let room = scratch.len() / (1 + slots);
        let (words, _) =
            scratch.split_at_mut(if room < nfa.threads { room } else { nfa.threads } * (1 + slots));
        let queue =
            Queue { words, stride: 1 + slots, front: 0, back: 0, len: 0, has_overflowed: false };
        Self { edges, start: nfa.start, queue, marks, pending, first_tag }
    }

    #[inline(always)]
    pub(super) const fn is_empty(&self) -> bool {
        self.queue.len == 0
    }

    /// Whether a thread was lost, as it can be if there is less room than the compiler's bound.
    #[inline(always)]
    pub(super) const fn has_overflowed(&self) -> bool {
        self.queue.has_overflowed
    }

    /// Adds a thread at the start, below all others, with `position` in every slot.
    #[inline(always)]
    pub(super) const fn begin(&mut self, position: usize) {
        self.queue.begin(self.start, position);
    }

    /// Adds a thread of one slot in any state, below all others.
    #[inline(always)]
    pub(super) const fn enter(&mut self, state: usize, slot: usize) {
        self.queue.begin(state, slot);
    }

    /// The state and the only slot of each thread, in order of priority.
    pub(super) fn each(&self) -> impl Iterator<Item = (usize, usize)> {
        let Self { queue, .. } = self;
        (0..queue.len).filter_map(|index| {
            let &[state, slot] = queue.words.get(queue.place(index)..)?.first_chunk()?;
            Some((state, slot))
        })
    }

    /// If the dead ends are at this position, turns them into threads that began nowhere. They go in
    /// front, and replace the threads in their states.
    pub(super) const fn adopt(&mut self, dead_ends: &mut DeadEnds, at: usize) {
        if dead_ends.at != at || dead_ends.is_empty() {
            return;
        }
        self.queue.rotate(self.queue.len, dead_ends);
        let (others, mut index) = (self.queue.len, 0);
        while let Some(state) = dead_ends.paths.state(index) {
            self.queue.begin(state.0, Span::NOWHERE);
            index += 1;
        }
        dead_ends.clear();
        self.queue.rotate(others, dead_ends);
    }

    /// The threads that outlive a match are dead ends, unless a later match replaces it. Those before `first_open`
    /// soon end by themselves.
    pub(super) const fn note(&self, dead_ends: &mut DeadEnds, at: usize, first_open: usize) {
        dead_ends.clear();
        dead_ends.at = at;
        let mut index = 0;
        while index < self.queue.len {
            let state = self.queue.words[self.queue.place(index)];
            if state >= first_open {
                dead_ends.add(State(state), usize::MAX);
            }
            index += 1;
        }
    }

    /// Whether even the last of the threads, of which there is one, was adopted.
    pub(super) const fn are_dead_ends(&self) -> bool {
        self.queue.words[self.queue.place(self.queue.len - 1) + 1] == Span::NOWHERE
    }

    /// Moves every thread past a letter. If one matches first, this copies its slots, drops those
    /// that rank below it, and returns `true`.
    #[cfg_attr(optimized, inline(always))]
    pub(super) const fn step(
        &mut self,
        here: &Position<'_>,
        probes: &mut Option<Probes<'_>>,
        slots: &mut [usize],
    ) -> bool {
        // Most NFAs have one word of marks, which is not worth the call that this loop becomes.
        if let [first, ..] = self.marks {
            *first = 0;
        }
        let mut word = 1;
        while word < self.marks.len() {
            self.marks[word] = 0;
            word += 1;
        }
        let mut waiting = self.queue.len;
        while waiting > 0 {
            if self.follow(here, probes) {
                let mut slot = 0;
                while slot < slots.len() {
                    slots[slot] = self.queue.words[self.queue.front + 1 + slot];
                    slot += 1;
                }
                self.queue.drop_front(waiting);
                return true;
            }
            self.queue.drop_front(1);
            waiting -= 1;
        }
        false
    }

    /// Follows the edges of the thread in front, depth first, until one accepts.
    #[cfg_attr(optimized, inline(always))]
    const fn follow(&mut self, here: &Position<'_>, probes: &mut Option<Probes<'_>>) -> bool {
        let (edges, thread) = (self.edges, self.queue.front);
        let (mut edge, mut depth) = (self.queue.words[thread], 0);
        loop {
            let (head, target) = edges.pair(edge);
            let (head, mut goes_on) = (Head(head), !Head(head).is_last());
            let argument = head.argument();
            edge += 1;
            // Tests in turn are easier to predict than one jump.
            let kind = head.kind();
            if kind <= Head::SET {
                let is_read = if kind == Head::SET {
                    has_bit(here.sets, argument)
                } else {
                    argument == here.class.0
                };
                if is_read {
                    self.queue.fork(target);
                }
            } else if kind <= Head::TAG {
                if kind != Head::CHECK || here.checks.pass(argument, probes) {
                    if goes_on {
                        depth = self.defer(depth, edge, NO_SLOT);
                    }
                    let slot = argument.wrapping_sub(self.first_tag);
                    if kind == Head::TAG && slot < self.queue.stride - 1 {
                        let word = thread + 1 + slot;
                        depth = self.defer(depth, self.queue.words[word], word);
                        self.queue.words[word] = here.checks.at;
                    }
                    (edge, goes_on) = (target, true);
                }
            } else if kind == Head::JOIN {
                const BITS: usize = usize::BITS as usize;
                let (word, bit) = (&mut self.marks[argument / BITS], 1 << (argument % BITS));
                goes_on = *word & bit == 0;
                *word |= bit;
            } else if kind == Head::SWITCH {
                edge += if here.class.0 < argument { here.class.0 } else { argument };
            } else {
                return true;
            }
            while !goes_on {
                if depth == 0 {
                    return false;
                }
                depth -= 2;
                match (self.pending[depth], self.pending[depth + 1]) {
                    (next, NO_SLOT) => (edge, goes_on) = (next, true),
                    (value, word) => self.queue.words[word] = value,
                }
            }
        }
    }

    #[inline(always)]
    const fn defer(&mut self, depth: usize, value: usize, word: usize) -> usize {
        (self.pending[depth], self.pending[depth + 1]) = (value, word);
        depth + 2
    }
}

/// A ring of threads. Each is `stride` words: its state, then its slots.
struct Queue<'a> {
    words: &'a mut [usize],
    stride: usize,
    front: usize,
    back: usize,
    len: usize,
    has_overflowed: bool,
}

impl Queue<'_> {
    #[inline(always)]
    const fn begin(&mut self, state: usize, position: usize) {
        let mut slot = 1;
        while slot < self.stride {
            self.words[self.back + slot] = position;
            slot += 1;
        }
        self.push(state);
    }

    /// Adds a thread with the slots of the one in front.
    #[inline(always)]
    const fn fork(&mut self, state: usize) {
        // Threads with at most one slot always have room.
        if self.stride > 2 && self.len * self.stride == self.words.len() {
            self.has_overflowed = true;
            return;
        }
        let mut slot = 1;
        while slot < self.stride {
            self.words[self.back + slot] = self.words[self.front + slot];
            slot += 1;
        }
        self.push(state);
    }

    #[inline(always)]
    const fn push(&mut self, state: usize) {
        debug_assert!(self.len * self.stride < self.words.len(), "the queue is full");
        self.words[self.back] = state;
        (self.back, self.len) = (self.wrapped(self.back + self.stride), self.len + 1);
    }

    #[inline(always)]
    const fn drop_front(&mut self, count: usize) {
        (self.front, self.len) = (self.wrapped(self.front + count * self.stride), self.len - count);
    }

    /// Moves threads of one slot from the front to the back, but drops those at a dead end.
    const fn rotate(&mut self, mut count: usize, dead_ends: &DeadEnds) {
        while count > 0 {
            let (state, position) = (self.words[self.front], self.words[self.front + 1]);
            self.drop_front(1);
            if !dead_ends.paths.contains(State(state)) {
                self.begin(state, position);
            }
            count -= 1;
        }
    }

    /// The first word of a thread.
    const fn place(&self, index: usize) -> usize {
        self.wrapped(self.front + index * self.stride)
    }

    #[inline(always)]
    const fn wrapped(&self, word: usize) -> usize {
        if word >= self.words.len() { word - self.words.len() } else { word }
    }
}
