//! Turns the rounds of a `regex_match!` into an expression.
//!
//! Each arm is a `match` on its values, whose other branch holds the later arms. No closure, loop or item is
//! around a guard or a body, so those mean what they would in the caller's own `match`.

mod code;
mod fields;

use automata_compiler::plan::{CompiledArms, Matcher, Policy, Round};
use automata_syntax::{Arm, Call};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::quote;

use self::fields::Converter;
use crate::emit::{Api, Emitter};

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
            let Some(run) = self.run(round, call, bytes, names) else {
                later = match &call.arms[round.arms[0]] {
                    Arm { guard: None, body, .. } => body.clone(),
                    Arm { guard, body, .. } => {
                        quote!(match () { () if #guard => #body, () => #later })
                    }
                };
                continue;
            };
            for (number, &index) in round.arms.iter().enumerate().rev() {
                let arm @ Arm { guard, body, .. } = &call.arms[index];
                let (values, pattern) =
                    (converter.values(arm, &compiled.fields[index]), fields::pattern(arm));
                let guard = guard.as_ref().map(|guard| quote!(if #guard));
                later = quote!(match if #winner == #number { #values } else { #private::None } {
                    #private::Some(#pattern) #guard => #body,
                    _ => #later,
                });
            }
            let arms =
                round.arms.iter().map(|&index| (&call.arms[index], &compiled.fields[index][..]));
            let (run, spans) = (converter.with_words(run, bytes, arms), round.spans);
            let unset = std::iter::repeat_n(quote!(#private::arms::unset()), spans);
            let unset = if (1..=8).contains(&spans) {
                quote!([#(#unset),*])
            } else {
                quote!([#private::arms::UNSET; #spans])
            };
            later = quote!(match &mut #unset {
                #ends => match #run { #winner => #later }
            });
        }

        // Without a pattern, nothing tells whether the input is text.
        let given = &call.input;
        let typed = match call.roots[..] {
            [] => quote!(#private::identity(#given)),
            _ => quote!(#private::arms::input::<#haystack>(#given)),
        };
        quote!(match (#typed, { #warnings }) { (#input, ()) => #later })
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
