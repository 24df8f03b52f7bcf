//! Sets of bytes, in the forms that a vector unit tests.

/// The most bytes that a vector scan tests for each position.
pub const MAX_SITES: usize = 4;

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

            /// An entry for each byte.
            struct ByteMap {
                table: Array<256>,
                /// For short look-ups: the first entry of each row of sixteen.
                row_starts: Array<16>,
                /// For ASCII. Each is a byte, sixteen times, and the bits to flip from it on, by low nibble.
                low_changes: Bytes,
                /// Such changes for the other bytes, without their top bit.
                high_changes: Bytes,
            }

            /// The offsets at which a scan tests a byte, the most telling first.
            struct Sites {
                count: u8,
                /// A scan uses so many until it has met frequent false candidates.
                planned: u8,
                offsets: [u8; $crate::vector::MAX_SITES],
            }

            /// Some bits of the byte at each site.
            struct RareBytes as "rare bytes" {
                sites: Sites,
                masks: [u8; $crate::vector::MAX_SITES],
                bits: [u8; $crate::vector::MAX_SITES],
            }

            /// A `NibbleSet` for each site. The bytes must agree on one bit.
            struct Fingerprint as "fingerprint" {
                sites: Sites,
                sets: Bytes,
                /// If not 0, the length of the shortest landmark, which ends before the last site.
                short_len: u8,
            }

            /// What passes over text in the accelerated states of one automaton, numbered from 1.
            struct Accelerators as "accelerated states" {
                /// For each, 32 bytes that describe where it stops.
                stops: Bytes,
                /// After how many bytes each is back in its state. Empty if that is always 1.
                periods: Cells,
            }
        }
    };
}
