//! What `%arena` adds: the arena's type, and the check that nothing in it needs to be dropped.

use crate::Emitter;
use grammar_core::collections::BitSet;
use grammar_core::model::{Field, Generics, NodeId, Type};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

impl Emitter<'_> {
    /// The parameter that is the arena, if there is one.
    pub(crate) fn arena(&self) -> Option<&Ident> {
        self.model.settings.arena.map(|_| &self.fragments.parameters[0].name)
    }

    /// The items that go with the hidden functions.
    pub(crate) fn arena_items(&self) -> Option<TokenStream> {
        let (place, _) = self.fragments.spans(self.model.settings.arena?);
        let private = &self.private;
        let invocation = quote_spanned!(place=> arena_type! {});
        let inhabitants = self.nodes_in_arena();
        let tree = &self.model.tree;
        let mut checks = Vec::new();
        for node in tree.nodes.ids() {
            for field in tree.fields(node) {
                let mut placed = Vec::new();
                add_placed(&field.value_type, inhabitants.contains(node), &mut placed);
                checks.extend(placed.into_iter().filter_map(|it| self.drop_check(field, it)));
            }
        }
        Some(quote!(type __Arena = #private::#invocation; #(#checks)*))
    }

    /// The derived types of which a value can lie in the arena.
    fn nodes_in_arena(&self) -> BitSet<NodeId> {
        let tree = &self.model.tree;
        let mut found = BitSet::new(tree.nodes.len());
        let mut pending: Vec<_> = tree.nodes.ids().collect();
        while let Some(node) = pending.pop() {
            let mut placed = Vec::new();
            for field in tree.fields(node) {
                add_placed(&field.value_type, found.contains(node), &mut placed);
            }
            for part in placed {
                if let &Type::Node(inner) = part
                    && found.insert(inner)
                {
                    pending.push(inner);
                }
            }
        }
        found
    }

    /// An error on `field` if its `part` needs to be dropped. For a type that depends on a generic
    /// parameter, the runtime's own check must do, which cannot name the place.
    fn drop_check(&self, field: &Field, part: &Type) -> Option<TokenStream> {
        let is_generic = |part: &Type| match part {
            Type::Opaque(opaque) => !Generics::INPUT.contains(opaque.generics),
            Type::Node(node) => !Generics::INPUT.contains(self.model.tree.nodes[*node].generics),
            _ => false,
        };
        if !matches!(part, Type::Opaque(_) | Type::Error) || part.any(&is_generic) {
            return None;
        }
        let message = format!(
            "under `%arena` the value of `{}` would never be dropped, but its type needs that; \
             give it one that does not, such as a `&str` from `arena.alloc_str(…)`",
            field.source,
        );
        let (place, _) = self.fragments.spans(field.origin);
        let value_type = self.rust_type(part);
        let refusal = quote_spanned!(place=> ::core::assert!(!__needs_drop(), "{}", #message));
        Some(quote! {
            #[allow(clippy::extra_unused_lifetimes)]
            const _: () = {
                const fn __needs_drop<'input>() -> ::core::primitive::bool { ::core::mem::needs_drop::<#value_type>() }
                #refusal
            };
        })
    }

    /// The Rust spelling of a field's type.
    pub(crate) fn field_type(&self, value_type: &Type) -> TokenStream {
        let parts = value_type.parts().iter().map(|part| self.field_type(part));
        match value_type {
            _ if self.arena().is_none() => self.rust_type(value_type),
            Type::List(_) => quote!(&'input [#(#parts)*]),
            Type::Boxed(_) => quote!(&'input #(#parts)*),
            Type::Option(_) => quote!(::core::option::Option<#(#parts)*>),
            Type::Tuple(_) => quote!((#(#parts),*)),
            _ => self.rust_type(value_type),
        }
    }
}

/// Adds the innermost types in `value_type` whose values lie in the arena.
fn add_placed<'a>(value_type: &'a Type, is_placed: bool, placed: &mut Vec<&'a Type>) {
    let is_pointer = matches!(value_type, Type::List(_) | Type::Boxed(_));
    if is_pointer || matches!(value_type, Type::Option(_) | Type::Tuple(_)) {
        for part in value_type.parts() {
            add_placed(part, is_placed || is_pointer, placed);
        }
    } else if is_placed {
        placed.push(value_type);
    }
}
