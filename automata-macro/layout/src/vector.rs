//! Sets of bytes, in the forms that a vector unit tests.

/// The most bytes that a vector scan tests for each position.
pub const MAX_PROBES: usize = 4;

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

            /// Where the probes of a scan look, the most telling first.
            struct Sites {
                count: usize,
                /// A scan uses so many until it has met frequent false candidates.
                planned: usize,
                offsets: [usize; $crate::vector::MAX_PROBES],
            }

            /// Some bits of the byte at each site.
            struct RareBytes as "rare bytes" {
                sites: Sites,
                masks: [usize; $crate::vector::MAX_PROBES],
                bits: [usize; $crate::vector::MAX_PROBES],
            }

            /// A `NibbleSet` for each site. The bytes must agree on one bit.
            struct Fingerprint as "fingerprint" {
                sites: Sites,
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
