//! The tables of a `Regex`.

/// What the compiler knows about a state of a `ScanTable`: some bits, and the number of its skip.
#[derive(Clone, Copy)]
pub struct Flags(pub usize);

impl Flags {
    /// A match ended before the last letter.
    pub const MATCHED: Self = Self(1);
    /// A match ends here if the haystack does.
    pub const MATCHES_AT_END: Self = Self(2);
    /// No further match can be reported.
    pub const FINISHED: Self = Self(4);
    /// No match is under way.
    pub const IDLE: Self = Self(8);
    const SKIP_UNIT: usize = 16;
    /// So many leave the flags in one byte.
    pub const MAX_SKIPS: usize = 256 / Self::SKIP_UNIT - 1;

    /// The `bits` that are paired with `true`, and a skip or 0.
    pub fn new(bits: [(Self, bool); 4], skip: usize) -> Self {
        Self(bits.iter().filter(|bit| bit.1).fold(skip * Self::SKIP_UNIT, |all, bit| all | bit.0.0))
    }

    /// Whether one of the constants is set.
    #[inline(always)]
    pub const fn has(self, bit: Self) -> bool {
        self.0 & bit.0 != 0
    }

    /// The number of the skip, or 0.
    #[inline(always)]
    pub const fn skip(self) -> usize {
        self.0 / Self::SKIP_UNIT
    }
}

/// Declares the layouts of [`search`](mod@crate::search).
#[macro_export]
macro_rules! search {
    ($side:ident) => {
        $crate::declare! { $side:
            /// The tables of a `Regex`.
            struct RegexPlan {
                alphabet: SearchAlphabet,
                strategy: Strategy,
                /// With a relaxed scan, these are of the relaxed pattern.
                groups: Option<Groups>,
                /// For what the tables leave open.
                simulation: Option<Simulation>,
                table_bytes: SizeSoFar,
            }

            /// The letters that all automata of one search share.
            struct SearchAlphabet {
                letters: Letters,
                /// The context of each class. Empty if the pattern has no assertions.
                contexts: Cells,
            }

            /// How a search finds both ends of a match.
            enum Strategy {
                /// Only the whole haystack can match.
                Whole { dfa: DfaPlan },
                /// Only a suffix can match.
                FromEnd as "scan from the end" { backward: ScanTable },
                /// One pass finds the end of the match.
                Forward { forward: Forward, start: Start },
                /// Matches are short, but a pass for their ends has too many states.
                EachStart as "a try at each start" { starts: EachStart },
                /// One pass finds a match of the pattern without its larger bounds, which is then checked.
                Relaxed { relaxed: Relaxed },
                /// No DFA is small enough.
                Simulated { prefilter: Option<Prefilter> },
            }

            /// The scan for a pattern in which some `x{m,n}` became `x{m,}`, or some look-around was left out.
            struct Relaxed as "relaxed scan" {
                forward: Forward,
                start: Start,
                bounds: Bounds,
            }

            /// What a match of the relaxed pattern must keep to be one of the original.
            struct Bounds {
                /// A match of fewer bytes is one of the original. With 0, only the simulation can tell.
                risky_len: usize,
                /// The relaxed pattern takes in a look-behind at its start, and so begins up to so many bytes earlier.
                look_behind: usize,
                /// How far past its first match a scan may look for a better one.
                look_ahead: usize,
                /// Each relaxed repeat is a group. Their tags follow those of the pattern's own groups.
                first_tag: usize,
                /// The bytes that each repeat may take.
                max_lens: Cells,
            }

            /// How the start of a match follows from its end.
            enum Start {
                /// It is where the forward scan was last idle.
                SinceIdle,
                FixedLength { len: usize },
                /// No match is shorter than `min_len`, which often leaves only one start without the table.
                Backward as "reverse scan" { table: ScanTable, min_len: usize },
            }

            /// The states are in this order: plain, idle, matched, and special ones that skip or are finished.
            struct ScanTable {
                grid: Grid,
                /// The start for each context.
                starts: Cells,
                /// A byte for each state.
                flags: Cells,
                first_idle: State,
                first_matched: State,
                first_special: State,
            }

            struct Forward {
                table: ScanTable,
                for_speed: bool,
                /// Whether a search for the preferred match can read any distance past it.
                overshoots: bool,
                skips: Option<Skips>,
                prefilter: Option<Prefilter>,
                opening: Option<Opening>,
            }

            /// The text that every match begins with. It leads from one state to another through plain ones.
            struct Opening as "literal opening" {
                from: State,
                text: Bytes,
                to: State,
            }

            struct EachStart {
                anchored: ScanTable,
                prefilter: Option<Prefilter>,
            }

            struct Prefilter {
                /// Finds a landmark, a part that every match has.
                finder: Finder,
                lead_in: Option<LeadIn>,
            }

            /// How many and which bytes may come between the start of a match and its landmark.
            struct LeadIn as "lead-in" {
                max_len: usize,
                bytes: NibbleSet,
            }

            /// A scan that may report false candidates, but misses none.
            enum Finder {
                Bytes { bytes: RareBytes },
                Sets { sets: Fingerprint },
                /// At most 32 bytes of a set in a row.
                Run as "run" { len: usize, set: NibbleSet },
            }

            /// How tables find the groups within a match.
            enum Groups {
                /// Each tag is as far from one end in every match: twice that distance, and 1 more for the end.
                Fixed as "groups at fixed offsets" { offsets: Cells },
                Tagged { dfa: TaggedDfa },
            }

            struct TaggedDfa {
                grid: Grid,
                starts: Cells,
                /// For each move, where its action is in `program`. The one at 0 does nothing, and how far one lies
                /// past the end is the number of a skip.
                steps: Cells,
                skips: Option<Skips>,
                /// For each state and following context: 0 if no match ends there, else 1 more than the same.
                finishes: Cells,
                /// Each action is two registers that get the position, a count, and that many pairs of a target
                /// and a source register to do first. A register that is its own source gets the position.
                program: Cells,
            }
        }
    };
}
