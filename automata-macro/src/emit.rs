//! Turns a plan into an expression of the runtime's type.
//!
//! Every path starts at the runtime, so nothing that the user's crate defines can change a meaning.
//! Parameters begin with `__`, since no hygiene hides them from a constant of the same name.

use automata_compiler::Warning;
use automata_compiler::plan::{
    CommonTable, CompiledLexer, CompiledRegex, CompiledSet, Plan, Policy,
};
use automata_layout::compat::{MAX_GROUPS, MAX_PATTERNS};
use automata_syntax::{Call, Fork, RuleValue};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use crate::branches;
use crate::optimized::is_caller_optimized;

/// Items that make rustc warn at the literals. On stable Rust, only the use of a deprecated name can.
pub(crate) fn warnings(call: &Call, more: Vec<Warning>) -> TokenStream {
    call.warnings(more).into_iter().map(|(warning, span)| self::warning(&warning, span)).collect()
}

pub(crate) fn warning(warning: &Warning, span: Span) -> TokenStream {
    let (name, note) = (Ident::new(warning.name, span), warning.to_string());
    quote!(const _: () = {
        #[deprecated(note = #note)]
        const fn #name() {}
        #name()
    };)
}

/// The statics that the runtime keeps for all plans.
pub(crate) fn common_tables() -> TokenStream {
    let item = |CommonTable { name, bytes }| {
        let (name, len, bytes) =
            (format_ident!("{name}"), bytes.len(), Literal::byte_string(bytes));
        quote!(pub static #name: [u8; #len] = *#bytes;)
    };
    CommonTable::all().map(item).collect()
}

/// Whether the type of a search counts its groups or patterns.
#[derive(Clone, Copy)]
pub(crate) enum Api {
    Counted,
    Compat,
}

pub(crate) struct Emitter {
    /// The path of `automata_runtime`.
    pub(crate) runtime: TokenStream,
}

impl Emitter {
    pub(crate) fn dfa(&self, plan: &Plan, call: &Call, warnings: TokenStream) -> TokenStream {
        let private = self.private();
        let items = self.plan_items(plan, quote!(DfaPlan), call);
        // On a host, `accepts` calls `feed` for long input.
        let apart = (plan.policy == Policy::Hosted).then(|| quote!(#[inline(never)]));
        quote!(const {
            #warnings
            #items
            const STREAMER: &#private::Streamer = &#private::Streamer::new(
                PLAN,
                #apart |__progress, __input| #private::streaming::feed::<Policy>(PLAN, __progress, __input),
                |__progress| #private::streaming::survives::<Policy>(PLAN, __progress),
            );
            const PLAIN: &#private::PlainDfa = &PLAN.plain(const { &PLAN.wide() });
            PLAIN.matcher(STREAMER, |__input| STREAMER.accepts::<Policy>(PLAN, __input), |__input| #private::longest_prefix::<Policy>(PLAN, __input))
        })
    }

    pub(crate) fn regex(
        &self,
        regex: &CompiledRegex,
        api: Api,
        call: &Call,
        warnings: TokenStream,
    ) -> TokenStream {
        let private = self.private();
        let CompiledRegex { plan, source, groups, group_registers, .. } = regex;
        let (items, linked) = (self.plan_items(plan, quote!(RegexPlan), call), plan.linked);
        let (haystack, count) = (self.haystack(call), groups.len());
        let finish = match api {
            Api::Counted => quote! {
                if false { __regex } else { #private::Pattern::<#count, #haystack>::beside(__regex).check() }
            },
            Api::Compat => {
                let per_match = self.option(regex.groups_per_match);
                let check = self.within_limit(
                    count,
                    MAX_GROUPS,
                    "groups",
                    "write `(?:...)` for those that are not read",
                );
                quote!(#check #private::uncounted::<#haystack>(__regex, #count, #per_match))
            }
        };
        let named = groups.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let names = groups[..named].iter().map(|name| self.option(name.as_ref()));
        quote!(const {
            #warnings
            #items
            const SEARCH: &#private::SearchPlan = &PLAN.search();
            const GROUPS: &#private::GroupPlan = &PLAN.groups();
            struct Pattern;
            impl #private::Planned<#linked> for Pattern {
                type Policy = Policy;
                type GroupRegisters = #private::Stack<#group_registers>;
                #[inline(always)]
                fn search_plan() -> &'static #private::SearchPlan { SEARCH }
                #[inline(always)]
                fn group_plan() -> &'static #private::GroupPlan { GROUPS }
            }
            let __regex = #private::RegexEngine::new(&Pattern, PLAN, SEARCH, const { &PLAN.extents() }).matcher(#source, &[#(#names),*]);
            #finish
        })
    }

    /// The values stay outside the block of items, whose names would shadow the user's.
    pub(crate) fn lexer(
        &self,
        lexer: &CompiledLexer,
        call: &Call,
        warnings: TokenStream,
    ) -> TokenStream {
        let private = self.private();
        let items = self.plan_items(&lexer.plan, quote!(LexerPlan), call);
        let by_table = quote!(|__input, __start| lexing::next::<Policy>(PLAN, __input, *__start));
        let next = if lexer.branches.is_empty() {
            quote!(const NEXT: #private::NextFn = #by_table;)
        } else {
            let branches = branches::statements(&lexer.branches, &call.values);
            quote! {
                use #private::{Lexeme, LexerPlan};
                const BY_TABLE: #private::NextFn = #private::identity::<#private::NextFn>(#[inline(never)] #by_table);
                const NEXT: #private::NextFn = |__input, __start| {
                    #branches
                    BY_TABLE(__input, __start)
                };
            }
        };
        // For size, the walk with a memory may be the only one.
        let seldom = (lexer.plan.policy != Policy::Small).then(|| quote!(#[cold] #[inline(never)]));
        let kinds = self.kinds(call);
        quote!(const {
            #warnings
            #private::LexerParts::matcher(const {
                let __engine = {
                    #items
                    use #private::lexing;
                    #next
                    const WITH_MEMORY: #private::ResumeFn = #private::identity::<#private::ResumeFn>(
                        #[inline(never)] |__progress, __pending, __is_last| lexing::resume_with_memory::<Policy>(PLAN, __progress, __pending, __is_last),
                    );
                    #private::LexerEngine::new(
                        PLAN,
                        NEXT,
                        #seldom |__input, __start, __memory| lexing::next_with_memory::<Policy>(PLAN, __input, __start, __memory),
                        |__input| lexing::classify::<Policy>(PLAN, NEXT, __input),
                        |__progress, __pending, __is_last| lexing::resume::<Policy>(PLAN, WITH_MEMORY, __progress, __pending, __is_last),
                        |__framing, __buffer, __chunk, __is_last| lexing::frame::<Policy>(PLAN, __framing, __buffer, __chunk, __is_last),
                    )
                };
                #private::LexerParts { engine: __engine, frame_rules: &#private::LexerEngine::frame_rules(__engine, #kinds) }
            })
        })
    }

    pub(crate) fn watcher(&self, plan: &Plan, call: &Call, warnings: TokenStream) -> TokenStream {
        let (private, kinds) = (self.private(), self.kinds(call));
        let items = self.plan_items(plan, quote!(WatcherPlan), call);
        quote!(const {
            #warnings
            #private::WatcherParts::matcher(const {
                &#private::WatcherEngine::with(
                    {
                        #items
                        #private::WatcherEngine::new(
                            PLAN,
                            |__progress, __byte| #private::watching::push::<Policy>(PLAN, __progress, __byte),
                            |__progress, __chunk| #private::watching::feed::<Policy>(PLAN, __progress, __chunk),
                        )
                    },
                    #kinds,
                )
            })
        })
    }

    /// A reference to the value of each rule.
    fn kinds(&self, call: &Call) -> TokenStream {
        let kinds = call.values.iter().map(|value| match value {
            RuleValue::Skip => self.option(None::<TokenStream>),
            RuleValue::Kind(kind) => self.option(Some(kind)),
        });
        quote!(const { &[#(#kinds),*] })
    }

    /// Each rule is read in a constant of its own, since rustc limits the steps of one.
    pub(crate) fn regex_set(
        &self,
        set: &CompiledSet,
        api: Api,
        call: &Call,
        warnings: TokenStream,
    ) -> TokenStream {
        let private = self.private();
        let CompiledSet { plan, sources, scratch_words, .. } = set;
        let (items, linked) = (self.plan_items(plan, quote!(SetPlan), call), plan.linked);
        let count = plan.rules.len();
        let rules = plan.rules.iter().map(|header| {
            self.read(quote!(SearchPlan), header, [&quote!(NFAS), &quote!(&[]), &quote!(TRIED)])
        });
        let (check, finish) = match (api, self.haystack(call)) {
            (Api::Counted, _) => (None, quote!(matcher)),
            (Api::Compat, haystack) => (
                self.within_limit(
                    sources.len(),
                    MAX_PATTERNS,
                    "patterns",
                    "use `automata_runtime::regex_set!`, whose type counts them",
                ),
                quote!(uncounted::<#haystack>),
            ),
        };
        quote!(const {
            #warnings
            #check
            #items
            static RULES: [#private::SearchPlan; #count] = [#(const { #rules }),*];
            struct Set;
            impl #private::PlannedSet<#linked> for Set {
                type Policy = Policy;
                type Scratch = #private::Stack<#scratch_words>;
                #[inline(always)]
                fn plan() -> &'static #private::SetPlan { PLAN }
                #[inline(always)]
                fn rules() -> &'static [#private::SearchPlan] { &RULES }
            }
            #private::SetEngine::new(&Set, PLAN).#finish(&[#(#sources),*])
        })
    }

    /// The call of the macro with this name, with one condition settled.
    pub(crate) fn fork(
        &self,
        name: &TokenStream,
        Fork { condition, if_true, if_false }: Fork,
        is_item: bool,
    ) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let [if_true, if_false] = [if_true, if_false].map(|arguments| {
            let call = quote!(#private::expand! { #runtime, #name, #arguments });
            if is_item { call } else { quote!({ #call }) }
        });
        let both = quote!(#[cfg(#condition)] #if_true #[cfg(not(all(#condition)))] #if_false);
        if is_item { both } else { quote!({ #both }) }
    }

    /// Only the runtime knows whether it has a heap.
    fn within_limit(
        &self,
        count: usize,
        limit: usize,
        things: &str,
        remedy: &str,
    ) -> Option<TokenStream> {
        let private = self.private();
        let message = format!(
            "this has {count} {things}, and without a heap `compat` holds {limit}\n\
             help: add `features = [\"alloc\"]` to the dependency on automata-runtime, or {remedy}"
        );
        (count > limit)
            .then(|| quote!(#private::needs_heap! { #private::compile_error! { #message } }))
    }

    /// Defines `Policy`. A crate that is not known to be optimized, and has debug assertions, calls shared code.
    fn policy(&self, policy: Policy) -> TokenStream {
        let (private, is_hosted) = (self.private(), policy == Policy::Hosted);
        let optimized = format_ident!("{}", format!("{policy:?}"));
        if is_caller_optimized() {
            return quote!(type Policy = #private::#optimized;);
        }
        quote! {
            #[cfg(debug_assertions)]
            type Policy = #private::Shared<#is_hosted>;
            #[cfg(not(debug_assertions))]
            type Policy = #private::#optimized;
        }
    }

    pub(crate) fn haystack(&self, call: &Call) -> TokenStream {
        let private = self.private();
        if call.options.bytes { quote!(#private::Bytes) } else { quote!(#private::Text) }
    }

    /// Defines `PLAN` and `Policy`. The tables are statics, so a `const` matcher does not copy them at each use.
    pub(crate) fn plan_items(
        &self,
        plan: &Plan,
        plan_type: TokenStream,
        call: &Call,
    ) -> TokenStream {
        let private = self.private();
        let policy = self.policy(plan.policy);
        let none = &quote!(&[]);
        // The rules of a set name these lists too.
        let list = |name: TokenStream, layout: TokenStream, headers: &[Vec<u8>], nfas| {
            if headers.is_empty() && plan.rules.is_empty() {
                return (quote!(&[]), None);
            }
            let each =
                headers.iter().map(|header| self.read(layout.clone(), header, [nfas, none, none]));
            let item = quote!(const #name: &[&#private::#layout] = &[#(const { &#each }),*];);
            (name, Some(item))
        };
        let (nfas, nfa_list) = list(quote!(NFAS), quote!(NfaPlan), &plan.nfas, none);
        let (tried, tried_list) = list(quote!(TRIED), quote!(Tried), &plan.tried, &nfas);
        let dfas = plan.dfas.iter().map(|header| self.read(quote!(DfaPlan), header, [none; 3]));
        let dfas = quote!(&[#(const { &#dfas }),*]);
        let read = self.read(plan_type.clone(), &plan.header, [&nfas, &dfas, &tried]);
        let section =
            call.link_section.as_ref().map(|name| quote!(#[unsafe(link_section = #name)]));
        let (mut statics, mut paths) = (Vec::new(), Vec::new());
        for (index, (table, common)) in
            plan.tables.iter().zip(CommonTable::for_each_of(plan)).enumerate()
        {
            // The maps that the runtime keeps are not in the section.
            paths.push(match common.filter(|_| section.is_none()) {
                Some(CommonTable { name, .. }) => {
                    let name = format_ident!("{name}");
                    quote!(#private::common::#name)
                }
                None => {
                    let (name, len, bytes) =
                        (format_ident!("TABLE_{index}"), table.len(), Literal::byte_string(table));
                    statics.push(quote!(#section static #name: #private::Table<#len> = *#bytes;));
                    quote!(#name)
                }
            });
        }
        quote! {
            #(#statics)*
            const TABLES: #private::Tables = &[#(&#paths),*];
            #nfa_list
            #tried_list
            const PLAN: &#private::#plan_type = &#read;
            #policy
        }
    }

    fn read(
        &self,
        layout: TokenStream,
        header: &[u8],
        [nfas, dfas, tried]: [&TokenStream; 3],
    ) -> TokenStream {
        let (private, header) = (self.private(), Literal::byte_string(header));
        quote!(#private::#layout::read(&mut #private::Reader { header: #header, tables: TABLES, nfas: #nfas, dfas: #dfas, tried: #tried }))
    }

    fn option(&self, value: Option<impl quote::ToTokens>) -> TokenStream {
        let private = self.private();
        value.map_or_else(|| quote!(#private::None), |value| quote!(#private::Some(#value)))
    }

    pub(crate) fn private(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote!(#runtime::__private)
    }
}
