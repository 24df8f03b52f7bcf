//! The tables of a `Watcher`.

/// Declares the layouts of [`watching`](mod@crate::watching).
#[macro_export]
macro_rules! watching {
    ($side:ident) => {
        $crate::declare! { $side:
            /// The tables of a `Watcher`. No move leaves a state with a hit.
            struct WatcherPlan {
                table: Table,
                /// The states from this one on have a hit, the dead one aside.
                first_hit: State,
                /// The rule of each of those. In the compact form it is a label.
                rules: Cells,
                /// In the compact form, where a letter leads from a state that has no move for it.
                root: Option<Root>,
                table_bytes: SizeSoFar,
            }

            /// The moves of the state in which no rule is under way, by their letters.
            struct Root {
                /// `targets` has those from this letter on. All others lead to `other`.
                first: u8,
                targets: Cells,
                other: State,
            }
        }
    };
}
