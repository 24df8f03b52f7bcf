//! Writes the branches of a lexer out as code. The names that it uses come from `emit`.
//!
//! Rust has no `goto`. Each top-level branch follows a labelled block that holds all earlier ones,
//! so a jump forwards is a `break`. The branches of a cycle share a loop, and a jump back goes round
//! it. One loop around everything would make every token pay for setting up the rare ones.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use automata_compiler::plan::{Branch, Label, Loop, Next};
use automata_syntax::RuleValue;
use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// Statements that return the lexeme at `*__start`, or fall through if that takes the table. They
/// may first move `*__start` past lexemes that are skipped.
pub(crate) fn statements(branches: &BTreeMap<Label, Branch>, values: &[RuleValue]) -> TokenStream {
    let mut coder =
        Coder { group_of: groups(branches), current: Label::START, resumed: BTreeSet::new() };
    let line_ends = coder.blanks(branches, values, |has| has(b'\n') && !has(b' '));
    let spaces = coder.blanks(branches, values, |has| has(b' '));
    let mut blanks = Some(quote!(#line_ends #spaces));
    let mut groups = BTreeMap::<Label, Vec<(Label, TokenStream)>>::new();
    for (&label, branch) in branches {
        coder.current = label;
        let (prelude, code) = (blanks.take(), coder.branch(branch, None));
        groups.entry(coder.group_of[&label]).or_default().push((label, quote!(#prelude #code)));
    }

    let loops = groups.into_iter().map(|(head, mut members)| {
        let resumptions = members[1..]
            .iter()
            .filter(|member| coder.resumed.contains(&member.0))
            .map(|&(label, _)| {
                let (number, block) = (label.0, block(label));
                quote!(if __resume == #number { break #block; })
            });
        let body = &members[0].1;
        members[0].1 = quote!(#(#resumptions)* #body);
        let members = in_sequence(members);
        (head, quote!('cycle: loop { #members }))
    });
    let all = in_sequence(loops);
    quote! {
        let (mut __at, mut __resume) = (*__start, 0_usize);
        'table: { #all }
    }
}

/// The first label of each branch's group. A jump back never leaves its group.
fn groups(branches: &BTreeMap<Label, Branch>) -> BTreeMap<Label, Label> {
    let mut reach = Label(usize::MAX);
    let mut group_of = BTreeMap::new();
    let mut members = Vec::new();
    for (&label, branch) in branches.iter().rev() {
        reach = reach.min(lowest_jump(branch));
        members.push(label);
        if reach >= label {
            group_of.extend(members.drain(..).map(|member| (member, label)));
        }
    }
    group_of
}

fn lowest_jump(branch: &Branch) -> Label {
    let nexts = branch.arms.iter().map(|(_, next)| next).chain([&branch.otherwise]);
    nexts.fold(Label(usize::MAX), |lowest, next| match next {
        Next::Nested(branch) => lowest.min(lowest_jump(branch)),
        Next::Jump(label) => lowest.min(*label),
        Next::Token { .. } | Next::Table => lowest,
    })
}

/// Puts each part but the first after a block that holds those before it.
fn in_sequence(parts: impl IntoIterator<Item = (Label, TokenStream)>) -> TokenStream {
    let sequence = parts.into_iter().reduce(|(_, earlier), (label, part)| {
        let block = block(label);
        (label, quote!(#block: { #earlier } #part))
    });
    sequence.map(|(_, code)| code).unwrap_or_default()
}

fn byte_pattern(bytes: &[RangeInclusive<u8>]) -> TokenStream {
    let ranges = bytes.iter().map(|range| {
        let (first, last) =
            (Literal::u8_unsuffixed(*range.start()), Literal::u8_unsuffixed(*range.end()));
        if range.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// The name of the block that ends where a branch begins.
fn block(label: Label) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("before_{}", label.0));
    quote!(#tick #name)
}

struct Coder {
    group_of: BTreeMap<Label, Label>,
    current: Label,
    /// The branches that are entered from the top of their group's loop.
    resumed: BTreeSet<Label>,
}

impl Coder {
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
            Next::Jump(label) => self.jump(label),
            Next::Token { rule, back: 0 } => quote!(return Lexeme { rule: #rule, end: __at };),
            Next::Token { rule, back } => quote!(return Lexeme { rule: #rule, end: __at - #back };),
            Next::Table => quote!(break 'table;),
        }
    }

    fn jump(&mut self, label @ Label(number): Label) -> TokenStream {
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
}
