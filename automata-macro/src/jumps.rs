//! Jumps between the top-level parts of generated code.
//!
//! Rust has no `goto`. Each part follows a labelled block that holds all earlier ones, so a jump forwards is a
//! `break`. The parts of a cycle share a loop, and a jump back goes round it. One loop around everything would
//! make every run pay for setting up the rare ones.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use automata_compiler::plan::Label;
use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// The lowest jump of a part that has none.
pub(crate) const NO_JUMP: Label = Label(usize::MAX);

/// Collects the parts in the order of their labels. The code needs a `usize` in `__resume`, which begins as 0.
pub(crate) struct Jumps {
    /// The first label of each part's group. A jump back never leaves its group.
    group_of: BTreeMap<Label, Label>,
    current: Label,
    /// The parts that are entered from the top of their group's loop.
    resumed: BTreeSet<Label>,
    groups: BTreeMap<Label, Vec<(Label, TokenStream)>>,
}

impl Jumps {
    /// Takes the label of each part, and the lowest that it jumps to.
    pub(crate) fn new(parts: impl DoubleEndedIterator<Item = (Label, Label)>) -> Self {
        let (mut reach, mut group_of, mut members) = (NO_JUMP, BTreeMap::new(), Vec::new());
        for (label, lowest_jump) in parts.rev() {
            reach = reach.min(lowest_jump);
            members.push(label);
            if reach >= label {
                group_of.extend(members.drain(..).map(|member| (member, label)));
            }
        }
        Self { group_of, current: Label::START, resumed: BTreeSet::new(), groups: BTreeMap::new() }
    }

    pub(crate) fn add(&mut self, label: Label, write: impl FnOnce(&mut Self) -> TokenStream) {
        self.current = label;
        let code = write(self);
        self.groups.entry(self.group_of[&label]).or_default().push((label, code));
    }

    /// A statement that leaves the part which is being written.
    pub(crate) fn to(&mut self, label @ Label(number): Label) -> TokenStream {
        let group = self.group_of[&label];
        if label > self.current && group == self.group_of[&self.current] {
            let block = block(label);
            return quote!(break #block;);
        }
        self.resumed.insert(label);
        let block = block(group);
        let transfer =
            if label > self.current { quote!(break #block) } else { quote!(continue 'cycle) };
        quote!(__resume = #number; #transfer;)
    }

    pub(crate) fn finish(self) -> TokenStream {
        in_sequence(self.groups.into_iter().map(|(head, mut members)| {
            let resumed = members[1..].iter().filter(|member| self.resumed.contains(&member.0));
            let resumptions = resumed.map(|&(label, _)| {
                let (number, block) = (label.0, block(label));
                quote!(if __resume == #number { break #block; })
            });
            let body = &members[0].1;
            members[0].1 = quote!(#(#resumptions)* #body);
            let members = in_sequence(members);
            (head, quote!('cycle: loop { #members }))
        }))
    }
}

/// Puts each part but the first after a block that holds those before it.
fn in_sequence(parts: impl IntoIterator<Item = (Label, TokenStream)>) -> TokenStream {
    let sequence = parts.into_iter().reduce(|(_, earlier), (label, part)| {
        let block = block(label);
        (label, quote!(#block: { #earlier } #part))
    });
    sequence.map(|(_, code)| code).unwrap_or_default()
}

/// The name of the block that ends where a part begins.
fn block(label: Label) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("before_{}", label.0));
    quote!(#tick #name)
}

/// The pattern of a `match` on which a jump is taken.
pub(crate) fn byte_pattern<'a>(
    bytes: impl IntoIterator<Item = &'a RangeInclusive<u8>>,
) -> TokenStream {
    let ranges = bytes.into_iter().map(|range| {
        let (first, last) =
            (Literal::u8_unsuffixed(*range.start()), Literal::u8_unsuffixed(*range.end()));
        if range.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}
