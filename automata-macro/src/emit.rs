//! Turns a plan into an expression of the runtime's type.
//!
//! Every path starts at the runtime, so nothing that the user's crate defines can change a meaning.
//! Parameters begin with `__`, since no hygiene hides them from a constant of the same name.

use automata_compiler::plan::{CompiledLexer, CompiledRegex, CompiledSet, Plan};
use automata_syntax::RuleValue;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::branches;

pub(crate) struct Emitter {
    /// The path of `automata_runtime`.
    pub(crate) runtime: TokenStream,
}

impl Emitter {
    pub(crate) fn dfa(&self, plan: &Plan) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let items = self.plan_items(plan, quote!(DfaPlan));
        quote!(const {
            #items
            const STREAMER: &#private::Streamer = &#private::Streamer::new(PLAN, #[inline(never)] |__progress, __input| PLAN.feed(__progress, __input));
            #runtime::Dfa::__new(STREAMER, |__input| STREAMER.accepts(__input), |__input| PLAN.longest_prefix(__input))
        })
    }

    pub(crate) fn regex(&self, regex: &CompiledRegex, over_bytes: bool) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let CompiledRegex { plan, source, groups, registers, check_registers, .. } = regex;
        let items = self.plan_items(plan, quote!(RegexPlan));
        let module = if over_bytes { quote!(#runtime::bytes) } else { runtime.clone() };
        let group_count = groups.len();
        let named = groups.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let names = groups[..named].iter().map(|name| self.option(name.as_ref()));
        quote!(const {
            #items
            const FIND: #private::FindFn = |__haystack, __from| PLAN.find(__haystack, __from, &mut [0; #check_registers]);
            #module::Regex::<#group_count>::__new(
                PLAN,
                #source,
                &[#(#names),*],
                |__haystack, __from| PLAN.is_match(__haystack, __from, &mut [0; #check_registers]),
                FIND,
                |__haystack, __from, __groups| {
                    PLAN.captures(FIND, __haystack, __from, &mut #private::RegexPlan::registers::<#registers>(), __groups)
                },
            )
        })
    }

    /// The values stay outside the block of items, whose names would shadow the user's.
    pub(crate) fn lexer(&self, lexer: &CompiledLexer, values: &[RuleValue]) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let items = self.plan_items(&lexer.plan, quote!(LexerPlan));
        let branches = branches::statements(&lexer.branches, values);
        let kinds = values.iter().map(|value| match value {
            RuleValue::Skip => self.option(None::<TokenStream>),
            RuleValue::Kind(kind) => self.option(Some(kind)),
        });
        quote!(const {
            #runtime::Lexer::__new(
                {
                    #items
                    use #private::{Lexeme, LexerPlan};
                    const BY_TABLE: #private::NextFn = #private::identity::<#private::NextFn>(#[inline(never)] |__input, __start| PLAN.next(__input, *__start));
                    #private::LexerEngine::new(
                        PLAN,
                        |__input, __start| {
                            #branches
                            BY_TABLE(__input, __start)
                        },
                        |__attempt, __pending, __is_last| PLAN.resume(__attempt, __pending, __is_last),
                    )
                },
                const { &[#(#kinds),*] },
            )
        })
    }

    /// Each member is read in a constant of its own, since rustc limits the steps of one.
    pub(crate) fn regex_set(&self, set: &CompiledSet) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let CompiledSet { plan, sources, scratch_words, .. } = set;
        let items = self.plan_items(plan, quote!(SetPlan));
        let count = plan.members.len();
        let members = plan.members.iter().map(|header| self.read(quote!(RegexPlan), header));
        quote!(const {
            #items
            static MEMBERS: [#private::RegexPlan; #count] = [#(const { #members }),*];
            #runtime::RegexSet::__new(
                PLAN,
                &[#(#sources),*],
                |__haystack| PLAN.is_match(&MEMBERS, &mut [0; #scratch_words], __haystack),
                |__haystack, __wanted, __matched| PLAN.matches(&MEMBERS, &mut [0; #scratch_words], __haystack, __wanted, __matched),
            )
        })
    }

    /// Defines `PLAN`. The tables are statics, so a `const` matcher does not copy them at each use.
    fn plan_items(&self, plan: &Plan, plan_type: TokenStream) -> TokenStream {
        let private = self.private();
        let read = self.read(plan_type.clone(), &plan.header);
        let names: Vec<_> =
            (0..plan.tables.len()).map(|index| format_ident!("TABLE_{index}")).collect();
        let lengths = plan.tables.iter().map(Vec::len);
        let tables = plan.tables.iter().map(|table| Literal::byte_string(table));
        quote! {
            #(static #names: #private::Table<#lengths> = *#tables;)*
            const TABLES: #private::Tables = &[#(&#names),*];
            const PLAN: &#private::#plan_type = &#read;
        }
    }

    fn read(&self, layout: TokenStream, header: &[u8]) -> TokenStream {
        let (private, header) = (self.private(), Literal::byte_string(header));
        quote!(#private::#layout::read(&mut #private::Reader { header: #header, tables: TABLES }))
    }

    fn option(&self, value: Option<impl quote::ToTokens>) -> TokenStream {
        let private = self.private();
        value.map_or_else(|| quote!(#private::None), |value| quote!(#private::Some(#value)))
    }

    fn private(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote!(#runtime::__private)
    }
}
