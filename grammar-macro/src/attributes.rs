//! The user's attributes, on the items that they govern.
//!
//! Those of a rule or an alternative go on its derived type or variant, and its lint levels go on
//! its actions too.

use crate::Emitter;
use grammar_core::collections::IdVec;
use grammar_core::model::{Action, Model};
use grammar_core::syntax::AttributesId;
use grammar_reader::rust::{Attribute, AttributeKind, Derive, Fragments};
use proc_macro2::TokenStream;
use quote::quote;

const STANDARD_DERIVES: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

/// The attributes as they are emitted.
pub(crate) struct Attributes {
    pub(crate) header: Vec<Attribute>,
    others: IdVec<AttributesId, Vec<Attribute>>,
}

impl Attributes {
    /// An `expect` stays one only if it goes on a single item. The header's go on several.
    pub(crate) fn new(fragments: &Fragments, model: &Model) -> Self {
        let actions = model.values.actions.iter().flat_map(|action| governing(fragments, action));
        let nodes = model.tree.nodes.iter().filter_map(|node| node.attributes);
        let variants = model.tree.variants.iter().filter_map(|variant| variant.attributes);
        let mut items = IdVec::filled(fragments.attributes.len(), 0_usize);
        for id in actions.chain(nodes).chain(variants) {
            items[id] += 1;
        }
        let shared = |written: &[Attribute]| -> Vec<_> {
            written.iter().map(Attribute::without_expectation).collect()
        };
        let others = (fragments.attributes.entries())
            .map(|(id, written)| if items[id] > 1 { shared(written) } else { written.clone() });
        Self { header: shared(&fragments.header_attributes), others: others.collect() }
    }

    pub(crate) fn get(&self, id: Option<AttributesId>) -> &[Attribute] {
        id.map_or(&[], |id| &self.others[id])
    }
}

impl Emitter<'_> {
    pub(crate) fn action_lints(&self, action: &Action) -> TokenStream {
        governing(self.fragments, action).map(|id| lints(self.attributes.get(Some(id)))).collect()
    }
}

/// The attributes above `action`, outermost first.
fn governing(fragments: &Fragments, action: &Action) -> impl Iterator<Item = AttributesId> {
    fragments.code[action.code].attributes.into_iter().chain(action.attributes.iter().copied())
}

/// Those of `attributes` that set the level of a lint.
pub(crate) fn lints(attributes: &[Attribute]) -> TokenStream {
    let lints = attributes.iter().filter(|it| matches!(it.kind, AttributeKind::Lint(..)));
    quote!(#(#lints)*)
}

/// `attributes`, with `default_doc` if they may hold no documentation.
pub(crate) fn documented(attributes: &[Attribute], default_doc: &str) -> TokenStream {
    let is_doc = |it: &Attribute| matches!(it.kind, AttributeKind::Doc(_)) && !it.is_conditional();
    let doc = (!attributes.iter().any(is_doc)).then(|| quote!(#[doc = #default_doc]));
    quote!(#doc #(#attributes)*)
}

/// The `cfg` predicate under which `attributes` derive a trait that `is_wanted`, if they can.
pub(crate) fn when_derived(
    attributes: &[Attribute],
    is_wanted: &dyn Fn(&Derive) -> bool,
) -> Option<TokenStream> {
    let derives = |attribute: &&Attribute| match &attribute.kind {
        AttributeKind::Derive(traits) => traits.iter().any(is_wanted),
        _ => false,
    };
    let conditions: Vec<_> = attributes.iter().filter(derives).map(Attribute::condition).collect();
    (!conditions.is_empty()).then(|| quote!(any(#(#conditions),*)))
}

/// Derives the trait `name` at `path`, unless the item's own `attributes` do.
pub(crate) fn derive(name: &str, path: &TokenStream, attributes: &[Attribute]) -> TokenStream {
    // `serde::Serialize` is not `rkyv::Serialize`, but `Debug` is `fmt::Debug`.
    let is_same = |own: &Derive| {
        own.name == name
            && (STANDARD_DERIVES.contains(&name) || own.path.to_string() == path.to_string())
    };
    match when_derived(attributes, &is_same) {
        Some(condition) => quote!(#[cfg_attr(not(#condition), derive(#path))]),
        None => quote!(#[derive(#path)]),
    }
}
