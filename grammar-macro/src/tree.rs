//! The derived structs and enums.

use crate::Emitter;
use crate::attributes::{derive, documented, when_derived};
use crate::names::code;
use grammar_core::model::{Field, Node, NodeId, Variant, VariantId};
use grammar_reader::rust::Derive;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(crate) fn tree(&self) -> TokenStream {
        self.model.tree.nodes.entries().map(|(id, node)| self.node(id, node)).collect()
    }

    /// A variant's expression or pattern, given one for each field.
    pub(crate) fn shape(
        &self,
        id: VariantId,
        fields: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let variant = &self.model.tree.variants[id];
        let node = &self.model.tree.nodes[variant.node];
        let name = self.name(&node.name);
        let own_name = node.is_enum.then(|| self.name(&variant.name)).into_iter();
        let fields =
            variant.fields.iter().zip(fields).map(|(field, value)| self.labelled(field, &value));
        let fields = bracketed(variant, fields);
        quote!(#name #(::#own_name)* #fields)
    }

    fn labelled(&self, field: &Field, value: &TokenStream) -> TokenStream {
        let name = field.name.iter().map(|name| self.name(name));
        quote!(#(#name:)* #value)
    }

    fn node(&self, id: NodeId, node: &Node) -> TokenStream {
        let visibility = &self.visibility;
        let name = self.name(&node.name);
        let generics = self.node_parameters(node);
        let clause = self.node_clause(node);
        let variants = || node.variants.iter().map(|&variant| &self.model.tree.variants[variant]);
        let definition = if node.is_enum {
            let variants = variants().map(|variant| {
                let attributes =
                    documented(self.attributes.get(variant.attributes), &code(&variant.source));
                let (name, fields) = (self.name(&variant.name), self.fields(variant, None));
                quote!(#attributes #name #fields)
            });
            quote!(enum #name #generics #clause { #(#variants),* })
        } else {
            let body = variants().next().map(|only| self.fields(only, Some(visibility)));
            let is_braced = self.model.tree.fields(id).any(|field| field.name.is_some());
            if is_braced {
                quote!(struct #name #generics #clause #body)
            } else {
                quote!(struct #name #generics #body #clause;)
            }
        };
        let attributes = documented(
            self.attributes.get(node.attributes),
            &format!("Derived from {}.", code(&node.source)),
        );
        let (derives, methods) = (self.derives(id), self.methods(id, node));
        quote! {
            #derives
            #attributes
            #[allow(dead_code, private_interfaces, clippy::large_enum_variant)]
            #visibility #definition
            #methods
        }
    }

    fn fields(&self, variant: &Variant, visibility: Option<&TokenStream>) -> TokenStream {
        let node = &self.model.tree.nodes[variant.node];
        let fields = variant.fields.iter().enumerate().map(|(index, field)| {
            let is_span = node.has_span && index + 1 == variant.fields.len();
            let skip = if is_span { self.serde_skip(node) } else { None };
            let (doc, field) =
                (code(&field.source), self.labelled(field, &self.field_type(&field.value_type)));
            quote!(#[doc = #doc] #skip #visibility #field)
        });
        bracketed(variant, fields)
    }

    /// `Span` has no serde traits, and a place in a text means little without that text.
    fn serde_skip(&self, node: &Node) -> Option<TokenStream> {
        let is_serde = |derive: &Derive| matches!(&*derive.name, "Serialize" | "Deserialize");
        if self.fragments.derives.iter().any(is_serde) {
            return Some(quote!(#[serde(skip)]));
        }
        let condition = when_derived(self.attributes.get(node.attributes), &is_serde)?;
        Some(quote!(#[cfg_attr(#condition, serde(skip))]))
    }

    /// Whether all derived types are `Clone`.
    pub(crate) fn derives_clone(&self) -> bool {
        !self.fragments.derives.iter().any(|derive| derive.is_removed && derive.name == "Clone")
    }

    /// The default derives and those of `%derive`, less those that the rule has itself.
    fn derives(&self, id: NodeId) -> TokenStream {
        let requested = &self.fragments.derives;
        let is_removed =
            |name: &str| requested.iter().any(|derive| derive.is_removed && derive.name == name);
        let is_plain =
            self.model.tree.nodes[id].is_enum && self.model.tree.fields(id).next().is_none();
        let defaults = [
            ("Debug", quote!(::core::fmt::Debug), true),
            ("Clone", quote!(::core::clone::Clone), true),
            ("Copy", quote!(::core::marker::Copy), is_plain && !is_removed("Clone")),
            ("PartialEq", quote!(::core::cmp::PartialEq), true),
            ("Eq", quote!(::core::cmp::Eq), is_plain && !is_removed("PartialEq")),
            ("Hash", quote!(::core::hash::Hash), is_plain && !is_removed("PartialEq")),
        ];
        let is_mentioned = |name: &str| requested.iter().any(|derive| derive.name == name);
        let defaults =
            defaults.into_iter().filter(|(name, _, applies)| *applies && !is_mentioned(name));
        let own = self.attributes.get(self.model.tree.nodes[id].attributes);
        let defaults = defaults.map(|(name, path, _)| derive(name, &path, own));
        let added = requested.iter().filter(|it| !it.is_removed);
        defaults.chain(added.map(|it| derive(&it.name, &it.path, own))).collect()
    }

    /// `span` where spans were asked for, and `as_str` on an enum of literals.
    fn methods(&self, id: NodeId, node: &Node) -> Option<TokenStream> {
        let Self { runtime, visibility, .. } = self;
        let variants = || node.variants.iter().map(|&id| (id, &self.model.tree.variants[id]));
        let span = node.has_span.then(|| {
            let patterns = variants().map(|(id, variant)| {
                self.shape(id, std::iter::repeat_n(quote!(_), variant.fields.len() - 1).chain([quote!(__span)]))
            });
            quote! {
                /// Where this is in the input.
                #[must_use]
                #visibility fn span(&self) -> #runtime::Span { match *self { #(#patterns => __span),* } }
            }
        });
        let arms = variants().map(|(id, variant)| {
            let (text, pattern) =
                (variant.text.as_ref()?, self.shape(id, std::iter::repeat(quote!(_))));
            Some(quote!(#pattern => #text))
        });
        let text = arms.collect::<Option<Vec<_>>>().filter(|_| node.is_enum).map(|arms| {
            quote! {
                /// The text of the literal, as the grammar has it.
                #[must_use]
                #visibility fn as_str(&self) -> &'static ::core::primitive::str { match *self { #(#arms),* } }
            }
        });
        let generics = self.node_parameters(node);
        let own_type = self.node_type(id);
        let clause = self.node_clause(node);
        (span.is_some() || text.is_some())
            .then(|| quote!(#[allow(dead_code)] impl #generics #own_type #clause { #span #text }))
    }
}

fn bracketed(variant: &Variant, fields: impl Iterator<Item = TokenStream>) -> TokenStream {
    match variant.fields.first() {
        None => TokenStream::new(),
        Some(Field { name: Some(_), .. }) => quote!({ #(#fields),* }),
        Some(_) => quote!((#(#fields),*)),
    }
}
