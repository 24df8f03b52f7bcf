//! Turns a plan into an expression of the runtime's type.
//!
//! Every path starts at the runtime, so nothing that the user's crate defines can change a meaning.
//! Parameters begin with `__`, since no hygiene hides them from a constant of the same name.

use automata_compiler::plan::{CompiledLexer, CompiledRegex, CompiledSet, Plan};
use automata_syntax::{Call, RuleValue};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::branches;

/// Items that make rustc warn at the literals. On stable Rust, only the use of a deprecated name can.
pub(crate) fn warnings(call: &Call) -> TokenStream {
    let item = |(warning, span): (automata_compiler::Warning, _)| {
        let (name, note) = (Ident::new(warning.name, span), warning.to_string());
        quote!(const _: () = {
            #[deprecated(note = #note)]
            const fn #name() {}
            #name()
        };)
    };
    call.warnings().map(item).collect()
}

pub(crate) struct Emitter {
    /// The path of `automata_runtime`.
    pub(crate) runtime: TokenStream,
}

impl Emitter {
    pub(crate) fn dfa(&self, plan: &Plan, warnings: TokenStream) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let items = self.plan_items(plan, quote!(DfaPlan));
        quote!(const {
            #warnings
            #items
            const STREAMER: &#private::Streamer = &#private::Streamer::new(PLAN, #[inline(never)] |__progress, __input| PLAN.feed(__progress, __input));
            #runtime::Dfa::__new(STREAMER, |__input| STREAMER.accepts(__input), |__input| PLAN.longest_prefix(__input))
        })
    }

    pub(crate) fn regex(&self, regex: &CompiledRegex, over_bytes: bool) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let CompiledRegex { plan, source, groups, overshoots, registers, check_registers, .. } =
            regex;
        let items = self.plan_items(plan, quote!(RegexPlan));
        let module = if over_bytes { quote!(#runtime::bytes) } else { runtime.clone() };
        let group_count = groups.len();
        let named = groups.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let names = groups[..named].iter().map(|name| self.option(name.as_ref()));
        let find = quote!(PLAN.find(__haystack, __from, &mut [0; #check_registers]));
        let iteration = match overshoots {
            true => quote! {
                |__haystack, __from| #find,
                #private::Some(#[cold] #[inline(never)] |__haystack, __from, __dead_ends| PLAN.find_again(__haystack, __from, __dead_ends))
            },
            false => {
                quote!(|__haystack, __from| #private::Found::of_span(FIND(__haystack, __from)), #private::None)
            }
        };
        quote!(const {
            #items
            const FIND: #private::FindFn = |__haystack, __from| #private::Found::span_of(#find);
            #module::Regex::<#group_count>::__new(
                PLAN,
                #source,
                &[#(#names),*],
                |__haystack, __from| PLAN.is_match(__haystack, __from, &mut [0; #check_registers]),
                FIND,
                #private::Iteration::new(#iteration),
                |__haystack, __sought, __groups| {
                    PLAN.captures(FIND, __haystack, __sought, &mut #private::RegexPlan::registers::<#registers>(), __groups)
                },
            )
        })
    }

    /// The values stay outside the block of items, whose names would shadow the user's.
    pub(crate) fn lexer(
        &self,
        lexer: &CompiledLexer,
        values: &[RuleValue],
        warnings: TokenStream,
    ) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let items = self.plan_items(&lexer.plan, quote!(LexerPlan));
        let by_table = quote!(|__input, __start| PLAN.next(__input, *__start));
        let next = if lexer.branches.is_empty() {
            quote!(const NEXT: #private::NextFn = #by_table;)
        } else {
            let branches = branches::statements(&lexer.branches, values);
            quote! {
                use #private::{Lexeme, LexerPlan};
                const BY_TABLE: #private::NextFn = #private::identity::<#private::NextFn>(#[inline(never)] #by_table);
                const NEXT: #private::NextFn = |__input, __start| {
                    #branches
                    BY_TABLE(__input, __start)
                };
            }
        };
        let kinds = values.iter().map(|value| match value {
            RuleValue::Skip => self.option(None::<TokenStream>),
            RuleValue::Kind(kind) => self.option(Some(kind)),
        });
        quote!(const {
            #runtime::Lexer::__new(
                {
                    #warnings
                    #items
                    #next
                    const WITH_MEMORY: #private::ResumeFn = #private::identity::<#private::ResumeFn>(
                        #[inline(never)] |__progress, __pending, __is_last| PLAN.resume_with_memory(__progress, __pending, __is_last),
                    );
                    #private::LexerEngine::new(
                        PLAN,
                        NEXT,
                        #[cold] #[inline(never)] |__input, __start, __memory| PLAN.next_with_memory(__input, __start, __memory),
                        |__input| PLAN.classify(NEXT, __input),
                        |__progress, __pending, __is_last| PLAN.resume(WITH_MEMORY, __progress, __pending, __is_last),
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
