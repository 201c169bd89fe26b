//! The derived structs and enums.

use crate::Emitter;
use crate::names::{code, documented};
use grammar_core::model::{Field, Node, NodeId, Variant, VariantId};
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
        let (visibility, name, generics) =
            (&self.visibility, self.name(&node.name), self.parameters(node.generics));
        let variants = || node.variants.iter().map(|&variant| &self.model.tree.variants[variant]);
        let definition = if node.is_enum {
            let variants = variants().map(|variant| {
                let attributes =
                    documented(self.attributes(variant.attributes), &code(&variant.source));
                let (name, fields) = (self.name(&variant.name), self.fields(variant, None));
                quote!(#attributes #name #fields)
            });
            quote!(enum #name #generics { #(#variants),* })
        } else {
            let body = variants().next().map(|only| self.fields(only, Some(visibility)));
            let is_braced = self.model.tree.fields(id).any(|field| field.name.is_some());
            let semicolon = (!is_braced).then(|| quote!(;));
            quote!(struct #name #generics #body #semicolon)
        };
        let attributes = documented(
            self.attributes(node.attributes),
            &format!("Derived from {}.", code(&node.source)),
        );
        let (derives, methods) = (self.derives(id), self.methods(id, node));
        quote! {
            #[derive(#(#derives),*)]
            #attributes
            #[allow(dead_code, private_interfaces, clippy::large_enum_variant)]
            #visibility #definition
            #methods
        }
    }

    fn fields(&self, variant: &Variant, visibility: Option<&TokenStream>) -> TokenStream {
        // `Span` has no serde traits, and a place in a text means little without that text.
        let uses_serde = self
            .fragments
            .derives
            .iter()
            .any(|it| matches!(it.name.as_str(), "Serialize" | "Deserialize"));
        let skips_span = uses_serde && self.model.tree.nodes[variant.node].has_span;
        let fields = variant.fields.iter().enumerate().map(|(index, field)| {
            let skip =
                (skips_span && index + 1 == variant.fields.len()).then(|| quote!(#[serde(skip)]));
            let (doc, field) =
                (code(&field.source), self.labelled(field, &self.rust_type(&field.value_type)));
            quote!(#[doc = #doc] #skip #visibility #field)
        });
        bracketed(variant, fields)
    }

    fn derives(&self, id: NodeId) -> Vec<TokenStream> {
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
        let added =
            requested.iter().filter(|derive| !derive.is_removed).map(|derive| derive.path.clone());
        defaults.map(|(_, path, _)| path).chain(added).collect()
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
        let (generics, own_type) = (self.parameters(node.generics), self.node_type(id));
        (span.is_some() || text.is_some())
            .then(|| quote!(#[allow(dead_code)] impl #generics #own_type { #span #text }))
    }
}

fn bracketed(variant: &Variant, fields: impl Iterator<Item = TokenStream>) -> TokenStream {
    match variant.fields.first() {
        None => TokenStream::new(),
        Some(Field { name: Some(_), .. }) => quote!({ #(#fields),* }),
        Some(_) => quote!((#(#fields),*)),
    }
}
