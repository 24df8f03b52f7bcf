//! The tagged DFA of a round of `regex_match!`, as a *program* that reads a whole input.
//!
//! Unlike the [compact form](crate::compact), it need not be able to stop at each letter. So a loop is one
//! instruction, and so is a loop with the letter that enters it.
//!
//! A program opens with its *ranges*, each a first letter and a count of further ones, which may wrap round from 255
//! to 0. A *set* is some ranges in a row. If a letter is not as an instruction needs it, no arm matches.

/// The first byte of an instruction. A *target* is an offset in the program, in two bytes with the lower first.
pub struct Op;

impl Op {
    /// A byte below this is a letter, which is taken.
    pub const NO_LETTER: u8 = 0x80;
    /// Plus the number of a register that gets the position.
    pub const STORE: u8 = 0x80;

    /// The numbers of a target and a source register follow. One that is its own source gets the position.
    pub const COPY: u8 = 0xDC;
    /// The input has to end here. The number of the arm follows.
    pub const ACCEPT: u8 = 0xDD;
    /// A byte that is not read, and a target follow. Goes on there.
    pub const JUMP: u8 = 0xDE;
    /// A letter and a target follow. Goes on there if that letter is next, without taking it.
    pub const IF_LETTER: u8 = 0xDF;

    // To each of these is added the number of further ranges in its set. The number of the first range follows.
    /// As `IF_LETTER`, for any letter of the set.
    pub const IF_SET: u8 = 0xE0;
    /// Takes one letter of the set.
    pub const ONE: u8 = 0xE8;
    /// Takes all letters of the set that are next, which has to be at least one.
    pub const PLUS: u8 = 0xF0;
    /// Takes all letters of the set that are next.
    pub const STAR: u8 = 0xF8;
    /// The most ranges in a set.
    pub const MAX_RANGES: usize = 8;

    /// The length of the longest instruction. So many bytes can be read at each, even at the last.
    pub const MAX_LEN: usize = 4;
}

/// Declares the layouts of [`arms`](mod@crate::arms).
#[macro_export]
macro_rules! arms {
    ($side:ident) => {
        $crate::declare! { $side:
            /// One round.
            struct ArmsPlan {
                letters: Letters,
                program: Bytes,
                /// The offset of its first instruction.
                start: usize,
                /// Without any, the code for them need not be linked.
                has_copies: bool,
            }
        }
    };
}
