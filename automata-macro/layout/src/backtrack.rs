//! The program of the bounded backtracker: an NFA in which a word, or a repeat of one class, is one instruction.

/// What an [`Instruction`] does before it goes on to `next`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    /// Reads so many bytes, which are its operands.
    Text,
    /// Reads a letter that is a [`MEMBER`] of its row.
    Letter,
    /// Reads as many of those as it may, and gives them back one by one. Its detail is its accelerator, or 0.
    Greedy,
    /// The same, where no letter that it gives back could be followed.
    Possessive,
    /// Reads as few as it may, and then more.
    Lazy,
    /// Takes one of the `max` instructions after it. Its row has twice the first that may fit, and 1 more if others may.
    /// A detail of 1 says that a path may come back to it without reading, which then fails.
    Choice,
    /// Does nothing.
    Jump,
    /// Notes the position under the tag `argument`. A detail of 1 says that a later path may not pass it.
    Tag,
    /// Fails unless the NFA's check `argument` holds.
    Check,
    /// Ends a match.
    Accept,
}

/// In a row: the letter is one to read.
pub const MEMBER: usize = 1;
/// In the row of a repeat: what follows may begin with the letter.
pub const FOLLOWER: usize = 2;
/// As `max`, no bound.
pub const UNBOUNDED: u16 = u16::MAX;
/// The most that the backtracker's memory takes.
pub const STACK_BYTES: usize = 2560;

/// One step of a program.
#[derive(Clone, Copy)]
pub struct Instruction(pub [u8; Self::LEN]);

impl Instruction {
    /// In bytes.
    pub const LEN: usize = 12;
    /// The most bytes of a `Text`.
    pub const MAX_TEXT: usize = 8;

    /// Takes a row or another `argument`, and the bounds of a repeat.
    pub fn new(
        operation: Operation,
        detail: u8,
        next: u16,
        argument: u32,
        counts: [u16; 2],
    ) -> Self {
        let operands =
            u64::from(argument) | u64::from(counts[0]) << 32 | u64::from(counts[1]) << 48;
        let mut bytes = [operation as u8, detail, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        bytes[2..4].copy_from_slice(&next.to_le_bytes());
        bytes[4..].copy_from_slice(&operands.to_le_bytes());
        Self(bytes)
    }

    /// Takes up to `MAX_TEXT` bytes.
    pub fn of_text(text: &[u8], next: u16) -> Self {
        let mut instruction = Self::new(Operation::Text, text.len() as u8, next, 0, [0; 2]);
        instruction.0[4..][..text.len()].copy_from_slice(text);
        instruction
    }

    /// What it does.
    #[inline(always)]
    pub fn operation(&self) -> Operation {
        use Operation::*;
        match self.0[0] {
            0 => Text,
            1 => Letter,
            2 => Greedy,
            3 => Possessive,
            4 => Lazy,
            5 => Choice,
            6 => Jump,
            7 => Tag,
            8 => Check,
            _ => Accept,
        }
    }

    /// Its meaning goes by the operation.
    #[inline(always)]
    pub fn detail(&self) -> usize {
        self.0[1].into()
    }

    /// The index of an instruction.
    #[inline(always)]
    pub fn next(&self) -> usize {
        u16::from_le_bytes([self.0[2], self.0[3]]).into()
    }

    /// The bytes of a `Text`, from the lowest on.
    #[inline(always)]
    pub fn operands(&self) -> u64 {
        let [_, _, _, _, operands @ ..] = self.0;
        u64::from_le_bytes(operands)
    }

    /// The first cell of its row, or else a tag or a check.
    #[inline(always)]
    pub fn argument(&self) -> usize {
        self.operands() as u32 as usize
    }

    /// The fewest turns of a repeat.
    #[inline(always)]
    pub fn min(&self) -> u16 {
        (self.operands() >> 32) as u16
    }

    /// The most turns of a repeat.
    #[inline(always)]
    pub fn max(&self) -> u16 {
        (self.operands() >> 48) as u16
    }
}

/// Declares the layouts of [`backtrack`](mod@crate::backtrack).
#[macro_export]
macro_rules! backtrack {
    ($side:ident) => {
        $crate::declare! { $side:
            struct Backtracker as "bounded backtracker" {
                /// It sets out from the first instruction.
                program: Bytes,
                /// Each has a cell of two bytes for every class, and then one for the end of the input.
                rows: Bytes,
                classes: usize,
                /// They pass only letters of one byte.
                accelerators: Option<Accelerators>,
            }
        }
    };
}
