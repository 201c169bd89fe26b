//! The Rust spelling of types. Paths are absolute, since the user may have an `Option` too.

use crate::Emitter;
use grammar_core::model::{NodeId, Opaque, Type};
use grammar_core::syntax::Usage;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl Emitter<'_> {
    pub(crate) fn rust_type(&self, value_type: &Type) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let parts = value_type.parts().iter().map(|part| self.rust_type(part));
        match value_type {
            Type::Bool => quote!(::core::primitive::bool),
            Type::Text => quote!(&'input ::core::primitive::str),
            Type::Span => quote!(#runtime::Span),
            Type::Error => quote!(#runtime::ParseError),
            Type::Node(node) => self.node_type(*node),
            Type::Option(_) => quote!(::core::option::Option<#(#parts)*>),
            Type::List(_) => quote!(#private::Vec<#(#parts)*>),
            Type::Boxed(_) => quote!(#private::Box<#(#parts)*>),
            Type::Tuple(_) => quote!((#(#parts),*)),
            Type::Choice(alternatives) => {
                let choice = choice_name(alternatives.len());
                quote!(#choice<#(#parts),*>)
            }
            Type::Opaque(opaque) => self.written_type(opaque),
            Type::Unknown => {
                // It may well have borrowed, so the types that hold it keep their lifetime.
                let unknown = self.unknown_type();
                quote!((#unknown, &'input ()))
            }
        }
    }

    pub(crate) fn node_type(&self, id: NodeId) -> TokenStream {
        let node = &self.model.tree.nodes[id];
        let (name, generics) = (self.name(&node.name), self.arguments(node.generics));
        quote!(#name #generics)
    }

    /// The error type that a parse returns, and the one that actions return.
    pub(crate) fn error_types(&self) -> (TokenStream, TokenStream) {
        let private = &self.private;
        match &self.fragments.error_type {
            Some(written) => (written.clone(), written.clone()),
            None => (quote!(#private::String), quote!(#private::AnyError)),
        }
    }

    /// A type as the user wrote it, with a template's arguments in place of its parameters, and
    /// with the generic arguments of derived types filled in.
    fn written_type(&self, opaque: &Opaque) -> TokenStream {
        let code = &self.fragments.types[opaque.id];
        if opaque.arguments.is_empty() && opaque.bare_nodes.is_empty() {
            return code.to_token_stream();
        }
        code.replacing(&|mention| {
            let argument = opaque.arguments.iter().find(|(name, _)| *name == mention.name);
            let is_named = |&&node: &&NodeId| self.model.tree.nodes[node].name.text == mention.name;
            match (mention.usage, argument) {
                (Usage::InThisModule, _) => None,
                (_, Some((_, argument))) => Some(self.rust_type(argument)),
                (Usage::Bare, None) => {
                    Some(self.node_type(*opaque.bare_nodes.iter().find(is_named)?))
                }
                (_, None) => None,
            }
        })
    }
}

/// The hidden enum for a choice among `count` alternatives.
pub(crate) fn choice_name(count: usize) -> Ident {
    format_ident!("__Choice{count}")
}

pub(crate) fn choice_variant(index: usize) -> Ident {
    format_ident!("V{index}")
}

pub(crate) fn choice_enum(count: usize) -> TokenStream {
    let name = choice_name(count);
    let variants: Vec<_> = (0..count).map(choice_variant).collect();
    quote!(enum #name<#(#variants),*> { #(#variants(#variants)),* })
}
