//! The expressions of a recipe as Rust.

use super::Driver;
use crate::Emitter;
use crate::names::numbered;
use crate::types::{choice_name, choice_variant};
use grammar_core::collections::Map;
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
    /// The lists that are converted while they come off their stack, by position.
    pub(crate) converted_pops: Map<usize, TokenStream>,
}

impl Operands<'_> {
    pub(crate) fn value(&mut self, build: &Build) -> TokenStream {
        let Driver { emitter, storage, .. } = self.driver;
        let private = &emitter.private;
        if let Some((position, pop)) = self.converted_pop(build) {
            self.converted_pops.insert(position, pop);
            return value_variable(position).into_token_stream();
        }
        if let Build::Node(variant, fields) = build {
            let written = &emitter.model.tree.variants[*variant].fields;
            let boxed = fields.iter().zip(written).map(|(it, to)| it.clone().converted(&to.boxing));
            return emitter.shape(*variant, boxed.map(|field| self.value(&field)));
        }
        let operands: Vec<_> = build.operands().into_iter().map(|it| self.value(it)).collect();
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
            Build::EmptySlice => quote!(&[]),
            Build::Push(..) => quote!(#private::push(#(#operands),*)),
            Build::Tuple(_) => quote!((#(#operands),*)),
            &Build::Branch { index, count, .. } => {
                let choice = choice_name(count);
                let variant = choice_variant(index);
                quote!(#choice::#variant(#(#operands)*))
            }
            Build::Node(variant, _) => emitter.construct(*variant, operands.into_iter()),
            Build::Convert(_, conversion) => emitter.convert(quote!(#(#operands)*), conversion),
        }
    }

    /// If `build` only converts the items of a list that waits on a stack, its position and the
    /// expression that does so on their way off. That spares a vector in between.
    fn converted_pop(&self, mut build: &Build) -> Option<(usize, TokenStream)> {
        let Driver { emitter, storage, .. } = self.driver;
        let mut conversions = Vec::new();
        let mut arena = None;
        while let Build::Convert(inner, Conversion::List(item) | Conversion::Slice(item)) = build {
            if matches!(build, Build::Convert(_, Conversion::Slice(_))) {
                arena = emitter.arena();
            }
            conversions.push(&**item);
            build = inner;
        }
        let &Build::Value(position) = build else { return None };
        let symbol = emitter.model.grammar.productions[self.production].symbols[position];
        let slots = storage.slots(symbol);
        let stack = numbered("stack", slots.stack.filter(|_| slots.holds_items)?);
        let length = quote!(__stacks.lengths.pop());
        let item = conversions.iter().rfold(quote!(__part), |it, how| emitter.convert(it, how));
        let pop = match arena {
            _ if conversions.is_empty() => return None,
            Some(arena) => quote!(__stacks.#stack.place_items(#arena, #length, |__part| #item)),
            None => quote!(__stacks.#stack.convert_items(#length, |__part| #item)),
        };
        Some((position, pop))
    }
}

impl Emitter<'_> {
    fn convert(&self, value: TokenStream, conversion: &Conversion) -> TokenStream {
        let private = &self.private;
        let arena = self.arena();
        let of_part = |inner: &Conversion| self.convert(quote!(__part), inner);
        match conversion {
            Conversion::Keep => value,
            Conversion::Both(steps) => self.convert(self.convert(value, &steps[0]), &steps[1]),
            Conversion::Boxed => match arena {
                Some(arena) => quote!(&*#private::place(#arena, #value)),
                None => quote!(#private::Box::new(#value)),
            },
            Conversion::Reference(inner) => {
                self.convert(self.convert(quote!((*#value)), inner), &Conversion::Boxed)
            }
            Conversion::Slice(inner) => {
                let inner = of_part(inner);
                quote!(#private::place_all(#arena, #value, |__part| #inner))
            }
            Conversion::ToText => self.owned_text(&value),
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

    /// The `text` as the type of `%text`.
    pub(crate) fn owned_text(&self, text: &TokenStream) -> TokenStream {
        let owned = self.model.values.text_type.as_ref().map(|it| self.rust_type(it));
        quote!(<#owned as ::core::convert::From<&'input ::core::primitive::str>>::from(#text))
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
