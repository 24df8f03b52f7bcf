//! Converts the groups of an arm to the values of its bindings.

use automata_compiler::plan::{Field, Shape};
use automata_syntax::{Arm, Ascription, Binding};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::Names;

/// A longer array, or one with a converter, is filled by a loop. That may bring in `memcpy`.
const MAX_UNROLLED: usize = 16;

pub(super) struct Converter<'a> {
    pub(super) private: &'a TokenStream,
    pub(super) names: &'a Names,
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
        let Self { private, names: Names { ends, winner, value, .. }, for_size } = self;
        let (words, mut rows) = (quote!(#private::arms::words), Vec::new());
        for (arm, fields) in arms.filter(|_| *for_size) {
            let mut row = Vec::new();
            for (binding, Field { slots, .. }) in arm.named_bindings().zip(fields) {
                if let Binding {
                    ascription: Some(Ascription { turn, .. }), converter: None, ..
                } = binding
                {
                    row.resize(slots.start, quote!(0));
                    row.resize(slots.end, quote!(#private::arms::fields::word_bits::<#turn>()));
                }
            }
            rows.push(row);
        }
        while rows.last().is_some_and(Vec::is_empty) {
            rows.pop();
        }
        let Some(width) = rows.iter().map(Vec::len).max() else { return run };
        rows.iter_mut().for_each(|row| row.resize(width, quote!(#words::END)));
        let bits = quote!(&[#([#(#rows),*]),*]);
        quote!(match (#run, const { #words::union(#bits) }) {
            (#winner, 0) => #winner,
            (#winner, #value) => #words::convert(#winner, #bytes, #ends, const { #bits }, #value),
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

    fn value(&self, binding: &Binding, &Field { ref slots, can_be_absent }: &Field) -> TokenStream {
        let Self { private, names: Names { ends, value, .. }, .. } = self;
        let each = slots.clone().map(Literal::usize_unsuffixed);
        let each = each.map(|slot| self.turn(binding, &quote!(&#ends[#slot]), can_be_absent));
        let Some(Ascription { whole, shape: Shape::Array { is_optional, .. }, turn }) =
            &binding.ascription
        else {
            return each.collect();
        };
        let (fields, first, count) = (quote!(#private::arms::fields), slots.start, slots.len());
        let turns = quote!(#fields::slots(#ends, #first, #count));
        let mut array = quote_spanned!(at(whole)=> [#(#each),*]);
        if can_be_absent && (count > MAX_UNROLLED || binding.converter.is_some()) {
            let present = self.present(binding, &value.to_token_stream());
            array =
                self.or_leave(quote!(#fields::turns::<#turn, #count>(#turns, |#value| #present)));
        }
        if *is_optional {
            array = quote!(if #fields::has_any(#turns) { #private::Some(#array) } else { #private::None });
        }
        quote!({ let #value: #whole = #array; #value })
    }

    /// The value of one slot.
    fn turn(&self, binding: &Binding, ends: &TokenStream, can_be_absent: bool) -> TokenStream {
        let Self { private, for_size, names: Names { input, .. } } = self;
        let present = match binding {
            Binding { ascription: None, converter: None, .. } => {
                quote!(#private::arms::fields::text::<#for_size, _>(#input, #ends))
            }
            Binding { ascription: Some(Ascription { turn, .. }), converter: None, .. }
                if can_be_absent =>
            {
                return self.or_leave(
                    quote!(#private::arms::fields::optional::<#for_size, #turn>(#input, #ends)),
                );
            }
            _ => self.or_leave(self.present(binding, ends)),
        };
        let (present, absent) = match &binding.ascription {
            _ if !can_be_absent => return present,
            Some(Ascription { turn, .. }) => {
                (present, quote!(#private::arms::fields::absent::<#turn>()))
            }
            None => (quote!(#private::Some(#present)), quote!(#private::None)),
        };
        quote!(if #private::arms::fields::is_set(#ends) { #present } else { #absent })
    }

    /// An `Option` of the value of a slot that is set, for a binding with a type or a converter.
    fn present(&self, binding: &Binding, ends: &TokenStream) -> TokenStream {
        let Self { private, for_size, names: Names { input, value, .. } } = self;
        let turn = binding.ascription.as_ref().map(|ascription| &ascription.turn);
        let Some(converter) = &binding.converter else {
            return quote!(#private::arms::fields::field::<#for_size, #turn>(#input, #ends));
        };
        let (span, private) = (at(converter), moved(private, at(converter)));
        let converted = quote_spanned!(span=> #private::arms::fields::convert::<#for_size, _, _>(#input, #ends, #converter));
        let Some(turn) = turn else { return converted };
        quote_spanned!(span=> {
            use #private::arms::fields::AsItIs as _;
            let #value: #private::Option<#turn> = #private::arms::fields::converted::<#turn, _>(#converted).__bound();
            #value
        })
    }

    /// What is inside an `Option`. If that is `None`, it leaves the block of the arm's values.
    fn or_leave(&self, option: TokenStream) -> TokenStream {
        let Self { private, names: Names { value, fields: label, .. }, .. } = self;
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

/// A path that means the same, and is shown at another place.
fn moved(path: &TokenStream, place: Span) -> TokenStream {
    let tokens = path.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(place));
        token
    });
    tokens.collect()
}
