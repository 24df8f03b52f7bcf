//! For each macro: parse the arguments, compile them, and emit the result.

use automata_compiler::plan::{self, Target, Tuning};
use automata_compiler::{Claim, Error, Options};
use automata_syntax::{Call, Form};
use proc_macro2::{Span, TokenStream, TokenTree};

use crate::emit::{Emitter, warnings};

pub(crate) fn expand(input: TokenStream, target: Target) -> syn::Result<TokenStream> {
    let mut tokens = input.into_iter();
    let is_not_comma =
        |token: &TokenTree| !matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    let emit = Emitter { runtime: tokens.by_ref().take_while(is_not_comma).collect() };
    let name: TokenStream = tokens.by_ref().take_while(is_not_comma).collect();
    let arguments = tokens.collect();
    let tuning = &Tuning::for_target(target);

    match name.to_string().as_str() {
        "dfa" => compile(Form::Language, arguments, |call| {
            let automaton = call.expression.compile(call.roots[0], &call.options)?;
            Ok(emit.dfa(&plan::dfa(&automaton, &call.options, tuning)?, warnings(call)))
        }),
        "regex" => compile(Form::Pattern, arguments, |call| {
            Ok(emit
                .regex(&plan::regex(&call.patterns[0], &call.options, tuning)?, call.options.bytes))
        }),
        "lexer" => compile(Form::Rules, arguments, |call| {
            Ok(emit.lexer(
                &plan::lexer(&call.expression, &call.roots, &call.options, tuning)?,
                &call.values,
                warnings(call),
            ))
        }),
        "regex_set" => compile(Form::Patterns, arguments, |call| {
            Ok(emit.regex_set(&plan::regex_set(&call.expression, &call.options, tuning)?))
        }),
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

fn compile<T>(
    form: Form,
    arguments: TokenStream,
    work: impl FnOnce(&Call) -> Result<T, Error>,
) -> syn::Result<T> {
    let call = Call::parse(form, arguments, Options::default())?;
    work(&call).map_err(|error| call.locate(&error))
}

/// A true claim expands to its warnings, which are both items and statements.
fn prove(claim: Claim, denial: &str, arguments: TokenStream) -> syn::Result<TokenStream> {
    let check = |call: &Call| {
        let counterexample =
            call.expression.check(claim, call.roots[0], call.roots[1], &call.options)?;
        Ok((counterexample, warnings(call)))
    };
    match compile(Form::TwoLanguages, arguments, check)? {
        (None, warnings) => Ok(warnings),
        (Some(counterexample), _) => {
            Err(syn::Error::new(Span::call_site(), format_args!("{denial}: {counterexample}")))
        }
    }
}
