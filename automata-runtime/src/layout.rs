//! The layouts of `automata-layout`, as the runtime reads them.
//!
//! Reading is done by constant evaluation. A malformed plan fails the build or gives wrong answers;
//! no `unsafe` code relies on it.

pub(crate) use automata_layout::table::{Class, State};

type Bytes = &'static [u8];
type Array<const N: usize> = &'static [u8; N];
type SizeSoFar = usize;

automata_layout::all!(reader);

/// The numbers and the tables of a plan that are not yet read.
pub struct Reader<'a> {
    /// Little-endian `u32`s.
    pub header: &'a [u8],
    /// Those that are not empty.
    pub tables: &'a [Bytes],
}

impl Reader<'_> {
    /// The largest numbers mean "no limit", whatever the width of `usize`.
    const fn number(&mut self) -> usize {
        let [a, b, c, d, rest @ ..] = self.header else { panic!("the plan's header ends early") };
        self.header = rest;
        let number = u32::from_le_bytes([*a, *b, *c, *d]);
        if number >= usize::MAX as u32 { usize::MAX } else { number as usize }
    }

    const fn numbers<const N: usize>(&mut self) -> [usize; N] {
        let (mut numbers, mut index) = ([0; N], 0);
        while index < N {
            numbers[index] = self.number();
            index += 1;
        }
        numbers
    }

    const fn table(&mut self) -> Bytes {
        match self.number() {
            0 => &[],
            number => self.tables[number - 1],
        }
    }
}
