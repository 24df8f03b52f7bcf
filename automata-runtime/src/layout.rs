//! The layouts of `automata-layout`, as the runtime reads them.
//!
//! Reading is done by constant evaluation. A malformed plan fails the build or gives wrong answers;
//! no `unsafe` code relies on it.

pub(crate) use automata_layout::table::{Class, State};

type Bytes = &'static [u8];
type Array<const N: usize> = &'static [u8; N];
type SizeSoFar = usize;
type Apart<T> = &'static T;

automata_layout::all!(reader);

/// The numbers and the tables of a plan that are not yet read.
pub struct Reader<'a> {
    /// Numbers and arrays of bytes. A number is a byte, which rustc reads quickly, or 255 and a `u32`.
    pub header: &'a [u8],
    /// Those that are not empty.
    pub tables: &'a [Bytes],
    /// Each was read from a header of its own.
    pub nfas: &'a [Apart<NfaPlan>],
    /// Those for a whole match, read as the NFAs were.
    pub dfas: &'a [Apart<DfaPlan>],
    /// The searches by tries, which name the NFAs.
    pub tried: &'a [Apart<Tried>],
}

impl Reader<'_> {
    /// The largest numbers mean "no limit", whatever the width of `usize`.
    const fn number(&mut self) -> usize {
        let [byte, rest @ ..] = self.header else { panic!("the plan's header ends early") };
        self.header = rest;
        if *byte != u8::MAX {
            return *byte as usize;
        }
        let number = u32::from_le_bytes(self.bytes());
        if number >= usize::MAX as u32 { usize::MAX } else { number as usize }
    }

    const fn bytes<const N: usize>(&mut self) -> [u8; N] {
        let Some((bytes, rest)) = self.header.split_first_chunk() else {
            panic!("the plan's header ends early")
        };
        self.header = rest;
        *bytes
    }

    const fn table(&mut self) -> Bytes {
        match self.number() {
            0 => &[],
            number => self.tables[number - 1],
        }
    }
}
