//! The parser's generic parameters, in the forms that items need them.

use crate::Emitter;
use grammar_core::model::Generics;
use grammar_reader::rust::{Generic, GenericKind};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    fn declared(&self, wanted: Generics) -> impl Iterator<Item = &Generic> {
        let all = self.fragments.generics.iter().enumerate();
        all.filter(move |&(index, _)| wanted.contains(Generics::declared(index)))
            .map(|(_, generic)| generic)
    }

    /// `<'input, T: Bound>`, for an item that takes the `wanted` ones.
    pub(crate) fn parameters(&self, wanted: Generics) -> TokenStream {
        // The bounds of `'input` may name a lifetime that a derived type does not take.
        let declared = self.fragments.input_lifetime.as_ref().filter(|_| wanted == Generics::ALL);
        let input =
            wanted.contains(Generics::INPUT).then(|| declared.cloned().unwrap_or(quote!('input)));
        angled(input.iter().chain(self.declared(wanted).map(|generic| &generic.declaration)))
    }

    /// `<'input, T>`, for a type that takes the `wanted` ones.
    pub(crate) fn arguments(&self, wanted: Generics) -> TokenStream {
        let input = wanted.contains(Generics::INPUT).then(|| quote!('input));
        angled(input.iter().chain(self.declared(wanted).map(|generic| &generic.name)))
    }

    /// `::<T>`, for a call of a hidden function. Lifetimes are inferred.
    pub(crate) fn turbofish(&self) -> Option<TokenStream> {
        let mut names =
            self.fragments.generics.iter().filter(|it| it.kind != GenericKind::Lifetime).peekable();
        names.peek()?;
        let names = angled(names.map(|generic| &generic.name));
        Some(quote!(::#names))
    }

    /// The head of a hidden function, which takes all of them and all `%param`s.
    pub(crate) fn signature(
        &self,
        name: &proc_macro2::Ident,
        own: &TokenStream,
        returns: &TokenStream,
    ) -> TokenStream {
        let (generics, parameters, clause) =
            (self.parameters(Generics::ALL), self.inner_parameters(), &self.fragments.where_clause);
        quote!(fn #name #generics(#parameters #own) -> #returns #clause)
    }

    /// A call of such a function.
    pub(crate) fn invocation(&self, name: &proc_macro2::Ident, own: &TokenStream) -> TokenStream {
        let (turbofish, arguments) = (self.turbofish(), self.inner_arguments());
        quote!(#name #turbofish(#arguments #own))
    }

    /// Those of the parser's struct: all, but `'input` only if it is declared there.
    pub(crate) fn struct_generics(&self) -> Generics {
        let input = if self.fragments.input_lifetime.is_some() {
            Generics::ALL
        } else {
            Generics::default()
        };
        (0..self.fragments.generics.len()).map(Generics::declared).fold(input, Generics::union)
    }

    /// A type that uses the `wanted` ones and holds nothing.
    pub(crate) fn phantom(&self, wanted: Generics) -> TokenStream {
        let input = wanted.contains(Generics::INPUT).then(|| quote!(&'input (),));
        let uses = self.declared(wanted).map(|Generic { kind, name, .. }| match kind {
            GenericKind::Lifetime => quote!(&#name (),),
            GenericKind::Type => quote!(*const #name,),
            GenericKind::Const => TokenStream::new(),
        });
        quote!(::core::marker::PhantomData<fn() -> (#input #(#uses)*)>)
    }
}

fn angled<'a>(items: impl Iterator<Item = &'a TokenStream>) -> TokenStream {
    let items: Vec<_> = items.collect();
    if items.is_empty() { TokenStream::new() } else { quote!(<#(#items),*>) }
}
