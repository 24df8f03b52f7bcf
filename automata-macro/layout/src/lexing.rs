//! The tables of a `Lexer`.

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
                /// For each state, 1 more than the rule that accepts there, or 0.
                rules: Cells,
                loops: Option<Loops>,
                is_text: bool,
                table_bytes: SizeSoFar,
            }

            /// For the code that the macro writes.
            struct Loops as "branches" {
                /// Each byte's bit for each loop that takes it.
                bits: Array<256>,
            }
        }
    };
}
