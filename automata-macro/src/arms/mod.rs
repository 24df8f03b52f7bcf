//! Turns the rounds of a `regex_match!` into an expression.
//!
//! Each arm is a `match` on its values, whose other branch holds the later arms. No closure, loop or item is
//! around a guard or a body, so those mean what they would in the caller's own `match`.

mod code;
mod fields;

use std::iter::repeat_n;

use automata_compiler::plan::{CompiledArms, Matcher, Policy, Round};
use automata_syntax::{Arm, Call};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::quote;

use self::fields::Converter;
use crate::emit::{Api, Emitter};

/// rustc overflows its stack on deep nesting. So where there are more arms, several share a `match`.
const MAX_DEPTH: usize = 64;

/// The locals of the expansion.
struct Names {
    input: Ident,
    /// The registers of the round.
    ends: Ident,
    /// The number that the round gave.
    winner: Ident,
    value: Ident,
    /// The label of the block that converts an arm's fields.
    fields: TokenStream,
}

impl Emitter {
    pub(crate) fn arms(
        &self,
        compiled: &CompiledArms,
        call: &Call,
        warnings: TokenStream,
    ) -> TokenStream {
        let private = self.private();
        let (tick, label) = (Punct::new('\'', Spacing::Joint), hidden("fields"));
        let names = &Names {
            input: hidden("__input"),
            ends: hidden("__ends"),
            winner: hidden("__winner"),
            value: hidden("__value"),
            fields: quote!(#tick #label),
        };
        let Names { input, ends, winner, .. } = names;
        let (haystack, for_size) = (self.haystack(call), compiled.policy == Policy::Small);
        let converter = Converter { private: &private, names, for_size };
        let bytes = &if call.options.bytes { quote!(#input) } else { quote!(#input.as_bytes()) };

        let mut later = quote!(#private::arms::covered());
        for round in compiled.rounds.iter().rev() {
            let arms = round.arms.iter().map(|&arm| (&call.arms[arm], &compiled.fields[arm][..]));
            let Some(run) = self.run(round, call, bytes, names) else {
                later = match &call.arms[round.arms[0]] {
                    Arm { guard: None, body, .. } => body.clone(),
                    Arm { guard, body, .. } => {
                        quote!(match () { () if #guard => #body, () => #later })
                    }
                };
                continue;
            };
            let numbered = Vec::from_iter(arms.clone().enumerate());
            for together in numbered.chunks(call.arms.len().div_ceil(MAX_DEPTH)).rev() {
                let options = together.iter().map(|&(number, (arm, fields))| {
                    let values = converter.values(arm, fields);
                    quote!(if #winner == #number { #values } else { #private::None })
                });
                let branches = together.iter().enumerate().map(|(place, (_, (arm, _)))| {
                    let (others, pattern) = (repeat_n(quote!(_), place), fields::pattern(arm));
                    let (guard, body) = (arm.guard.iter(), &arm.body);
                    quote!((#(#others,)* #private::Some(#pattern), ..) #(if #guard)* => #body,)
                });
                later = quote!(match (#(#options,)*) { #(#branches)* _ => #later });
            }
            let (run, unset) = (converter.with_words(run, bytes, arms), self.unset(round.spans));
            later = quote!({
                let #ends = &mut #unset;
                let #winner = #run;
                #later
            });
        }

        // Without a pattern, nothing tells whether the input is text.
        let given = &call.input;
        let typed = match call.roots[..] {
            [] => quote!(&(#given)),
            _ => quote!(#private::arms::input::<#haystack>(#given)),
        };
        quote!(match (#typed, { #warnings }) { (#input, ()) => #later })
    }

    /// The registers of a round. A list of a few becomes as many stores, where a count would become a loop.
    fn unset(&self, spans: usize) -> TokenStream {
        let private = self.private();
        let each = repeat_n(quote!(#private::arms::unset()), spans);
        match spans {
            1..=8 => quote!([#(#each),*]),
            _ => quote!([#private::arms::unset(); #spans]),
        }
    }

    /// An expression that runs a round, if it has a pattern.
    fn run(
        &self,
        round: &Round,
        call: &Call,
        bytes: &TokenStream,
        Names { input, ends, .. }: &Names,
    ) -> Option<TokenStream> {
        let (private, spans) = (self.private(), round.spans);
        let (plan, code) = match &round.matcher {
            Matcher::None => return None,
            Matcher::Search(regex) => {
                let regex = self.regex(regex, Api::Counted, call, TokenStream::new());
                return Some(quote!(#private::arms::search(const { &#regex }, #input, #ends)));
            }
            Matcher::Automaton { plan, code } => (plan, code),
        };
        let items = self.plan_items(plan, quote!(ArmsPlan), call);
        let body = match code.as_ref().map(code::statements) {
            Some(statements) => quote! {
                use #private::arms::NO_ARM;
                use #private::arms::code::{letter, peek, rest, scan};
                #statements
            },
            None => quote!(#private::arms::run::<Policy>(PLAN, __input, __ends)),
        };
        Some(quote!({
            #items
            #[inline]
            fn round(__input: &#private::Bytes, __ends: &mut [#private::arms::Ends; #spans]) -> #private::Number {
                #body
            }
            round(#bytes, #ends)
        }))
    }
}

/// A local name that the user's code cannot see.
fn hidden(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
