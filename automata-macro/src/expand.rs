//! For each macro: parse the arguments, compile them, and emit the result.

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Claim, Error, Options, Warning};
use automata_syntax::{Call, Definitions, Fork, Form, Imports};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::emit::{Api, Emitter, warning, warnings};
use crate::optimized::is_caller_optimized;

pub(crate) fn expand(input: TokenStream, tuning: &Tuning) -> syn::Result<TokenStream> {
    let mut tokens = input.into_iter();
    let is_not_comma =
        |token: &TokenTree| !matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    let emit = Emitter { runtime: tokens.by_ref().take_while(is_not_comma).collect() };
    let name: TokenStream = tokens.by_ref().take_while(is_not_comma).collect();
    let (arguments, word) = (TokenStream::from_iter(tokens), name.to_string());
    let fork = match &*word {
        "lexer" | "watcher" | "patterns" => Fork::of(&arguments),
        "regex_match" => Fork::of_arms(&arguments),
        _ => None,
    };
    if let Some(fork) = fork {
        return Ok(emit.fork(&name, fork, word == "patterns"));
    }
    match Imports::of(arguments, word == "regex_match")? {
        Imports::Settled(arguments) => expand_settled(&emit, &word, arguments, tuning),
        Imports::Wanted(paths, arguments) => Ok(emit.fetch(&name, &paths, &arguments)),
        Imports::Spoiled(path, arguments) => match &*word {
            "patterns" => expand_settled(&emit, &word, arguments, tuning),
            claim if claim.starts_with("assert_") => Ok(TokenStream::new()),
            _ => Ok(path),
        },
    }
}

/// Takes arguments without `use`, or any `#[cfg]` that is open.
fn expand_settled(
    emit: &Emitter,
    name: &str,
    arguments: TokenStream,
    tuning: &Tuning,
) -> syn::Result<TokenStream> {
    let with_warnings =
        |call: &Call, stack| TokenStream::from_iter([warnings(call, Vec::new()), stack]);
    let regex = |api, bytes, arguments| {
        let plan = match api {
            Api::Counted => plan::regex,
            Api::Compat => plan::compat_regex,
        };
        compile(Form::Pattern, bytes, arguments, |call| {
            let plan = |tuning: &Tuning| plan(call.pattern(), &call.options, tuning);
            let (regex, stack) = within_promise(tuning, plan, |regex| regex.stack_bytes)?;
            Ok(emit.regex(&regex, api, call, with_warnings(call, stack)))
        })
    };
    let set = |api, bytes, arguments| {
        compile(Form::Patterns, bytes, arguments, |call| {
            let plan = |tuning: &Tuning| plan::regex_set(&call.expression, &call.options, tuning);
            let (set, stack) = within_promise(tuning, plan, |set| set.stack_bytes)?;
            Ok(emit.regex_set(&set, api, call, with_warnings(call, stack)))
        })
    };

    match name {
        "dfa" => compile(Form::Language, false, arguments, |call| {
            let automaton = call.expression.compile(call.roots[0], &call.options)?;
            Ok(emit.dfa(
                &plan::dfa(&automaton, &call.options, tuning)?,
                call,
                warnings(call, Vec::new()),
            ))
        }),
        "regex" => regex(Api::Counted, false, arguments),
        "compat_regex" => regex(Api::Compat, false, arguments),
        "compat_bytes_regex" => regex(Api::Compat, true, arguments),
        "regex_set" => set(Api::Counted, false, arguments),
        "compat_regex_set" => set(Api::Compat, false, arguments),
        "compat_bytes_regex_set" => set(Api::Compat, true, arguments),
        "lexer" => compile(Form::Rules, false, arguments, |call| {
            let lexer = plan::lexer(&call.expression, &call.rules, &call.options, tuning)?;
            Ok(emit.lexer(&lexer, call, warnings(call, Vec::new())))
        }),
        "watcher" => compile(Form::Watches, false, arguments, |call| {
            let watcher = plan::watcher(&call.expression, &call.roots, &call.options, tuning)?;
            Ok(emit.watcher(&watcher.plan, call, warnings(call, watcher.warnings)))
        }),
        "regex_match" => compile(Form::Arms, false, arguments, |call| {
            let Call { expression, extent, options, .. } = call;
            let arms = Vec::from_iter(call.arms.iter().map(|arm| arm.outline(!options.bytes)));
            let plan = |tuning: &Tuning| {
                plan::arms(expression, &arms, *extent, is_caller_optimized(), options, tuning)
            };
            let (compiled, stack) = within_promise(tuning, plan, |arms| arms.stack_bytes)?;
            Ok(emit.arms(&compiled, call, with_warnings(call, stack)))
        }),
        "patterns" => Ok(emit.patterns(Definitions::parse(arguments))),
        "assert_equivalent" => {
            prove(Claim::Equivalent, "the languages are not equivalent", arguments)
        }
        "assert_subset" => {
            prove(Claim::Subset, "the left language is not a subset of the right", arguments)
        }
        "assert_disjoint" => prove(Claim::Disjoint, "the languages are not disjoint", arguments),
        _ => Err(syn::Error::new(Span::call_site(), "this macro is private to `automata_runtime`")),
    }
}

/// Plans a search for the stack that the target promises. One that only fits a larger stack gets a warning,
/// since a program may well have that.
fn within_promise<T>(
    tuning: &Tuning,
    plan: impl Fn(&Tuning) -> Result<T, Error>,
    stack_bytes: fn(&T) -> usize,
) -> Result<(T, TokenStream), Error> {
    match (plan(tuning), tuning.promised_stack) {
        (Err(_), Some(promised)) => {
            let planned = plan(&Tuning { promised_stack: None, ..*tuning })?;
            let large = Warning::large_stack(stack_bytes(&planned), promised);
            Ok((planned, warning(&large, Span::call_site())))
        }
        (planned, _) => Ok((planned?, TokenStream::new())),
    }
}

/// `bytes` is the default of that option.
fn compile<T>(
    form: Form,
    bytes: bool,
    arguments: TokenStream,
    work: impl FnOnce(&Call) -> Result<T, Error>,
) -> syn::Result<T> {
    let mut defaults = Options::default();
    defaults.bytes = bytes;
    let call = Call::parse(form, arguments, defaults)?;
    work(&call).map_err(|error| call.locate(&error))
}

/// A true claim expands to its warnings, which are both items and statements.
fn prove(claim: Claim, denial: &str, arguments: TokenStream) -> syn::Result<TokenStream> {
    let check = |call: &Call| {
        let counterexample =
            call.expression.check(claim, call.roots[0], call.roots[1], &call.options)?;
        Ok((counterexample, warnings(call, Vec::new())))
    };
    match compile(Form::TwoLanguages, false, arguments, check)? {
        (None, warnings) => Ok(warnings),
        (Some(counterexample), _) => {
            Err(syn::Error::new(Span::call_site(), format_args!("{denial}: {counterexample}")))
        }
    }
}

/// Several errors are statements, and so need a block where an expression is expected.
pub(crate) fn report(error: syn::Error) -> TokenStream {
    let (count, errors) = ((&error).into_iter().count(), error.into_compile_error());
    if count > 1 { quote!({ #errors }) } else { errors }
}
