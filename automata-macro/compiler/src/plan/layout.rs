//! The layouts of `automata-layout`, and the step that writes one out.

use std::collections::BTreeMap;

use automata_layout::search::Engine;
use automata_layout::set::{MAX_WORDS_PER_RULE, WORDS_PER_NFA, WORDS_PER_RULE, WORDS_PER_TRIED};
pub(super) use automata_layout::table::{Class, State};

use super::tuning::{Goal, Policy, Target};
use crate::{Error, Options, Place};

type Bytes = Vec<u8>;
type Array<const N: usize> = Box<[u8; N]>;
#[derive(Clone)]
pub(crate) struct SizeSoFar;
#[derive(Clone)]
pub(crate) struct Apart<T>(pub(crate) T);

automata_layout::all!(writer);

/// What the runtime needs to answer for one macro call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The fields of the layout, in order.
    pub header: Vec<u8>,
    /// The header of each rule of a filtered set.
    pub rules: Vec<Vec<u8>>,
    /// The header of each NFA that those name.
    pub nfas: Vec<Vec<u8>>,
    /// The header of the DFA for a whole match, if the search has one.
    pub dfas: Vec<Vec<u8>>,
    /// The header of each search by tries.
    pub tried: Vec<Vec<u8>>,
    /// Kept apart, so that the linker can drop those that a program never reads.
    pub tables: Vec<Vec<u8>>,
    /// The names of the techniques chosen.
    pub techniques: Vec<&'static str>,
    /// How its code is to be generated.
    pub policy: Policy,
    /// The set of engines that a search needs.
    pub linked: u32,
    /// Whether any of its DFAs has the compact form.
    pub is_compact: bool,
    rule_bytes: usize,
}

impl Plan {
    /// Writes a layout out, unless its tables pass a limit.
    pub(super) fn new(layout: &impl Write, options: &Options, goal: Goal) -> Result<Self, Error> {
        Self::with_rules(layout, &[], options, goal)
    }

    pub(super) fn with_rules(
        layout: &impl Write,
        rules: &[SearchPlan],
        options: &Options,
        goal: Goal,
    ) -> Result<Self, Error> {
        let mut out = Writer::default();
        let rules = Vec::from_iter(rules.iter().map(|rule| out.header_of(rule)));
        let rule_words = rules.len() * WORDS_PER_RULE + out.nfas.len() * WORDS_PER_NFA;
        let rule_words =
            rule_words.min(rules.len() * MAX_WORDS_PER_RULE) + out.tried.len() * WORDS_PER_TRIED;
        let rule_bytes = rule_words * goal.word_bytes();
        out.size += rule_bytes;
        out.techniques.clear();
        let header = out.header_of(layout);
        check_size(out.size, options, goal)?;
        let Writer { nfas, dfas, tried, tables, techniques, linked, code_bytes, .. } = out;
        let tables = tables.into_iter().map(Vec::from).collect();
        Ok(Self {
            header,
            rules,
            nfas,
            dfas,
            tried,
            tables,
            techniques,
            policy: goal.policy(),
            linked,
            is_compact: code_bytes > 0,
            rule_bytes,
        })
    }

    /// The size of all tables.
    pub fn table_bytes(&self) -> usize {
        self.tables.iter().map(Vec::len).sum::<usize>() + self.rule_bytes
    }
}

pub(super) fn check_size(size: usize, options: &Options, goal: Goal) -> Result<(), Error> {
    let shrink = if goal.for_speed {
        "set `optimize = size`"
    } else {
        "match less, with ASCII classes or shorter repeats"
    };
    if let Some(limit) = options.max_bytes.filter(|&limit| size > limit) {
        let cause = format!("the tables take {size} bytes, over the limit `max_bytes = {limit}`");
        let remedy = format!("{shrink}, or allow them with `max_bytes = {size}`");
        return Err(Error::limit(limit, cause, remedy).at(Place::Option("max_bytes")));
    }
    let limit = i16::MAX as usize;
    if goal.tuning.target == Target::SixteenBit && size > limit {
        let cause =
            format!("the tables take {size} bytes, and the limit on a 16-bit target is {limit}");
        return Err(Error::limit(limit, cause, shrink));
    }
    Ok(())
}

/// A table whose length the layout fixes.
pub(super) fn array<const N: usize>(table: Vec<u8>) -> Array<N> {
    table.try_into().expect("the table has the length that its layout declares")
}

