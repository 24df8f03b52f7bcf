//! The tables of a `Lexer`.

/// How many ends of a token can wait at once for a look-ahead of no bounded length.
pub const MARKS: usize = 4;

/// The most dead ends that a lexer carries on a host. The manual states it.
pub const MAX_DEAD_ENDS: usize = 32;

/// Where a token ended that is confirmed only now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    /// So many letters ago.
    Back(usize),
    /// At the position that the mark of this number noted.
    Mark(usize),
}

impl End {
    /// As a table holds it.
    pub const fn cell(self) -> usize {
        match self {
            Self::Back(letters) => 2 * letters,
            Self::Mark(mark) => 2 * mark + 1,
        }
    }

    /// The inverse of [`cell`](Self::cell).
    #[inline(always)]
    pub const fn of_cell(cell: usize) -> Self {
        if cell % 2 == 0 { Self::Back(cell / 2) } else { Self::Mark(cell / 2) }
    }
}

/// Declares the layouts of [`lexing`](mod@crate::lexing).
#[macro_export]
macro_rules! lexing {
    ($side:ident) => {
        $crate::declare! { $side:
            /// The tables of a `Lexer`.
            struct LexerPlan {
                table: Table,
                /// From this state on, the token cannot get longer.
                first_finished: State,
                /// For each state, 1 more than the rule that accepts there, or 0. In the compact form the rule is a label.
                rules: Cells,
                history: Option<History>,
                delays: Option<Delays>,
                loops: Option<Loops>,
                /// How many walks can read on past their tokens side by side, for any distance.
                dead_ends: usize,
                is_text: bool,
                table_bytes: SizeSoFar,
            }

            /// For rules that look behind. The table then starts at the start of the input, in states that
            /// read the text before a token.
            struct History as "look-behind" {
                /// Leads from those to the state in which the token starts.
                marker: Class,
                /// Whether the last letter alone decides.
                is_local: bool,
            }

            /// For rules that look ahead. Each table has a cell for each state.
            struct Delays as "look-ahead" {
                /// The `End` of the token that `rules` names.
                ends: Cells,
                /// As `rules` and `ends`, for what is confirmed if the input ends here.
                last_rules: Cells,
                last_ends: Cells,
                /// 1 more than the mark that then notes this position, or 0.
                marks: Cells,
            }

            /// For the code that the macro writes.
            struct Loops as "branches" {
                /// Each byte's bit for each loop that takes it.
                bits: Array<256>,
            }
        }
    };
}
