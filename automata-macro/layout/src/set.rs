//! The tables of a `RegexSet`.

/// The atoms that each rule of a filtered set has.
pub const ATOMS_PER_RULE: usize = 4;
/// The atom that every haystack has. It stands in for those that a rule lacks.
pub const GIVEN_ATOM: usize = 0;
/// About the words that the plan of one rule takes, beside its tables.
pub const WORDS_PER_RULE: usize = 92;
/// About the words more that a rule with an NFA takes.
pub const WORDS_PER_NFA: usize = 50;
/// About the words more again that a rule takes whose starts are tried.
pub const WORDS_PER_TRIED: usize = 106;
/// The most that count for a rule, in the mean. More would break builds whose `max_bytes` is tight.
pub const MAX_WORDS_PER_RULE: usize = 152;

/// Declares the layouts of [`set`](mod@crate::set).
#[macro_export]
macro_rules! set {
    ($side:ident) => {
        $crate::declare! { $side:
            /// The tables of a `RegexSet`. Each rule of a filtered one also has a `SearchPlan`.
            struct SetPlan {
                strategy: SetStrategy,
                table_bytes: SizeSoFar,
            }

            enum SetStrategy {
                /// One automaton reports the rules.
                Dfa links SetDfa as "one automaton" { scan: SetScan },
                /// Automata report atoms, and each rule whose atoms were all seen runs alone.
                Filtered links Filter { filter: Filter },
            }

            /// A DFA whose patterns are rules, or atoms.
            struct SetScan {
                alphabet: SearchAlphabet,
                dfa: ForwardDfa,
                patterns: Patterns,
                /// The DFA is anchored, and is tried at each start. For short words that takes the least flash.
                tries_each_start: bool,
            }

            /// Which patterns each state reports.
            struct Patterns {
                /// For each state, where in `lists` those are that matched before the last letter.
                before_last: Cells,
                /// For each state, where those are that match if the haystack ends.
                at_end: Cells,
                /// Lists of patterns, each after its length.
                lists: Cells,
            }

            /// An atom is something that every match of a rule has.
            struct Filter as "filter" {
                /// Reports how anchored rules begin.
                heads: Option<SetScan>,
                /// Reports words, wherever they are.
                words: Option<SetScan>,
                /// In letters.
                longest_word: usize,
                /// The atoms of each rule.
                atoms: Cells,
                /// Each rule is listed under one of its atoms. For each atom, and for the end, where in
                /// `rules` its list begins.
                first_rules: Cells,
                rules: Cells,
            }
        }
    };
}
