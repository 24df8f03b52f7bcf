//! What a linked program consists of.

use std::collections::BTreeSet;

use anyhow::Result;
use object::{Object, ObjectSection, ObjectSymbol};

pub struct Image {
    pub flash: u64,
    pub ram: u64,
    symbols: Vec<Symbol>,
}

#[derive(PartialEq)]
struct Symbol {
    mangled_name: String,
    size: u64,
    section: String,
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
                .map(|symbol| {
                    let section = match symbol.section_index() {
                        Some(index) => file.section_by_index(index)?.name()?.into(),
                        None => String::new(),
                    };
                    Ok(Symbol { mangled_name: symbol.name()?.into(), size: symbol.size(), section })
                })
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
        self.named(part).map(|symbol| symbol.size).sum()
    }

    /// The sections of the symbols that have `part` in their names.
    pub fn sections_of(&self, part: &str) -> Vec<&str> {
        BTreeSet::from_iter(self.named(part).map(|symbol| symbol.section.as_str()))
            .into_iter()
            .collect()
    }

    fn named(&self, part: &str) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter().filter(move |symbol| symbol.mangled_name.contains(part))
    }

    /// What it has that no matcher should bring in.
    pub fn faults(&self) -> impl Iterator<Item = &'static str> + use<> {
        let ram = (self.ram > 0).then_some("static RAM");
        ram.into_iter().chain(self.panics_or_formats().then_some("panic or formatting code"))
    }

    pub fn panics_or_formats(&self) -> bool {
        ["panic", "unwind", "fmt"].iter().any(|part| self.bytes_named(part) > 0)
    }
}
