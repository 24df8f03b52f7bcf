//! The proc macros of [`automata-runtime`](https://docs.rs/automata-runtime), which documents them.
//!
//! Depend on that crate and use its macros. Those here are the same, except that they assume the
//! runtime to be at `::automata_runtime`.
//!
//! ```
//! assert!(automata_macro::dfa!("(10+1)*").accepts("101"));
//! ```

mod arms;
mod branches;
mod emit;
mod expand;
mod jumps;
mod optimized;
mod patterns;

use automata_compiler::plan::{Target, Tuning};
use proc_macro::TokenStream;
use quote::quote;

/// Only the runtime knows the target, so these go through its macros of the same names.
macro_rules! direct_macros {
    ($($name:ident),*) => {$(
        #[doc = concat!("See `automata_runtime::", stringify!($name), "!`.")]
        #[proc_macro]
        pub fn $name(input: TokenStream) -> TokenStream {
            let input = proc_macro2::TokenStream::from(input);
            quote!(::automata_runtime::$name! { #input }).into()
        }
    )*};
}

direct_macros!(
    dfa,
    regex,
    regex_match,
    lexer,
    watcher,
    regex_set,
    patterns,
    assert_equivalent,
    assert_subset,
    assert_disjoint
);

/// The runtime re-exports the one for its target, and calls it with `$crate, name, arguments`.
macro_rules! expanders {
    ($($name:ident => $target:ident $(with $stack:ident)?),*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(input: TokenStream) -> TokenStream {
            let tuning = Tuning { $(promised_stack: Some($stack),)? ..Tuning::for_target(Target::$target) };
            expand::expand(input.into(), &tuning).unwrap_or_else(expand::report).into()
        }
    )*};
}

/// What the UEFI specification promises.
const UEFI_STACK: usize = 128 << 10;

expanders! {
    expand_for_hosted => Hosted,
    expand_for_hosted_32 => Hosted32,
    expand_for_uefi => Hosted with UEFI_STACK,
    expand_for_uefi_32 => Hosted32 with UEFI_STACK,
    expand_for_bare_metal => BareMetal,
    expand_for_bare_metal_64 => BareMetal64,
    expand_for_16_bit => SixteenBit
}

#[doc(hidden)]
#[proc_macro]
pub fn common_tables(_: TokenStream) -> TokenStream {
    emit::common_tables().into()
}
