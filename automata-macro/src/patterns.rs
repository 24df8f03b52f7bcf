//! What `patterns!` expands to, and a call that has to fetch such patterns.

use std::hash::{DefaultHasher, Hash, Hasher};

use automata_syntax::{Body, Definitions, Head};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use crate::emit::Emitter;

impl Emitter {
    /// After a mistake the names still exist. Their type holds the error, so rustc says nothing more of what uses them.
    pub(crate) fn patterns(&self, Definitions { heads, bodies }: Definitions) -> TokenStream {
        let private = self.private();
        match bodies {
            Ok(bodies) => {
                let named = |(head, body)| named(head, quote!(&#private::Text), body);
                heads.iter().zip(bodies).map(named).collect()
            }
            Err(error) => {
                let first = error.into_iter().take(1).map(syn::Error::into_compile_error);
                let error = TokenStream::from_iter(first);
                let nothing = || Body { text: String::new(), definition: TokenStream::new() };
                let names = heads.iter().map(|head| named(head, quote!([(); #error]), nothing()));
                names.chain([error.clone()]).collect()
            }
        }
    }

    /// The call of the macro with this name, by way of the macros at `paths`.
    pub(crate) fn fetch(
        &self,
        name: &TokenStream,
        paths: &[TokenStream],
        arguments: &TokenStream,
    ) -> TokenStream {
        let (runtime, private) = (&self.runtime, self.private());
        let (first, others) = paths.split_first().expect("a `use` has a path");
        quote!(#first! { #([#others])* [#private::expand] #runtime, #name, #arguments })
    }
}

/// A constant, and a macro of the same name.
fn named(head: &Head, kind: TokenStream, Body { text, definition }: Body) -> TokenStream {
    let Head { attributes, visibility, name } = head;
    // A macro that other crates can reach stands at the root of its own, so it needs a name that is unique there.
    let mut hasher = DefaultHasher::new();
    format!("{:?} {:?} {text}", Span::call_site(), name.span()).hash(&mut hasher);
    let unique = format_ident!("__{}_{:016x}", name, hasher.finish(), span = Span::call_site());
    let export = (visibility.to_string() == "pub").then(|| quote!(#[macro_export]));
    quote! {
        #attributes
        #[allow(dead_code)]
        #visibility const #name: #kind = #text;
        #export
        #[doc(hidden)]
        #[allow(unused_macros, non_local_definitions)]
        macro_rules! #unique {
            ([$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* @{ #definition } } };
        }
        #[doc(hidden)]
        #[allow(unused_imports)]
        #visibility use #unique as #name;
    }
}
