//! The expressions of a recipe as Rust.

use super::Driver;
use crate::Emitter;
use crate::names::numbered;
use crate::types::{choice_name, choice_variant};
use grammar_core::model::{Build, Conversion, Generics, ProductionId, VariantId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::ops::Range;

pub(crate) fn value_variable(position: usize) -> Ident {
    format_ident!("__value_{position}")
}

pub(crate) fn span_variable(position: usize) -> Ident {
    format_ident!("__span_{position}")
}

/// The span of the symbols at some positions, once the production's spans are in `__spans`.
pub(crate) fn span_expression(Range { start, end }: Range<usize>) -> TokenStream {
    if end - start == 1 {
        quote!(__spans[#start])
    } else {
        quote!(__stacks.spans.of(&__spans, #start..#end))
    }
}

pub(crate) fn outcome_variable(call: usize) -> Ident {
    format_ident!("__outcome_{call}")
}

/// The symbols of a production, once they are off the stacks and in variables.
pub(crate) struct Operands<'a> {
    pub(crate) driver: &'a Driver<'a>,
    pub(crate) production: ProductionId,
}

impl Operands<'_> {
    pub(crate) fn value(&self, build: &Build) -> TokenStream {
        let Driver { emitter, storage, .. } = self.driver;
        let private = &emitter.private;
        let operands = build.operands().into_iter().map(|operand| self.value(operand));
        match build {
            &Build::Value(position) => {
                let symbol = emitter.model.grammar.productions[self.production].symbols[position];
                match (storage.slots(symbol).stack, storage.constant_text(symbol)) {
                    (Some(_), _) => value_variable(position).into_token_stream(),
                    (None, Some(text)) => quote!(#text),
                    (None, None) => quote!(()),
                }
            }
            &Build::Carried { position, index } => {
                let tail = value_variable(position);
                let index = Literal::usize_unsuffixed(index);
                quote!(#tail.#index)
            }
            Build::Span(positions) => span_expression(positions.clone()),
            Build::Outcome(call) => outcome_variable(*call).into_token_stream(),
            Build::Text(text) => quote!(#text),
            Build::Bool(value) => quote!(#value),
            Build::Option(None) => quote!(::core::option::Option::None),
            Build::Option(Some(_)) => quote!(::core::option::Option::Some(#(#operands)*)),
            Build::EmptyList => quote!(#private::Vec::new()),
            Build::Push(..) => quote!(#private::push(#(#operands),*)),
            Build::Tuple(_) => quote!((#(#operands),*)),
            &Build::Branch { index, count, .. } => {
                let choice = choice_name(count);
                let variant = choice_variant(index);
                quote!(#choice::#variant(#(#operands)*))
            }
            Build::Node(variant, _) => emitter.construct(*variant, operands),
            Build::Convert(_, conversion) => emitter.convert(quote!(#(#operands)*), conversion),
        }
    }
}

impl Emitter<'_> {
    fn convert(&self, value: TokenStream, conversion: &Conversion) -> TokenStream {
        let private = &self.private;
        let of_part = |inner: &Conversion| self.convert(quote!(__part), inner);
        match conversion {
            Conversion::Keep => value,
            Conversion::Boxed => quote!(#private::Box::new(#value)),
            Conversion::Text(text) => quote!(#text),
            Conversion::Coerce(coercion) => {
                let function = numbered("pass_on", *coercion);
                let turbofish = self.turbofish();
                quote!(#function #turbofish(#value))
            }
            Conversion::Option(inner) => {
                let inner = of_part(inner);
                quote!(::core::option::Option::map(#value, |__part| #inner))
            }
            Conversion::List(inner) => {
                let inner = of_part(inner);
                quote!(#private::map(#value, |__part| #inner))
            }
            Conversion::Choice(arms) => {
                let choice = choice_name(arms.len());
                let variants = (0..arms.len()).map(choice_variant);
                let arms = arms.iter().map(of_part);
                quote!(match #value { #(#choice::#variants(__part) => #arms),* })
            }
            Conversion::Parts(parts, variant) => {
                let names: Vec<_> =
                    (0..parts.len()).map(|index| format_ident!("__part_{index}")).collect();
                let kept = names.iter().zip(parts);
                let kept = kept
                    .filter_map(|(name, part)| Some(self.convert(quote!(#name), part.as_ref()?)));
                let whole = match variant {
                    Some(variant) => self.construct(*variant, kept),
                    None => product(kept.collect()),
                };
                let pattern = product(names.iter().map(|name| quote!(#name)).collect());
                quote!({ let #pattern = #value; #whole })
            }
        }
    }

    fn construct(&self, id: VariantId, values: impl Iterator<Item = TokenStream>) -> TokenStream {
        let fields = &self.model.tree.variants[id].fields;
        self.shape(id, values.zip(fields).map(|(value, field)| self.convert(value, &field.boxing)))
    }

    /// Functions that pass a value on under another spelling of its type. If the types differ,
    /// Rust says so at the symbol.
    pub(crate) fn coercions(&self) -> TokenStream {
        let coercions = self.model.values.coercions.entries().map(|(id, coercion)| {
            let name = numbered("pass_on", id);
            let value = Ident::new("__value", self.fragments.spans(coercion.origin).0);
            let from = self.rust_type(&coercion.from);
            let to = self.rust_type(&coercion.to);
            let generics = self.parameters(Generics::ALL);
            let clause = &self.fragments.where_clause;
            quote!(#[inline] fn #name #generics(#value: #from) -> #to #clause { #value })
        });
        coercions.collect()
    }
}

fn product(mut parts: Vec<TokenStream>) -> TokenStream {
    if parts.len() == 1 { parts.remove(0) } else { quote!((#(#parts),*)) }
}
