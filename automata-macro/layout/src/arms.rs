//! The tagged DFA of a round of `regex_match!`, as a *program* that reads a whole input.
//!
//! Unlike the [compact form](crate::compact), it need not be able to stop at each letter. So a group such as `(\d+)`
//! is one instruction. If a letter is not as an instruction needs it, no arm matches.

/// The first byte of an instruction. A *target* is an offset in the program, in two bytes with the lower first.
pub struct Op;

impl Op {
    /// A byte below this is a letter, which is taken.
    pub const NO_LETTER: u8 = 0x80;
    /// Plus the number of a register that gets the position.
    pub const STORE: u8 = 0x80;
    /// The numbers of a target and a source register follow. A source that does not exist is the position.
    pub const COPY: u8 = 0xBC;
    /// A target follows. Goes on there.
    pub const JUMP: u8 = 0xBD;
    /// The input has to end here. The number of the arm follows.
    pub const ACCEPT: u8 = 0xBE;
    /// As `ACCEPT`, but goes on if the input does.
    pub const MAY_ACCEPT: u8 = 0xBF;
    /// A target and a letter follow. If that letter is next, goes on there.
    pub const PEEK: u8 = 0xFE;
    /// As `PEEK`, and takes the letter.
    pub const BRANCH: u8 = 0xFF;

    /// Takes a letter of a set. The flags below are added to it.
    ///
    /// The number of a pair of registers follows, which get the ends of what is taken. Then comes a *range*: a first
    /// letter and a count of further ones, which may wrap round from 255 to 0.
    pub const SET: u8 = 0xC0;
    /// It takes all such letters that are next.
    pub const REPEATS: u8 = 1;
    /// It may take none.
    pub const OPTIONAL: u8 = 2;
    /// In place of the range is the target of a list of them, which a 0 ends. Only its first may begin with 0.
    pub const LISTED: u8 = 4;
    /// It gives back what it took. If that is nothing, it skips the `JUMP` that follows.
    pub const TESTS: u8 = 8;
    /// If it takes nothing, the registers stay as they are.
    pub const MAY_BE_ABSENT: u8 = 16;

    /// The number of no pair of registers.
    pub const NO_PAIR: u8 = u8::MAX;
    /// So many bytes can be read at each instruction, even at the last.
    pub const WINDOW: usize = 4;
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
                extras: Extras,
            }

            /// What a program has. Code for the rest need not be linked.
            struct Extras {
                has_copies: bool,
                /// All flags that its sets have.
                flags: u8,
            }
        }
    };
}
