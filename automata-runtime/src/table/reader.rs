//! Takes a plan apart, in the order in which the compiler wrote it.
//!
//! This runs during constant evaluation. A malformed plan fails the build or gives wrong answers;
//! no `unsafe` code relies on it.

use super::Cells;

pub(crate) struct Reader<'a> {
    header: &'a [u8],
    tables: &'a [&'static [u8]],
    table_bytes: usize,
}

impl<'a> Reader<'a> {
    pub(crate) const fn new(header: &'a [u8], tables: &'a [&'static [u8]]) -> Self {
        Self { header, tables, table_bytes: 0 }
    }

    /// The size of the tables read so far.
    pub(crate) const fn table_bytes(&self) -> usize {
        self.table_bytes
    }

    /// The largest numbers mean "no limit", whatever the width of `usize`.
    pub(crate) const fn number(&mut self) -> usize {
        let [a, b, c, d, rest @ ..] = self.header else { panic!("the plan's header ends early") };
        self.header = rest;
        let number = u32::from_le_bytes([*a, *b, *c, *d]);
        if number >= usize::MAX as u32 { usize::MAX } else { number as usize }
    }

    pub(crate) const fn flag(&mut self) -> bool {
        self.number() != 0
    }

    pub(crate) const fn bytes(&mut self) -> &'static [u8] {
        if !self.flag() {
            return &[];
        }
        let [table, rest @ ..] = self.tables else { panic!("the plan lacks a table") };
        self.tables = rest;
        self.table_bytes += table.len();
        table
    }

    pub(crate) const fn array<const N: usize>(&mut self) -> &'static [u8; N] {
        self.bytes().first_chunk().expect("a table of the plan is too short")
    }

    pub(crate) const fn cells(&mut self) -> Cells {
        Cells::new(self.number(), self.bytes())
    }
}