#[derive(Default)]
pub(crate) struct Writer<'a> {
    header: Vec<u8>,
    nfas: Vec<Vec<u8>>,
    dfas: Vec<Vec<u8>>,
    tried: Vec<Vec<u8>>,
    tables: Vec<&'a [u8]>,
    numbers: BTreeMap<&'a [u8], usize>,
    size: usize,
    techniques: Vec<&'static str>,
    linked: u32,
    /// An estimate of the code that its forms take.
    code_bytes: usize,
}

impl<'a> Writer<'a> {
    /// Numbers past `u32::MAX` only ever mean "no limit".
    fn number(&mut self, number: usize) {
        self.header.push(number.min(u8::MAX as usize) as u8);
        if number >= u8::MAX as usize {
            self.header.extend(u32::try_from(number).unwrap_or(u32::MAX).to_le_bytes());
        }
    }

    /// Tables are numbered from 1, and 0 is the empty one. Equal ones are stored once.
    fn table(&mut self, table: &'a [u8]) {
        if table.is_empty() {
            return self.number(0);
        }
        let number = *self.numbers.entry(table).or_insert_with(|| {
            self.tables.push(table);
            self.size += table.len();
            self.tables.len()
        });
        self.number(number);
    }

    fn header_of(&mut self, layout: &'a impl Write) -> Vec<u8> {
        let outer = std::mem::take(&mut self.header);
        layout.write(self);
        std::mem::replace(&mut self.header, outer)
    }

    /// A search and its groups may name one NFA, which is stored once.
    fn nfa(&mut self, nfa: &'a NfaPlan) {
        self.link(Engine::Nfa);
        if nfa.has_probes {
            self.link(Engine::Probes);
        }
        if nfa.has_far_probes {
            self.link(Engine::FarProbes);
        }
        let header = self.header_of(nfa);
        if self.nfas.last() != Some(&header) {
            self.nfas.push(header);
        }
        self.number(self.nfas.len() - 1);
    }

    /// Several compact tables share their code.
    fn book(&mut self, code_bytes: usize) {
        self.code_bytes = self.code_bytes.max(code_bytes);
    }

    fn link(&mut self, engine: Engine) {
        self.linked |= engine.bit();
    }

    fn mention(&mut self, technique: &'static str) {
        if !self.techniques.contains(&technique) {
            self.techniques.push(technique);
        }
    }
}

pub(crate) trait Write {
    fn write<'a>(&'a self, out: &mut Writer<'a>);

    /// The bytes that the tables take.
    fn size(&self) -> usize {
        let mut out = Writer::default();
        self.write(&mut out);
        out.size
    }

    /// About the bytes of the tables, and of the code that dense ones would not need.
    fn flash(&self) -> usize {
        let mut out = Writer::default();
        self.write(&mut out);
        out.size + out.code_bytes
    }
}

macro_rules! fields {
    ($([$($generics:tt)*] $type:ty => |$value:pat_param, $out:ident| $write:expr;)*) => {$(
        impl<$($generics)*> Write for $type {
            fn write<'a>(&'a self, $out: &mut Writer<'a>) {
                let $value = self;
                $write
            }
        }
    )*};
}

fields! {
    [] usize => |&number, out| out.number(number);
    [] SizeSoFar => |_, out| out.number(out.size);
    [] u8 => |&byte, out| out.number(byte.into());
    [] bool => |&flag, out| out.number(flag.into());
    [] State => |state, out| out.number(state.0);
    [] Class => |class, out| out.number(class.0);
    [] Bytes => |table, out| out.table(table);
    [] Apart<DfaPlan> => |Apart(dfa), out| {
        let header = out.header_of(dfa);
        out.number(out.dfas.len());
        out.dfas.push(header);
    };
    [] Apart<Tried> => |Apart(tried), out| {
        let header = out.header_of(tried);
        out.number(out.tried.len());
        out.tried.push(header);
    };
    [] Apart<NfaPlan> => |Apart(nfa), out| out.nfa(nfa);
    [const N: usize] Array<N> => |table, out| out.table(&**table);
    [const N: usize] [u8; N] => |bytes, out| out.header.extend(bytes);
    [A: Write, B: Write] (A, B) => |(first, second), out| {
        first.write(out);
        second.write(out);
    };
    [T: Write] Option<T> => |option, out| {
        out.number(option.is_some().into());
        option.iter().for_each(|value| value.write(out));
    };
}
