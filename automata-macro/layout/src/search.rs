//! The tables of a `Regex`.

/// What the compiler knows about a state of a `ScanTable`: some bits, and the number of its accelerator.
#[derive(Clone, Copy)]
pub struct Flags(pub usize);

impl Flags {
    /// A match ended before the last letter.
    pub const MATCHED: Self = Self(1);
    /// A match ends here if the haystack does.
    pub const MATCHES_AT_END: Self = Self(2);
    /// No further match can be reported.
    pub const FINISHED: Self = Self(4);
    /// It is a *start state*: no match is under way.
    pub const START: Self = Self(8);
    const ACCELERATOR_UNIT: usize = 16;
    /// So many leave the flags in one byte, beside `CERTAIN`.
    pub const MAX_ACCELERATORS: usize = Self::CERTAIN - 1;
    /// In place of an accelerator, which a state without a loop cannot have: the preferred match ends here,
    /// whatever follows.
    pub const CERTAIN: usize = 256 / Self::ACCELERATOR_UNIT - 1;

    /// The `bits` that are paired with `true`, and an accelerator or 0.
    pub fn new(bits: [(Self, bool); 4], accelerator: usize) -> Self {
        Self(
            bits.iter()
                .filter(|bit| bit.1)
                .fold(accelerator * Self::ACCELERATOR_UNIT, |all, bit| all | bit.0.0),
        )
    }

    /// Whether one of the constants is set.
    #[inline(always)]
    pub const fn has(self, bit: Self) -> bool {
        self.0 & bit.0 != 0
    }

    /// The number of the accelerator, or 0, or `CERTAIN`. A state of the special rank is never that.
    #[inline(always)]
    pub const fn accelerator(self) -> usize {
        self.0 / Self::ACCELERATOR_UNIT
    }

    /// See [`CERTAIN`](Self::CERTAIN).
    #[inline(always)]
    pub const fn is_certain(self) -> bool {
        self.accelerator() == Self::CERTAIN
    }
}

/// What a plan can ask the runtime to link. A set of them is a number with a bit for each.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "each is named after what needs it")]
pub enum Engine {
    Whole,
    FromEnd,
    Forward,
    EachStart,
    Relaxed,
    Screened,
    PikeVm,
    Nfa,
    Probes,
    NoGroups,
    FixedGroups,
    AnchoredGroups,
    TaggedGroups,
    RelaxedGroups,
    NfaGroups,
    SetDfa,
    Filter,
}

impl Engine {
    /// The set of this one alone.
    pub const fn bit(self) -> u32 {
        1 << self as u32
    }

    /// Whether a set has it.
    pub const fn is_in(self, set: u32) -> bool {
        set & self.bit() != 0
    }

    /// Whether a set has it, and no other of those before `Nfa`, which each stand for a `Strategy`.
    pub const fn is_the_strategy_in(self, set: u32) -> bool {
        set % Self::Nfa.bit() == self.bit()
    }
}

