//! The compact form of a DFA: a *program*, whose size follows the moves that the DFA has.
//!
//! A state is an offset in the program, and the dead state is its length. From there come the state's label, its
//! default, and tests of the letter. A state in a run of single moves is just its letter.
//!
//! A state without a move on a letter takes that of its *default*. If there are defaults, the program opens with
//! their offsets, and the first is for the states that name none.
//!
//! A very small lexer is smaller still in *rows*, which take next to no code. A row begins with two bytes, which are
//! its label if it has one. Pairs follow that cover all letters: the last of a range, and where that leads.

/// The first byte of an instruction. An *operand* is a little-endian number of one or two bytes.
pub struct Op;

impl Op {
    /// A byte below this is a letter, which leads to the next offset. No test follows it.
    pub const NO_LETTER: u8 = 0x80;
    /// Plus the length of a list that follows, in which each entry is a letter and an operand that it leads to.
    pub const LETTERS: u8 = 0x80;
    /// As `LETTERS`, where each entry has a first and a last letter.
    pub const RANGES: u8 = 0xA0;
    /// The most bytes in one list.
    pub const MAX_LIST_LEN: u8 = 0x1F;
    /// An operand follows, which tells the state's user what it means.
    pub const LABEL: u8 = 0xC0;
    /// As `LABEL`, for a state that no move leaves.
    pub const LAST_LABEL: u8 = 0xC1;
    /// No test follows.
    pub const FAIL: u8 = 0xC2;

    // A move of a tagged DFA leads to these three, which come before the state that it reaches.
    /// Goes on at the operand.
    pub const JUMP: u8 = 0xC3;
    /// The numbers of a target and a source register follow. One that is its own source gets the position.
    pub const COPY: u8 = 0xC4;
    /// Plus the number of a register that gets the position.
    pub const STORE: u8 = 0xC5;

    /// Plus the number of the state's default.
    pub const DEFAULT: u8 = 0xD8;
}
