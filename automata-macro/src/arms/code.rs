//! Writes the blocks of a round out as code. The names that it uses come from the round's function.

use std::collections::BTreeMap;

use automata_compiler::plan::{Block, Exit, Label, LetterRanges, Statement};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::jumps::{Jumps, NO_JUMP, byte_pattern};

/// Statements that set `__ends`, and return the number of an arm.
pub(super) fn statements(blocks: &BTreeMap<Label, Block>) -> TokenStream {
    let mut jumps = Jumps::new(blocks.iter().map(|(&label, block)| (label, lowest_jump(block))));
    for (&label, own) in blocks {
        jumps.add(label, |jumps| block(own, jumps));
    }
    let all = jumps.finish();
    quote! {
        let (mut __at, mut __last, mut __resume) = (0_usize, 0_usize, 0_usize);
        #all
    }
}

fn lowest_jump(block: &Block) -> Label {
    match &block.exit {
        Exit::Branch(ways) => ways.iter().map(|(_, way)| lowest_jump(way)).fold(NO_JUMP, Label::min),
        Exit::Jump(label) => *label,
        Exit::Accept(_) => NO_JUMP,
    }
}

fn block(Block { statements, exit }: &Block, jumps: &mut Jumps) -> TokenStream {
    let exit = match exit {
        Exit::Branch(ways) => {
            branch(&Vec::from_iter(ways.iter().map(|(letters, way)| (letters, block(way, jumps)))))
        }
        Exit::Jump(label) => jumps.to(*label),
        Exit::Accept(arm) => quote!(return #arm;),
    };
    statements.iter().map(statement).chain([exit]).collect()
}

fn statement(statement: &Statement) -> TokenStream {
    match statement {
        Statement::Loop { letters, scans } => pass(letters, *scans),
        Statement::Bytes(sets) => {
            let (patterns, len) = (sets.iter().map(byte_pattern), sets.len());
            quote! {
                let [#(#patterns,)* ..] = rest(__input, __at) else { return NO_ARM };
                __at += #len;
                __last = __at - 1;
            }
        }
        Statement::Letter(letters) => branch(&[(letters, TokenStream::new())]),
        Statement::Update(updates) => {
            let register = |number: u8| {
                let [span, end] = [number / 2, number % 2].map(Literal::u8_unsuffixed);
                quote!(__ends[#span][#end])
            };
            let update = |&[target, source]: &[u8; 2]| {
                let value = if source == target { quote!(__last) } else { register(source) };
                let target = register(target);
                quote!(#target = #value;)
            };
            updates.iter().map(update).collect()
        }
    }
}

/// Takes a letter or the end of the input, and goes on with the code for that.
fn branch(ways: &[(&Option<LetterRanges>, TokenStream)]) -> TokenStream {
    let decodes = ways.iter().flat_map(|way| way.0).any(|letters| !letters.wide.is_empty());
    let (read, len) = match decodes {
        true => (quote!(letter::<Policy>(PLAN, __input, __at)), quote!(__len)),
        false => (quote!(peek(__input, __at)), quote!(1)),
    };
    let arms = ways.iter().map(|(letters, code)| {
        let pattern = letters.as_ref().map(|some| byte_pattern(some.bytes.iter().chain(&some.wide)));
        let step = pattern.is_some().then(|| quote!(__at += #len;));
        let pattern = pattern.unwrap_or_else(|| quote!(END));
        let pattern = if decodes { quote!((#pattern, __len)) } else { pattern };
        quote!(#pattern => { __last = __at; #step #code })
    });
    quote!(match #read { #(#arms)* _ => return NO_ARM })
}

fn pass(LetterRanges { bytes, wide }: &LetterRanges, scans: bool) -> TokenStream {
    let pass_bytes = if scans {
        let (firsts, lasts) = (bytes.iter().map(|range| range.start()), bytes.iter().map(|range| range.end()));
        quote!(__at = scan(&[#((#firsts, #lasts)),*], __input, __at);)
    } else if bytes.is_empty() {
        TokenStream::new()
    } else {
        let bytes = byte_pattern(bytes);
        quote!(while let #bytes = peek(__input, __at) { __at += 1; })
    };
    if wide.is_empty() {
        return pass_bytes;
    }
    let wide = byte_pattern(wide);
    quote!(loop {
        #pass_bytes
        let (#wide, __len) = letter::<Policy>(PLAN, __input, __at) else { break };
        __at += __len;
    })
}
