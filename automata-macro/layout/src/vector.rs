//! Sets of bytes, in the forms that a vector unit tests.

/// Follows the 16 bytes of a skip's short form. No entry of the long form has this many bits.
pub const FEW_STOPS_MARK: u8 = 0xFF;

/// Declares the layouts of [`vector`](mod@crate::vector).
#[macro_export]
macro_rules! vector {
    ($side:ident) => {
        $crate::declare! { $side:
            /// A table for the low nibble, then one for the high. A byte is in the set if its two entries
            /// share a bit, and each bit can stand for a set of its own.
            struct NibbleSet {
                tables: Array<32>,
            }

            /// The skips of one automaton, numbered from 1.
            struct Skips as "skip" {
                /// For each skip, 32 bytes that describe where it stops.
                stops: Bytes,
                /// After how many bytes each skip is back in its state. Empty if that is always 1.
                periods: Cells,
            }
        }
    };
}
