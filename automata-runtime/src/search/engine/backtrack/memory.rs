//! What the backtracker keeps on the stack.

use automata_layout::backtrack::STACK_BYTES;

const RETREATS: usize = 128;
const REPEATS: usize = 16;
const _: () = assert!(size_of::<Memory>() <= STACK_BYTES);

/// What to do if the path fails: go on with an instruction in another way.
#[derive(Clone, Copy)]
pub(super) struct Retreat {
    /// For a tag, what it held.
    pub(super) at: usize,
    pub(super) instruction: u32,
    /// The bytes that a greedy repeat can give back, the turns left to a lazy one, or the next branch of a choice.
    pub(super) rest: u32,
}

impl Retreat {
    /// The `rest` of a tag.
    pub(super) const OF_TAG: u32 = u32::MAX;
}

/// Positions from which the path after a repeat has failed. The repeat can read all letters between them.
#[derive(Clone, Copy)]
pub(super) struct Failures {
    /// 1 more than its index.
    repeat: usize,
    pub(super) first: usize,
    pub(super) last: usize,
}

impl Failures {
    const NONE: Self = Self { repeat: 0, first: usize::MAX, last: 0 };

    #[inline(always)]
    pub(super) fn has(self, at: usize) -> bool {
        self.first <= at && at <= self.last
    }
}

/// It serves the tries of one program in one haystack.
pub(crate) struct Memory {
    /// A stack that forgets its oldest entries.
    ring: [Retreat; RETREATS],
    /// The latest of each repeat. Without them, each way into a gap would search it again.
    failures: [Failures; REPEATS],
}

impl Memory {
    pub(super) const RETREATS: usize = RETREATS;

    #[inline(always)]
    pub(crate) const fn new() -> Self {
        let failures = [Failures { repeat: 0, first: 0, last: 0 }; REPEATS];
        Self { ring: [Retreat { at: 0, instruction: 0, rest: 0 }; RETREATS], failures }
    }

    /// Makes it fit for another program.
    #[inline(always)]
    pub(crate) fn forget(&mut self) {
        self.failures.iter_mut().for_each(|failures| failures.repeat = 0);
    }

    #[inline(always)]
    pub(super) fn retreat(&mut self, depth: usize) -> &mut Retreat {
        &mut self.ring[depth % RETREATS]
    }

    #[inline(always)]
    pub(super) fn failures_of(&self, repeat: usize) -> Failures {
        let known = self.failures[repeat % REPEATS];
        if known.repeat == repeat + 1 { known } else { Failures::NONE }
    }

    /// Joins them to those that are known, if the two share a position.
    #[inline(always)]
    pub(super) fn note(&mut self, repeat: usize, mut first: usize, mut last: usize) {
        let known = self.failures_of(repeat);
        if known.first <= last && first <= known.last {
            (first, last) = (first.min(known.first), last.max(known.last));
        }
        self.failures[repeat % REPEATS] = Failures { repeat: repeat + 1, first, last };
    }
}