/// Declares the layouts of [`search`](mod@crate::search).
#[macro_export]
macro_rules! search {
    ($side:ident) => {
        $crate::declare! { $side:
            /// The tables of a `Regex`.
            struct RegexPlan {
                search: SearchPlan,
                groups: GroupPlan,
                /// Whether a search can read any distance past its match, so that iterating needs dead ends.
                overshoots: bool,
                extents: Extents,
                table_bytes: SizeSoFar,
            }

            /// How much of its input a search in pieces has to see at once.
            struct Extents {
                /// The bytes of the longest match, or `usize::MAX`.
                max_len: usize,
                /// Of a match and its assertions, from where it starts.
                attempt: Reach,
                /// Of the assertions, from where they stand. Ahead, the first byte does not count.
                ahead: Reach,
                behind: Reach,
                /// Whether anything reads characters.
                decodes: bool,
                is_text: bool,
            }

            /// How far something can read in one direction.
            struct Reach {
                /// `usize::MAX` if there is no bound.
                bytes: usize,
                /// A bit for each ASCII byte that is the last that it reads.
                stops: [u8; 16],
            }

            /// What finds a match of a `Regex`, or of one rule of a filtered set.
            struct SearchPlan {
                alphabet: SearchAlphabet,
                strategy: Strategy,
            }

            /// The letters that all automata of one search share.
            struct SearchAlphabet {
                letters: Letters,
                /// The context of each class. Empty if the pattern has no assertions.
                contexts: Cells,
                /// That of the classes past the end of `contexts`.
                other_context: u8,
            }

            /// How a search finds both ends of a match.
            enum Strategy {
                /// Only the whole haystack can match.
                Whole links Whole { dfa: Apart<DfaPlan> },
                /// Only a suffix can match.
                FromEnd links FromEnd as "scan from the end" { reverse: ScanTable },
                /// One pass finds the end of the match.
                Forward links Forward { dfa: ForwardDfa, start: Start },
                /// Matches are short, but a pass for their ends has too many states.
                EachStart links EachStart as "a try at each start" { anchored: ScanTable, prefilter: Option<Prefilter> },
                Relaxed links Relaxed { scan: Relaxed },
                Screened links Screened { scan: Screened },
                /// No DFA is small enough.
                PikeVm links PikeVm { nfa: Apart<NfaPlan>, prefilter: Option<Prefilter> },
            }

            /// A pass finds a match of the pattern with some `x{m,n}` read as `x{m,}`, which is then checked.
            struct Relaxed as "relaxed scan" {
                dfa: ForwardDfa,
                start: Start,
                /// A match of fewer bytes cannot pass a bound.
                risky_len: usize,
                /// How far past its first match a scan may look for a better one.
                look_ahead: usize,
                /// Without them, only the PikeVM can check a longer match.
                bounds: Option<Bounds>,
                nfa: Apart<NfaPlan>,
            }

            /// What a match of the relaxed pattern must keep to be one of the original.
            struct Bounds {
                tables: GroupTables,
                /// Each relaxed repeat is a group. Their tags follow those of the pattern's own groups.
                first_tag: usize,
                /// The bytes that each repeat may take.
                max_lens: Cells,
            }

            /// A pass for the pattern without its probes tells where the PikeVM is worth running.
            struct Screened as "relaxed scan" {
                dfa: ForwardDfa,
                /// It takes in a look-behind at the start, and so its matches begin up to so many bytes earlier.
                look_behind: usize,
                nfa: Apart<NfaPlan>,
            }

            /// How the start of a match follows from its end.
            enum Start {
                AtLastStartState,
                FixedLength { len: usize },
                Reverse { reverse: Reverse },
            }

            /// A DFA that reads a match backwards. None is shorter than `min_len`.
            struct Reverse as "reverse scan" {
                table: ScanTable,
                min_len: usize,
            }

            /// The states are in this order: plain, start, matched, and special ones that are accelerated or
            /// finished. The compact form has no such order, and the label of a state is its row in the other tables.
            struct ScanTable {
                transitions: TransitionTable,
                /// The start for each context.
                starts: Cells,
                /// A byte for each state.
                flags: Bytes,
                first_start: State,
                first_matched: State,
                first_special: State,
            }

            struct ForwardDfa {
                table: ScanTable,
                /// Whether a walk can read any distance past its preferred match.
                overshoots: bool,
                accelerators: Option<Accelerators>,
                prefilter: Option<Prefilter>,
                opening: Option<Opening>,
            }

            /// The text that every match begins with. It leads from one state to another through plain ones.
            struct Opening as "literal opening" {
                from: State,
                text: Bytes,
                to: State,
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

            /// What finds the groups within a match. It reads the letters of the search.
            struct GroupPlan {
                count: usize,
                engine: GroupEngine,
            }

            enum GroupEngine {
                None links NoGroups,
                Fixed links FixedGroups as "groups at fixed offsets" { offsets: Cells },
                /// A match begins with the haystack, and this DFA also finds it. It needs no search.
                Anchored links AnchoredGroups { alphabet: SearchAlphabet, dfa: TaggedDfa },
                Tagged links TaggedGroups { dfa: TaggedDfa },
                /// The groups of the relaxed pattern are right where it keeps the bounds.
                Relaxed links RelaxedGroups { bounds: Bounds, groups: NfaGroups },
                Nfa links NfaGroups { groups: NfaGroups },
            }

            /// How tables find the tags within a match.
            enum GroupTables {
                /// Each tag is as far from one end in every match: twice that distance, and 1 more for the end.
                Fixed as "groups at fixed offsets" { offsets: Cells },
                Tagged { dfa: TaggedDfa },
            }

            struct NfaGroups {
                nfa: Apart<NfaPlan>,
                /// How many tags one pass of the PikeVM is sure to find.
                tags_per_pass: usize,
                /// Whether the backtracker is tried first.
                backtracks: bool,
            }

            /// In the compact form, all but `starts` is in the program of `transitions`.
            struct TaggedDfa {
                transitions: TransitionTable,
                starts: Cells,
                /// For each move, where its action is in `program`. The one at 0 does nothing, and how far one lies
                /// past the end is the number of an accelerator.
                steps: Cells,
                accelerators: Option<Accelerators>,
                /// For each state and following context: 0 if no match ends there, else 1 more than the same.
                finishes: Cells,
                /// For the same, the pattern that matches. Empty if that is always the first.
                patterns: Cells,
                /// Each action is two registers that get the position, a count, and that many pairs of a target
                /// and a source register to do first. A register that is its own source gets the position.
                program: Cells,
                /// Whether it is to find where the match ends, which may be before the range does.
                finds_end: bool,
                /// Whether it can then read on past that end.
                backs_up: bool,
            }
        }
    };
}
