//! The tables of a `RegexSet`.

/// The clues that each rule of a sieved set has.
pub const CLUES_PER_RULE: usize = 4;
/// The clue that every haystack has. It stands in for those that a rule lacks.
pub const GIVEN_CLUE: usize = 0;
/// About the words that the plan of one rule takes, beside its tables.
pub const WORDS_PER_MEMBER: usize = 152;

/// Declares the layouts of [`set`](mod@crate::set).
#[macro_export]
macro_rules! set {
    ($side:ident) => {
        $crate::declare! { $side:
            /// One rule of a sieved set. Unlike a `RegexPlan`, it stays in the program, so it has no more than it needs.
            struct Member {
                alphabet: SearchAlphabet,
                way: MemberWay,
                /// Those of the relaxed pattern.
                groups: Option<Groups>,
                simulation: Option<Simulation>,
            }

            /// How to tell whether a rule matches.
            enum MemberWay {
                Exact { forward: Forward },
                Relaxed { relaxed: Relaxed },
                Simulated { prefilter: Option<Prefilter> },
            }

            /// The tables of a `RegexSet`.
            struct SetPlan {
                way: SetWay,
                table_bytes: SizeSoFar,
            }

            enum SetWay {
                /// One automaton reports the rules.
                Product as "one automaton" { scan: SetScan },
                /// Automata report clues, and each rule whose clues were all seen runs alone.
                Sieved { sieve: Sieve },
            }

            /// A scan that reports numbers: those of rules, or of clues.
            struct SetScan {
                alphabet: SearchAlphabet,
                forward: Forward,
                /// For each state, where in `lists` the numbers are that matched before the last letter.
                before_last: Cells,
                /// The same for those that match if the haystack ends.
                at_end: Cells,
                /// Lists of numbers, each after its length.
                lists: Cells,
            }

            /// A clue is something that every match of a rule has.
            struct Sieve as "sieve" {
                /// Reports how anchored rules begin.
                heads: Option<SetScan>,
                /// Reports words, wherever they are.
                words: Option<SetScan>,
                /// In letters.
                longest_word: usize,
                /// The clues of each rule.
                clues: Cells,
                /// Each rule is listed under one of its clues. For each clue, and for the end, where in
                /// `rules` its list begins.
                first_rules: Cells,
                rules: Cells,
                /// Whether any rule has a simulation. If not, a program links none.
                simulates: bool,
                /// The same for probes.
                has_probes: bool,
                /// The most that the relaxed scan of a rule needs.
                registers: usize,
                for_speed: bool,
            }
        }
    };
}
