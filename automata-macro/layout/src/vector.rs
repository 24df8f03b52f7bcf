//! Sets of bytes, in the forms that a vector unit tests.

/// The probes of `RareBytes`, and the most of a `Fingerprint`.
pub const BYTE_PROBES: usize = 4;
/// See [`BYTE_PROBES`].
pub const MAX_SET_PROBES: usize = 6;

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

            /// An entry for each byte. A row is the sixteen with one high nibble, and is even if all are equal.
            struct ByteMap {
                table: Array<256>,
                /// The entry of each even row, and 0 for the others.
                even_rows: Array<16>,
                /// A bit for each of the others.
                uneven_rows: usize,
            }

            /// Some bits of the byte at each of some offsets, of which `reach` is the greatest.
            struct RareBytes as "rare bytes" {
                /// At first, the others are tried only where this many pass.
                quick: usize,
                reach: usize,
                offsets: [usize; $crate::vector::BYTE_PROBES],
                masks: [usize; $crate::vector::BYTE_PROBES],
                bits: [usize; $crate::vector::BYTE_PROBES],
            }

            /// The same with a `NibbleSet` at each offset. The bytes must agree on one bit.
            struct Fingerprint as "fingerprint" {
                quick: usize,
                reach: usize,
                offsets: [usize; $crate::vector::MAX_SET_PROBES],
                sets: Bytes,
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
