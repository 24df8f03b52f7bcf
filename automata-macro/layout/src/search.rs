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
    Rechecked,
    Tried,
    Screened,
    PikeVm,
    Nfa,
    Probes,
    FarProbes,
    NoGroups,
    FixedGroups,
    AnchoredGroups,
    TaggedGroups,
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
                /// As in the NFA, if there is one.
                has_far_probes: bool,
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
                /// The bytes of the shortest match.
                min_len: usize,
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
                /// A Unicode word boundary in bytes. The DFA lets it pass after any invalid byte, where the NFA decides.
                Rechecked links Rechecked { dfa: ForwardDfa, start: Start, nfa: Apart<NfaPlan> },
                /// An anchored engine tries the starts where a match may be.
                Tried links Tried { plan: Apart<Tried> },
                /// The PikeVM runs where a screen finds a core.
                Screened links Screened { screen: Screen, nfa: Apart<NfaPlan> },
                PikeVm links PikeVm { nfa: Apart<NfaPlan>, prefilter: Option<Prefilter> },
            }

            /// Finds the earliest end of a *core*, which every match has, but with looser bounds.
            struct Screen as "screen" {
                dfa: ForwardDfa,
                /// If it finds fewer bytes, there is a match.
                risky_len: usize,
                /// A core takes in a look-behind at the start, and so may begin up to so many bytes before its match.
                look_behind: usize,
            }

            /// What a search by tries needs.
            struct Tried {
                /// Finds cores. The screen takes over while that has too many false candidates.
                prefilter: Option<Prefilter>,
                screen: Option<ForwardDfa>,
                /// These two are as in a `Screen`.
                risky_len: usize,
                look_behind: usize,
                /// What of a match may come before the end of its core, and what before the core.
                within: Option<LeadIn>,
                before: Option<LeadIn>,
                /// Finds where the first of these two may begin.
                starts: Option<Finder>,
                /// It is tried first, and where it has a match the pattern has.
                core: Option<Anchored>,
                whole: Anchored,
                /// The most bytes that a try can read without turning a loop.
                bounded_len: usize,
                /// Takes over where the tries read the same text too often.
                nfa: Apart<NfaPlan>,
            }

            /// What tries one start.
            enum Anchored {
                Dfa as "anchored DFA" { table: ScanTable },
                Backtracker { backtracker: Backtracker },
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
                /// For each accelerated state, a `NibbleSet` of the bytes that it passes.
                loops: Bytes,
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
                first: Landmark,
                /// It is asked too where the first has many false candidates. Which is rare depends on the text.
                second: Option<Landmark>,
            }

            /// A part that every match has.
            struct Landmark {
                finder: Finder,
                lead_in: Option<LeadIn>,
            }

            /// What may come between the start of a match and some place in it: *stretches*, the last first.
            struct LeadIn as "lead-in" {
                /// Two cells for each stretch: 1 more than the number of its set, and its most letters or 0 for any
                /// number. Two zeros begin the stretches of another branch.
                stretches: Cells,
                /// A `NibbleSet` of bytes for each number.
                sets: Bytes,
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
                /// Each tag is as far from one end in every match: twice that distance, and 1 more for the end.
                Fixed links FixedGroups as "groups at fixed offsets" { offsets: Cells },
                /// A match begins with the haystack, and this DFA also finds it. It needs no search.
                Anchored links AnchoredGroups { alphabet: SearchAlphabet, dfa: TaggedDfa },
                Tagged links TaggedGroups { dfa: TaggedDfa },
                Nfa links NfaGroups { groups: NfaGroups },
            }

            struct NfaGroups {
                nfa: Apart<NfaPlan>,
                /// How many tags one pass of the PikeVM is sure to find.
                tags_per_pass: usize,
                /// It is tried first.
                backtracker: Option<Backtracker>,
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
