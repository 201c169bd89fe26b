//! The Rust spelling of types. Paths are absolute, since the user may have an `Option` too.

use crate::Emitter;
use grammar_core::model::{NodeId, Type};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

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
            Type::Opaque(opaque) => {
                self.substituted(self.fragments.types[opaque.id].clone(), &opaque.arguments)
            }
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

    fn substituted(&self, tokens: TokenStream, arguments: &[(String, Type)]) -> TokenStream {
        if arguments.is_empty() {
            return tokens;
        }
        let mut is_qualified = false;
        let replace = |token: TokenTree| {
            let qualifies =
                matches!(&token, TokenTree::Punct(punct) if matches!(punct.as_char(), ':' | '\''));
            match (&token, std::mem::replace(&mut is_qualified, qualifies)) {
                (TokenTree::Group(group), _) => {
                    Group::new(group.delimiter(), self.substituted(group.stream(), arguments))
                        .into()
                }
                (TokenTree::Ident(ident), false) => {
                    match arguments.iter().find(|(name, _)| ident == name) {
                        Some((_, argument)) => {
                            Group::new(Delimiter::None, self.rust_type(argument)).into()
                        }
                        None => token,
                    }
                }
                _ => token,
            }
        };
        tokens.into_iter().map(replace).collect()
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
