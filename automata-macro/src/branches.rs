//! Writes the branches of a lexer out as code. The names that it uses come from `emit`.

use std::collections::BTreeMap;

use automata_compiler::plan::{Branch, Label, Loop, Next};
use automata_syntax::RuleValue;
use proc_macro2::TokenStream;
use quote::quote;

use crate::jumps::{Jumps, NO_JUMP, byte_pattern};

/// Statements that return the lexeme at `*__start`, or fall through if that takes the table. They
/// may first move `*__start` past lexemes that are skipped.
pub(crate) fn statements(branches: &BTreeMap<Label, Branch>, values: &[RuleValue]) -> TokenStream {
    let mut jumps =
        Jumps::new(branches.iter().map(|(&label, branch)| (label, lowest_jump(branch))));
    let mut coder = Coder(&mut jumps);
    let line_ends = coder.blanks(branches, values, |has| has(b'\n') && !has(b' '));
    let spaces = coder.blanks(branches, values, |has| has(b' '));
    let mut blanks = Some(quote!(#line_ends #spaces));
    for (&label, branch) in branches {
        jumps.add(label, |jumps| {
            let (prelude, code) = (blanks.take(), Coder(jumps).branch(branch, None));
            quote!(#prelude #code)
        });
    }
    let all = jumps.finish();
    quote! {
        let (mut __at, mut __resume) = (*__start, 0_usize);
        'table: { #all }
    }
}

fn lowest_jump(branch: &Branch) -> Label {
    let nexts = branch.arms.iter().map(|(_, next)| next).chain([&branch.otherwise]);
    nexts.fold(NO_JUMP, |lowest, next| match next {
        Next::Nested(branch) => lowest.min(lowest_jump(branch)),
        Next::Jump(label) => lowest.min(*label),
        Next::Token { .. } | Next::Table => lowest,
    })
}

struct Coder<'a>(&'a mut Jumps);

impl Coder<'_> {
    /// Code that passes one kind of blank before a token, which saves it a call and a jump of its own.
    /// `is_wanted` picks the kind by the bytes that begin it.
    fn blanks(
        &mut self,
        branches: &BTreeMap<Label, Branch>,
        values: &[RuleValue],
        is_wanted: fn(&dyn Fn(u8) -> bool) -> bool,
    ) -> Option<TokenStream> {
        if branches.values().any(|branch| lowest_jump(branch) == Label::START) {
            return None;
        }
        let (bytes, next) = branches[&Label::START].arms.iter().find(|(bytes, _)| {
            is_wanted(&|byte| bytes.iter().any(|range| range.contains(&byte)))
        })?;
        let blank = match next {
            Next::Nested(branch) => branch,
            Next::Jump(label) => &branches[label],
            Next::Token { .. } | Next::Table => return None,
        };
        if !matches!(blank.otherwise, Next::Token { rule, back: 0 } if matches!(values[rule], RuleValue::Skip))
        {
            return None;
        }
        let start_anew = quote!(if __at < __input.len() {
            *__start = __at;
            break 'blanks;
        });
        let (bytes, code) = (byte_pattern(bytes), self.branch(blank, Some(start_anew)));
        Some(
            quote!('blanks: { if let #bytes = LexerPlan::peek(__input, __at) { __at += 1; #code } }),
        )
    }

    fn branch(
        &mut self,
        Branch { looping, arms, otherwise }: &Branch,
        before_otherwise: Option<TokenStream>,
    ) -> TokenStream {
        let looping = looping.as_ref().map(|Loop { bit, ranges }| {
            let (firsts, lasts) =
                (ranges.iter().map(|range| range.start()), ranges.iter().map(|range| range.end()));
            quote!(__at = lexing::end_of_loop::<Policy>(PLAN, #bit, &[#((#firsts, #lasts)),*], __input, __at);)
        });
        let otherwise = self.next(otherwise);
        let otherwise = quote!(#before_otherwise #otherwise);
        if arms.is_empty() {
            return quote!(#looping #otherwise);
        }
        let patterns = arms.iter().map(|(bytes, _)| byte_pattern(bytes));
        let bodies = arms.iter().map(|(_, next)| {
            let step = (!matches!(next, Next::Table)).then(|| quote!(__at += 1;));
            let next = self.next(next);
            quote!(#step #next)
        });
        quote!(#looping match LexerPlan::peek(__input, __at) { #(#patterns => { #bodies })* _ => { #otherwise } })
    }

    fn next(&mut self, next: &Next) -> TokenStream {
        match *next {
            Next::Nested(ref branch) => self.branch(branch, None),
            Next::Jump(label) => self.0.to(label),
            Next::Token { rule, back: 0 } => quote!(return Lexeme { rule: #rule, end: __at };),
            Next::Token { rule, back } => quote!(return Lexeme { rule: #rule, end: __at - #back };),
            Next::Table => quote!(break 'table;),
        }
    }
}
