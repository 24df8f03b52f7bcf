//! The tables of a `Dfa`, and those of its kernels.

/// The bits of a state's field in a row of the shift kernel.
pub const SHIFT_FIELD_BITS: u8 = 6;
/// The fields that fit a `u64`.
pub const SHIFT_STATES: usize = 64 / SHIFT_FIELD_BITS as usize;
/// Lets a kernel index any column by any `u8` without a check.
pub const COLUMN_PADDING: usize = 256;
/// The bytes that are packed at a time.
pub const CHUNK: usize = 256;
/// A symbol is a byte, so it stands for at most eight bytes of input.
pub const MAX_JOINS: usize = 3;
/// How many parts of a long input are read at once. `Lanes::min_len` gives each at least one chunk.
pub const LANES: usize = 8;
/// The buffers of a packed kernel: four bytes a symbol for each lane and one more, and three chunks of digits.
pub const PACKED_STACK_BYTES: usize = (LANES + 1) * CHUNK * 4 + 3 * CHUNK;
/// The states that fit a column that is shuffled.
pub const SHUFFLE_STATES: usize = 16;
/// In the map of a packing, this bit marks the bytes that it does not read.
pub const FOREIGN: u8 = 0x80;

/// Folds the eleven bits of a two-byte character in the way that takes the fewest steps. `bits` is
/// its little-endian spelling without the marker bits.
#[inline(always)]
pub const fn pair_index(bits: u16) -> usize {
    (bits ^ bits >> 3) as usize & 0x7FF
}

/// Declares the layouts of [`membership`](mod@crate::membership).
#[macro_export]
macro_rules! membership {
    ($side:ident) => {
        $crate::declare! { $side:
            /// The tables of a `Dfa`.
            struct DfaPlan {
                state_count: usize,
                table: Table,
                /// The accepting states come first. In the compact form they are those with a label.
                accepting: usize,
                speed: Option<Speed>,
                table_bytes: SizeSoFar,
            }

            /// What `optimize = speed` adds.
            struct Speed {
                min_len: usize,
                max_len: usize,
                positions: Option<Positions>,
                scope: Scope,
                choice: Choice,
                long: Option<LongInput>,
            }

            /// The states and the input that a kernel knows.
            ///
            /// The first `covered` states are those of the table. Next is the dead state, and then, if
            /// `ascii_only`, one that means that the input needs the table after all.
            struct Scope {
                covered: usize,
                ascii_only: bool,
            }

            enum Choice {
                Walk as "walk",
                Shift as "shift" { shift: Shift },
                Stride2 as "stride of 2" { stride: Stride, both_ends: Option<BothEnds> },
                Stride4 as "stride of 4" { stride: Stride },
                Direct as "direct" { direct: Direct },
            }

            /// A state is the position of its field in a `u64`, and a field holds the position of the next.
            struct Shift {
                /// A row that changes no state, then one for each byte.
                rows: Array<{ 257 * 8 }>,
                pairs: Option<Pairs>,
            }

            /// Shift rows for the two-byte characters.
            struct Pairs as "two-byte shift" {
                /// By `pair_index`.
                row_of_char: Array<0x800>,
                /// A row that changes no state, then 256 of which the first kills every state.
                rows: Array<{ 257 * 8 }>,
            }

            /// Adding up one entry from each position's map gives the offset of a column.
            struct Stride {
                /// A map for each position, then one for a byte on its own: a 0 and a `u16` for each byte.
                maps: Bytes,
                /// A column that changes no state, one for each sequence of classes, and one for each class.
                /// They fill a power of two and `COLUMN_PADDING`.
                columns: Bytes,
            }

            struct Direct {
                /// No move leaves the states from this one on.
                first_sink: usize,
                width: usize,
                /// One for each byte, and `COLUMN_PADDING`.
                columns: Bytes,
            }

            struct BothEnds as "from both ends" {
                scope: Scope,
                backward: Stride,
                /// For each backward state, a bit for each forward state with which the input is accepted.
                meetings: Bytes,
            }

            struct Positions as "all positions at once" {
                len: usize,
                /// Each set is made of this many ranges. For each, a row of first bytes and a row of widths.
                ranges: usize,
                rows: Bytes,
            }

            struct LongInput {
                min_len: usize,
                accelerator_of_state: Cells,
                accelerators: Option<Accelerators>,
                /// Reads ASCII only, and is faster than `packed` if there is that too.
                packed_ascii: Option<Packed>,
                packed: Option<Packed>,
            }

            /// A DFA over *symbols*: bytes whose digits are the classes of 1, 2, 4 or 8 bytes of input.
            struct Packed as "packed" {
                digits: ByteMap,
                radix: usize,
                /// How many times the digits are joined in pairs.
                joins: usize,
                /// This many states are those of the table. With any other, it takes the table to tell.
                covered: usize,
                transitions: TransitionTable,
                pace: Pace,
            }

            /// How the steps over symbols are kept from waiting for each other.
            enum Pace {
                /// They are not, since a wrong guess would stay wrong.
                OneByOne,
                /// A column is a function, and a vector shuffle composes two.
                Shuffle as "shuffle",
                Lanes { lanes: Lanes },
            }

            struct Lanes as "lanes" {
                min_len: usize,
                /// For each class, a state that it often leads to.
                restarts: Cells,
            }
        }
    };
}
