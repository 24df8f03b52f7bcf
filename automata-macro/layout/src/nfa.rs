//! An NFA as a program, and the stack that running it takes.

/// The first of the two cells of an edge. The second is the index of the edge that it leads to.
///
/// A state is its edges in order of priority, and is known by the index of the first.
#[derive(Clone, Copy)]
pub struct Head(pub usize);

// The order counts: those that read a letter, those that move without one, the rest.
impl Head {
    /// Reads a letter of the class that the argument names.
    pub const CLASS: usize = 0;
    /// Reads a letter of a set.
    pub const SET: usize = 1;
    /// Reads nothing.
    pub const EMPTY: usize = 2;
    /// Is open only where a guard holds or, past the bits of the guards, the [`Probe`] at that cell.
    pub const CHECK: usize = 3;
    /// Notes the position under a tag.
    pub const TAG: usize = 4;
    /// Begins a state with several ways in. Only the first thread to set this mark goes on.
    pub const JOIN: usize = 5;
    /// Ends a match.
    pub const ACCEPT: usize = 6;
    /// Is followed by an ε-move for each class, as many as the argument says, and one for the end of
    /// the haystack. Each leads to those edges of a state that matter there.
    pub const SWITCH: usize = 7;

    /// `kind` is one of the constants.
    pub const fn new(kind: usize, argument: usize, is_last: bool) -> Self {
        Self(argument << 4 | (is_last as usize) << 3 | kind)
    }

    /// One of the constants.
    #[inline(always)]
    pub const fn kind(self) -> usize {
        self.0 & 7
    }

    /// Whether the state has no further edge.
    #[inline(always)]
    pub const fn is_last(self) -> bool {
        self.0 & 8 != 0
    }

    /// The number of a class, a set, a guard, a tag or a mark.
    #[inline(always)]
    pub const fn argument(self) -> usize {
        self.0 >> 4
    }
}

/// The offsets within the DFA of a look-around, whose cells follow those of the edges.
///
/// After two cells come its rows, each with a cell for every column. Such a cell holds a verdict, or
/// where the next row is. The first row is read with the letter after the position, and only tells
/// whether to set out. A row that comes after the marker has no use for that column, and holds
/// there its state among the [`Loops`], or a verdict if it has none.
pub struct Probe;

impl Probe {
    /// Holds 1 if the DFA reads backwards.
    pub const IS_BACKWARD: usize = 0;
    /// Holds 1 more than how many letters from the position it sets out, or 0 for all of them.
    pub const LEAD: usize = 1;
    /// Where the rows begin.
    pub const ROWS: usize = 2;

    /// In the first row: where the [`Loops`] begin if walks that overlap can be of any length, and otherwise 0.
    pub const LOOPS: usize = Self::ROWS + Self::MARKER;

    /// The column that is read once, at the position.
    pub const MARKER: usize = 0;
    /// The column for an end of the haystack.
    pub const END: usize = 1;
    /// The column of class 0.
    pub const CLASSES: usize = 2;

    /// The verdict that the edge is closed.
    pub const FAILS: usize = 0;
    /// The verdict that it is open.
    pub const HOLDS: usize = 1;
}

/// The offsets within a table of the states in and after the loops of all such probes of one direction.
///
/// Its first two states are the verdicts, and its columns are those of a [`Probe`] from `END` on.
pub struct Loops;

impl Loops {
    /// Holds 1 if they are read backwards.
    pub const IS_BACKWARD: usize = 0;
    /// Holds the number of states.
    pub const STATES: usize = 1;
    /// The highest such number.
    pub const MAX_STATES: usize = 128;

    /// The cell that holds where a column leads from one of so many states.
    #[inline(always)]
    pub const fn cell(states: usize, state: usize, column: usize) -> usize {
        2 + (column - Probe::END) * states + state
    }
}

/// The most words of scratch space that the runtime can set aside.
pub const MAX_SCRATCH_WORDS: u32 = 1 << 22;

/// The words that the runtime sets aside when it needs `words`: 2ⁿ or 3 × 2ⁿ.
#[inline(always)]
pub const fn scratch_size(words: u32) -> u32 {
    let power = if words < 16 { 16 } else { words.next_power_of_two() };
    if power > 16 && words <= power / 4 * 3 { power / 4 * 3 } else { power }
}

/// The words that the PikeVM needs, if each thread carries `slots` positions.
#[inline(always)]
pub const fn scratch_words(mark_words: usize, depth: usize, threads: usize, slots: usize) -> usize {
    mark_words + 2 * depth + threads * (1 + slots)
}

/// Declares the layouts of [`nfa`](mod@crate::nfa).
#[macro_export]
macro_rules! nfa {
    ($side:ident) => {
        $crate::declare! { $side:
            /// What the PikeVM runs. The backtracker has its checks.
            struct NfaPlan as "NFA simulation" {
                /// Two cells for each edge, of at least two bytes: see `Head`.
                edges: Cells,
                start: usize,
                /// A thread in a state before this one cannot reach a loop.
                first_open: usize,
                /// Whether every match begins at the start of the haystack.
                is_anchored: bool,
                has_probes: bool,
                /// Whether some have `Loops`.
                has_far_probes: bool,
                /// A row for each class.
                sets: BitRows,
                /// A row for each context before a position and, within that, each context after it.
                guards: BitRows,
                contexts: usize,
                neighbours: Option<Neighbours>,
                /// The words that hold a bit for each mark.
                mark_words: usize,
                /// The most edges that wait while others are followed.
                depth: usize,
                /// The most threads that exist at once.
                threads: usize,
            }

            struct BitRows {
                row_len: usize,
                bytes: Bytes,
            }

            /// The contexts for a Unicode word boundary in bytes, which need not be UTF-8.
            struct Neighbours {
                alphabet: SearchAlphabet,
                /// For the context of a character, the one that it gives after stray continuation bytes.
                after_strays: Cells,
            }
        }
    };
}
