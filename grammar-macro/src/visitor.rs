//! The two visitor traits over the derived types.

use crate::Emitter;
use grammar_core::lower::naming::snake_case;
use grammar_core::model::{Generics, NodeId, Type};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

/// What a visitor may do with the nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Shared,
    Mutable,
}

impl Emitter<'_> {
    pub(crate) fn visitors(&self) -> Option<TokenStream> {
        if self.model.tree.nodes.is_empty() {
            return None;
        }
        let shared = self.visitor(Access::Shared);
        // What lies in an arena can only be changed by putting a changed copy in its place.
        let can_change = self.arena().is_none() || self.derives_clone();
        let mutable = can_change.then(|| self.visitor(Access::Mutable)).into_iter();
        Some(quote! {
            /// Walks a syntax tree. Override a `visit_` method, and call its `walk_` twin to go on
            /// into the children.
            #shared
            #(
                /// Walks a syntax tree and may change it. Override a `visit_` method, and call its
                /// `walk_` twin to go on into the children.
                #mutable
            )*
        })
    }

    fn visitor(&self, access: Access) -> TokenStream {
        let (suffix, reference) = match access {
            Access::Shared => ("Visitor", quote!(&'input)),
            Access::Mutable => ("VisitorMut", quote!(&mut)),
        };
        let private = &self.private;
        let arena = self.arena().filter(|_| access == Access::Mutable).map(|_| {
            quote! {
                /// The arena for the copies that take the place of what is walked.
                fn arena(&self) -> &'input #private::arena_type! {};
            }
        });
        let tree = &self.model.tree;
        let methods = tree.nodes.entries().map(|(id, node)| {
            let (visit, walk, node_type) = (self.method("visit", id), self.method("walk", id), self.node_type(id));
            let arms = node.variants.iter().map(|&variant| {
                let fields = &tree.variants[variant].fields;
                let (patterns, walks) = self.walk_each(fields.iter().map(|field| &field.value_type), access);
                let pattern = self.shape(variant, patterns.into_iter());
                quote!(#pattern => { #walks })
            });
            let visit_doc = format!("Called on each `{}`. By default it walks the children.", node.name.text);
            let walk_doc = format!("Visits the children of a `{}`, in the order of the input.", node.name.text);
            let unreachable = node.variants.is_empty().then(|| quote!(_ => {}));
            quote! {
                #[doc = #visit_doc]
                fn #visit(&mut self, node: #reference #node_type) { self.#walk(node); }
                #[doc = #walk_doc]
                fn #walk(&mut self, node: #reference #node_type) { match node { #(#arms)* #unreachable } }
            }
        });
        let (visibility, name) = (
            &self.visibility,
            format_ident!("{}{}", self.parser, suffix, span = Span::call_site()),
        );
        let (generics, clause) = (self.parameters(Generics::ALL), &self.fragments.where_clause);
        quote!(#[allow(dead_code)] #visibility trait #name #generics #clause { #arena #(#methods)* })
    }

    fn method(&self, verb: &str, node: NodeId) -> Ident {
        format_ident!("{verb}_{}", snake_case(&self.model.tree.nodes[node].name.text))
    }

    /// A pattern for each of `types`, and the statements that visit the nodes which they bind.
    fn walk_each<'t>(
        &self,
        types: impl Iterator<Item = &'t Type>,
        access: Access,
    ) -> (Vec<TokenStream>, TokenStream) {
        let walk = |(index, value_type)| {
            let variable = format_ident!("__child_{index}");
            match self.walk(&quote!(#variable), value_type, access) {
                Some(walk) => (quote!(#variable), walk),
                None => (quote!(_), TokenStream::new()),
            }
        };
        let (patterns, walks): (_, Vec<_>) = types.enumerate().map(walk).unzip();
        (patterns, walks.into_iter().collect())
    }

    fn walk(
        &self,
        reference: &TokenStream,
        value_type: &Type,
        access: Access,
    ) -> Option<TokenStream> {
        Some(match value_type {
            Type::Node(node) => {
                let visit = self.method("visit", *node);
                quote!(self.#visit(#reference);)
            }
            Type::Boxed(inner) | Type::List(inner)
                if access == Access::Mutable && self.arena().is_some() =>
            {
                let private = &self.private;
                let inner = self.walk(&quote!(__child), inner, access)?;
                match value_type {
                    Type::List(_) => quote!({
                        let __copy = #private::copy_all(self.arena(), *#reference);
                        for __child in &mut *__copy { #inner }
                        *#reference = __copy;
                    }),
                    _ => quote!({
                        let __copy = #private::place(self.arena(), ::core::clone::Clone::clone(*#reference));
                        { let __child = &mut *__copy; #inner }
                        *#reference = __copy;
                    }),
                }
            }
            Type::Boxed(inner) if access == Access::Mutable => {
                self.walk(&quote!(&mut **#reference), inner, access)?
            }
            Type::Boxed(inner) => self.walk(&quote!(&**#reference), inner, access)?,
            Type::Option(inner) => {
                let inner = self.walk(&quote!(__child), inner, access)?;
                quote!(if let ::core::option::Option::Some(__child) = #reference { #inner })
            }
            Type::List(item) => {
                let item = self.walk(&quote!(__child), item, access)?;
                // A field that is a slice is one reference further away than a vector.
                let star = self.arena().map(|_| quote!(*));
                quote!(for __child in #star #reference { #item })
            }
            Type::Tuple(parts) => {
                let (patterns, walks) = self.walk_each(parts.iter(), access);
                (!walks.is_empty())
                    .then(|| quote!({ let (#(#patterns),*) = #reference; #walks }))?
            }
            _ => return None,
        })
    }
}
