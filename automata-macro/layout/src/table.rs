//! The tables that every matcher walks.

/// Letters that an automaton cannot tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(pub usize);

/// A state of a `TransitionTable`. The one after the last is the dead state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub usize);

/// Declares the layouts of [`table`](mod@crate::table).
#[macro_export]
macro_rules! table {
    ($side:ident) => {
        $crate::declare! { $side:
            /// Little-endian numbers of one, two or four bytes each. They need no alignment.
            struct Cells {
                width: usize,
                bytes: Bytes,
            }

            /// The moves of a DFA, one column a class. Ids then need no scaling, so small automata take one
            /// byte a move, and finding the column does not wait for the previous step.
            ///
            /// Neither the dead state nor a class that always leads to it is stored: the bounds checks that
            /// keep a step safe also find them.
            struct TransitionTable {
                states: usize,
                classes: usize,
                cells: Cells,
                /// With this the cells are a program, and `states` is its length.
                compact: Option<Compact>,
            }

            /// What a program in the compact form has. Code for the rest need not be linked.
            struct Compact costs code_bytes {
                /// Of an operand.
                width: u8,
                tests: Tests,
                has_defaults: bool,
                has_copies: bool,
            }

            /// How the states of a program test a letter.
            enum Tests {
                Letters,
                LettersAndRanges,
                Rows,
            }

            /// A DFA with its own map from input to classes.
            struct Table {
                letters: Letters,
                transitions: TransitionTable,
                start: State,
            }

            /// The map from input to classes. A letter is a byte, or a character if there is a `wide`.
            struct Letters {
                /// `bytes` has the classes from this byte on. Every other single byte has the class `other`.
                first: u8,
                other: Class,
                bytes: Cells,
                /// Each single byte is its own class, and the fields above are unused. Only a compact table reads that.
                is_identity: bool,
                wide: Option<Wide>,
            }

            /// The classes of the characters beyond ASCII.
            struct Wide {
                /// The class of a byte that is no part of a valid character.
                invalid: Class,
                /// The class of each group of runs.
                classes: Cells,
                /// `None` if there is one run.
                runs: Option<Runs>,
                blocks: Option<Blocks>,
            }

            /// Runs of characters of one class, in rising order. They name groups and not classes, so
            /// patterns that split the characters alike get equal tables, and can share them.
            struct Runs {
                /// How many runs start before each plane, and last how many there are.
                before_plane: Cells,
                /// Where in its plane each run starts.
                starts: Cells,
                groups: Cells,
                /// With these, a start is that of several runs in one plane, and `groups` has where they are listed.
                /// Each is a byte: its length, or 0 for the last, and in the lowest `group_bits` its group.
                packed: Bytes,
                group_bits: u8,
            }

            /// The groups of the first plane in blocks of 64, each stored once. The blocks of two-byte
            /// characters stay in place, so they need no index.
            struct Blocks {
                index: Cells,
                groups: Cells,
            }
        }
    };
}
