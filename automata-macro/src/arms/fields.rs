//! Converts the groups of an arm to the values of its bindings.

use automata_compiler::plan::{Field, Shape};
use automata_syntax::{Arm, Ascription, Binding};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Names;

pub(super) struct Converter<'a> {
    pub(super) private: &'a TokenStream,
    pub(super) names: &'a Names,
    /// Whether each conversion stands in line.
    pub(super) inlines: bool,
}

impl Converter<'_> {
    /// An `Option` of a tuple with the value of each binding.
    pub(super) fn values(&self, arm: &Arm, fields: &[Field]) -> TokenStream {
        let private = self.private;
        let values = arm.named_bindings().zip(fields).map(|(binding, field)| self.value(binding, field));
        match fields {
            [] => quote!(#private::Some(())),
            _ => {
                let Names { input, ends, groups, fields: label, .. } = self.names;
                quote!(#label: {
                    let #groups = &mut #private::arms::fields::Groups::new(#input, #ends);
                    #private::Some((#(#values,)*))
                })
            }
        }
    }

    fn value(&self, binding: &Binding, Field { slots, can_be_absent }: &Field) -> TokenStream {
        let (private, groups, count) = (self.private, &self.names.groups, slots.len());
        let turns = slots.clone().map(|_| self.turn(binding, *can_be_absent));
        let Some(Ascription { whole, shape: Shape::Array { is_optional, .. }, .. }) = &binding.ascription else {
            return turns.collect();
        };
        let array = quote_spanned!(at(whole)=> [#(#turns),*]);
        let array = match is_optional {
            true => quote! {
                if #groups.has_any(#count) { #private::Some(#array) } else { #private::None }
            },
            false => array,
        };
        quote!(#private::identity::<#whole>(#array))
    }

    /// The value of one span. If there is none, it leaves the block of the arm's values.
    fn turn(&self, binding: &Binding, can_be_absent: bool) -> TokenStream {
        let Self { private, inlines, names: Names { groups, value, fields: label, .. } } = self;
        let (fields, text) = (quote!(#private::arms::fields), quote!(#groups.text::<#inlines>()));
        let turn = binding.ascription.as_ref().map(|ascription| &ascription.turn);
        let absent = match (can_be_absent, turn) {
            (false, _) => quote!(#private::None),
            (true, Some(turn)) => quote!(#fields::absent::<#turn>()),
            (true, None) => quote!(#private::Some(#private::None)),
        };
        let option = match (turn, &binding.converter) {
            (None, None) if can_be_absent => return text,
            (None, None) => text,
            (Some(turn), None) => {
                let check = can_be_absent.then(|| quote!(let _ = #fields::absent::<#turn>;));
                quote!({ #check #groups.field::<#inlines, #turn>() })
            }
            (_, Some(converter)) => {
                let converted = quote_spanned!(at(converter)=> #fields::convert(#value, #converter));
                let present = match turn {
                    None if can_be_absent => quote!(#converted.map(#private::Some)),
                    None => converted,
                    Some(turn) => {
                        let bound = quote_spanned!(at(converter)=> #fields::converted::<#turn, _>(#converted).__bound());
                        quote!({
                            use #fields::AsItIs as _;
                            #private::identity::<#private::Option<#turn>>(#bound)
                        })
                    }
                };
                quote!(match #text { #private::Some(#value) => #present, #private::None => #absent })
            }
        };
        quote!(match #option { #private::Some(#value) => #value, #private::None => break #label #private::None })
    }
}

/// The pattern that takes the values of an arm.
pub(super) fn pattern(arm: &Arm) -> TokenStream {
    let one = |Binding { mutability, name, .. }: &Binding| quote!(#mutability #name);
    let bindings = arm.named_bindings().map(one);
    quote!((#(#bindings,)*))
}

/// For generated tokens whose errors are to point at what the user wrote.
fn at(tokens: &TokenStream) -> Span {
    let first = tokens.clone().into_iter().next();
    Span::call_site().located_at(first.map_or_else(Span::call_site, |token| token.span()))
}

/// A local name that the user's code cannot see.
pub(super) fn hidden(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
