//! Converts the groups of an arm to the values of its bindings.

use automata_compiler::plan::{Field, Shape};
use automata_syntax::{Arm, Ascription, Binding};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Names;

pub(super) struct Converter<'a> {
    pub(super) private: &'a TokenStream,
    pub(super) names: &'a Names,
    /// The type of a binding that has none.
    pub(super) text: TokenStream,
    pub(super) for_size: bool,
}

impl Converter<'_> {
    /// For size, wraps the run of a round in the conversion of the integers of the arm that it gives.
    pub(super) fn with_words<'a>(
        &self,
        run: TokenStream,
        bytes: &TokenStream,
        arms: impl Iterator<Item = (&'a Arm, &'a [Field])>,
    ) -> TokenStream {
        let Self { private, names: Names { ends, winner, value, .. }, .. } = self;
        let (mut starts, mut bits) = (vec![0], Vec::new());
        for (arm, fields) in arms {
            let mut own = Vec::new();
            for (binding, field) in arm.named_bindings().zip(fields) {
                if let (Some(Ascription { turn, .. }), None) =
                    (&binding.ascription, &binding.converter)
                {
                    own.resize(field.slots.start, quote!(0));
                    own.resize(
                        field.slots.end,
                        quote!(#private::arms::fields::word_bits::<#turn>()),
                    );
                }
            }
            bits.append(&mut own);
            starts.push(bits.len());
        }
        if !self.for_size || bits.is_empty() {
            return run;
        }
        let starts = starts.into_iter().map(Literal::usize_unsuffixed);
        let (words, bits) = (quote!(#private::arms::words), quote!(&[#(#bits),*]));
        quote!(match (#run, const { #words::union(#bits) }) {
            (#winner, 0) => #winner,
            (#winner, #value) => {
                #words::convert(#winner, #bytes, #ends, &[#(#starts),*], const { #bits }, #value).unwrap_or(#private::arms::NO_ARM)
            }
        })
    }

    /// An `Option` of a tuple with the value of each binding.
    pub(super) fn values(&self, arm: &Arm, fields: &[Field]) -> TokenStream {
        let (private, label) = (self.private, &self.names.fields);
        let values =
            arm.named_bindings().zip(fields).map(|(binding, field)| self.value(binding, field));
        let values = quote!(#private::Some((#(#values,)*)));
        if fields.is_empty() { values } else { quote!(#label: { #values }) }
    }

    fn value(&self, binding: &Binding, Field { slots, can_be_absent }: &Field) -> TokenStream {
        let Self { private, names: Names { ends, value, .. }, .. } = self;
        let fields = quote!(#private::arms::fields);
        let each = slots.clone().map(Literal::usize_unsuffixed);
        let each = each
            .map(|slot| self.or_leave(self.turn(binding, &quote!(&#ends[#slot]), *can_be_absent)));
        let Some(Ascription { whole, shape: Shape::Array { is_optional, .. }, turn }) =
            &binding.ascription
        else {
            return each.collect();
        };
        let (first, count) = (slots.start, slots.len());
        let turns = quote!(#fields::slots(#ends, #first, #count));
        let array = match can_be_absent {
            true => {
                let present = self.present(binding, &quote!(#value));
                self.or_leave(quote!(#fields::turns::<#turn, #count>(#turns, |#value| #present)))
            }
            false => quote_spanned!(at(whole)=> [#(#each),*]),
        };
        let array = match is_optional {
            true => {
                quote!(if #fields::has_any(#turns) { #private::Some(#array) } else { #private::None })
            }
            false => array,
        };
        quote!(#private::identity::<#whole>(#array))
    }

    /// What is inside an `Option`. If that is `None`, it leaves the block of the arm's values.
    fn or_leave(&self, option: TokenStream) -> TokenStream {
        let Self { private, names: Names { value, fields: label, .. }, .. } = self;
        quote!(match #option { #private::Some(#value) => #value, #private::None => break #label #private::None })
    }

    /// An `Option` of the value of one slot.
    fn turn(&self, binding: &Binding, ends: &TokenStream, can_be_absent: bool) -> TokenStream {
        let (private, present) = (self.private, self.present(binding, ends));
        let (present, absent) = match &binding.ascription {
            _ if !can_be_absent => return present,
            None if binding.converter.is_none() => {
                let input = &self.names.input;
                return quote!(#private::Some(#private::arms::fields::text(#input, #ends)));
            }
            Some(Ascription { turn, .. }) => {
                (present, quote!(#private::arms::fields::absent::<#turn>()))
            }
            None => (quote!(#present.map(#private::Some)), quote!(#private::Some(#private::None))),
        };
        quote!(if #private::arms::fields::is_set(#ends) { #present } else { #absent })
    }

    /// The same for a slot that is set.
    fn present(&self, binding: &Binding, ends: &TokenStream) -> TokenStream {
        let Self { private, for_size, names: Names { input, .. }, .. } = self;
        let fields = quote!(#private::arms::fields);
        let turn = binding.ascription.as_ref().map(|ascription| &ascription.turn);
        let Some(converter) = &binding.converter else {
            let turn = turn.map_or_else(|| self.text.clone(), Clone::clone);
            return quote!(#fields::field::<#for_size, #turn>(#input, #ends));
        };
        let converted = quote_spanned!(at(converter)=> #fields::convert::<#for_size, _, _>(#input, #ends, #converter));
        let Some(turn) = turn else { return converted };
        let bound =
            quote_spanned!(at(converter)=> #fields::converted::<#turn, _>(#converted).__bound());
        quote!({
            use #fields::AsItIs as _;
            #private::identity::<#private::Option<#turn>>(#bound)
        })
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
