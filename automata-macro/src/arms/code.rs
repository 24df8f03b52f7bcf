//! Writes the blocks of a round out as code. The names that it uses come from the round's function.

use std::collections::BTreeMap;

use automata_compiler::plan::{Block, Label, LetterRanges, Statement, Update};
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
        let (mut __at, mut __resume) = (0_usize, 0_usize);
        #all
    }
}

fn lowest_jump(Block { statements, jump }: &Block) -> Label {
    let ways = statements.iter().flat_map(|statement| match statement {
        Statement::Branch(ways) => &ways[..],
        _ => &[],
    });
    ways.map(|(_, way)| lowest_jump(way)).chain(*jump).fold(NO_JUMP, Label::min)
}

fn block(Block { statements, jump }: &Block, jumps: &mut Jumps) -> TokenStream {
    let statements = TokenStream::from_iter(statements.iter().map(|own| statement(own, jumps)));
    let exit = jump.map_or(quote!(return NO_ARM;), |label| jumps.to(label));
    quote!(#statements #exit)
}

fn statement(statement: &Statement, jumps: &mut Jumps) -> TokenStream {
    let pattern =
        |LetterRanges { bytes, wide }: &LetterRanges| byte_pattern(bytes.iter().chain(wide));
    match statement {
        Statement::Bytes(sets) => {
            let (patterns, len) = (sets.iter().map(byte_pattern), sets.len());
            quote! {
                let [#(#patterns,)* ..] = rest(__input, __at) else { return NO_ARM };
                __at += #len;
            }
        }
        Statement::Letter(letters) => {
            let pattern = pattern(letters);
            quote! {
                let (#pattern, __len) = letter(PLAN, __input, __at) else { return NO_ARM };
                __at += __len;
            }
        }
        Statement::Maybe(letters) => {
            let (pattern, next) = (pattern(letters), next([letters]));
            quote!(if let (#pattern, __len) = #next { __at += __len; })
        }
        Statement::Accept(arm) => quote!(if __at == __input.len() { return #arm; }),
        Statement::Loop { letters, scans } => pass(letters, *scans),
        Statement::Branch(ways) => {
            let next = next(ways.iter().map(|(letters, _)| letters));
            let patterns = ways.iter().map(|(letters, _)| pattern(letters));
            let blocks = ways.iter().map(|(_, way)| block(way, jumps));
            quote!(match #next.0 { #(#patterns => { #blocks })* _ => {} })
        }
        &Statement::Update(Update { target, source }) => {
            let register = |number: u8| {
                let [span, end] = [number / 2, number % 2].map(Literal::u8_unsuffixed);
                quote!(__ends[#span][#end])
            };
            let (target, value) = (register(target), source.map_or(quote!(__at), register));
            quote!(#target = #value;)
        }
    }
}

/// The next letter and its length. It is decoded only if one of these sets needs that.
fn next<'a>(sets: impl IntoIterator<Item = &'a LetterRanges>) -> TokenStream {
    match sets.into_iter().all(|letters| letters.wide.is_empty()) {
        true => quote!((peek(__input, __at), 1)),
        false => quote!(letter(PLAN, __input, __at)),
    }
}

fn pass(LetterRanges { bytes, wide }: &LetterRanges, scans: bool) -> TokenStream {
    let pass_bytes = if scans {
        let (firsts, lasts) =
            (bytes.iter().map(|range| range.start()), bytes.iter().map(|range| range.end()));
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
        let (#wide, __len) = letter(PLAN, __input, __at) else { break };
        __at += __len;
    })
}
