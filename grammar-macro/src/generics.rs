//! The parser's generic parameters, in the forms that items need them.

use crate::Emitter;
use grammar_core::model::{Generics, Node};
use grammar_reader::rust::{Bound, Generic, GenericKind, KeptBy};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    fn declared(&self, wanted: Generics) -> impl Iterator<Item = &Generic> {
        let all = self.fragments.generics.iter().enumerate();
        all.filter(move |&(index, _)| wanted.contains(Generics::declared(index)))
            .map(|(_, generic)| generic)
    }

    /// `<'input, T: Bound>`, for an item that takes the `wanted` ones and the `where` clause.
    pub(crate) fn parameters(&self, wanted: Generics) -> TokenStream {
        let declared = self.fragments.input_lifetime.clone();
        let input = wanted.contains(Generics::INPUT).then(|| declared.unwrap_or(quote!('input)));
        angled(input.iter().chain(self.declared(wanted).map(|generic| &generic.declaration)))
    }

    /// `<'input, T>`, for the definition of `node`. Its bounds are in [`Self::node_clause`].
    pub(crate) fn node_parameters(&self, node: &Node) -> TokenStream {
        let input = node.generics.contains(Generics::INPUT).then(|| quote!('input));
        angled(input.iter().chain(self.declared(node.generics).map(|generic| &generic.unbounded)))
    }

    /// The `where` clause of `node`. A bound that names a parameter which `node` does not take
    /// cannot be in it.
    pub(crate) fn node_clause(&self, node: &Node) -> Option<TokenStream> {
        let is_kept = |bound: &&Bound| {
            let is_wanted = match bound.kept_by {
                KeptBy::All => node.generics.meets(bound.generics),
                KeptBy::ThoseInNeed => node.bounded.meets(bound.generics),
                KeptBy::Nothing => false,
            };
            is_wanted && node.generics.contains(bound.generics)
        };
        let kept = self.fragments.bounds.iter().filter(is_kept);
        let predicates: Vec<_> = kept.map(|bound| &bound.predicate).collect();
        (!predicates.is_empty()).then(|| quote!(where #(#predicates),*))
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
            Generics::INPUT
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
