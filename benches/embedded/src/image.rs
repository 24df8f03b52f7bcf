//! What a linked program consists of.

use anyhow::Result;
use object::{Object, ObjectSection, ObjectSymbol};

pub struct Image {
    pub flash: u64,
    pub ram: u64,
    /// Mangled names, and sizes.
    symbols: Vec<(String, u64)>,
}

impl Image {
    pub fn parse(elf: &[u8]) -> Result<Self> {
        let file = object::File::parse(elf)?;
        let size_of = |sections: &[&str]| {
            sections.iter().filter_map(|name| Some(file.section_by_name(name)?.size())).sum()
        };
        let symbols = file.symbols().filter(|symbol| symbol.size() > 0);
        Ok(Self {
            flash: size_of(&[".vector_table", ".text", ".rodata", ".data"]),
            ram: size_of(&[".data", ".bss", ".uninit"]),
            symbols: symbols
                .map(|symbol| Ok((symbol.name()?.into(), symbol.size())))
                .collect::<Result<_>>()?,
        })
    }

    /// What this program has beyond `other`.
    pub fn beyond(mut self, other: &Self) -> Self {
        self.symbols.retain(|symbol| !other.symbols.contains(symbol));
        Self { flash: self.flash - other.flash, ram: self.ram - other.ram, ..self }
    }

    /// The size of the symbols that have `part` in their names.
    pub fn bytes_named(&self, part: &str) -> u64 {
        self.symbols.iter().filter(|(name, _)| name.contains(part)).map(|(_, size)| size).sum()
    }

    pub fn panics_or_formats(&self) -> bool {
        ["panic", "unwind", "fmt"].iter().any(|part| self.bytes_named(part) > 0)
    }
}
