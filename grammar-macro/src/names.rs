//! Identifiers for generated items.

use crate::Emitter;
use grammar_core::collections::Id;
use grammar_core::syntax::Name;
use grammar_core::syntax::words::is_keyword;
use proc_macro2::{Ident, Span};
use quote::format_ident;

pub(crate) fn identifier(text: &str, span: Span) -> Ident {
    if is_keyword(text) { Ident::new_raw(text, span) } else { Ident::new(text, span) }
}

/// A name such as `__stack_3`. Actions can see such items, so they keep out of users' way.
pub(crate) fn numbered(stem: &str, id: impl Id) -> Ident {
    format_ident!("__{}_{}", stem, id.index())
}

/// `text` as Markdown code that nothing in it can break out of.
pub(crate) fn code(text: &str) -> String {
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let text = text.replace(|character: char| character.is_control(), " ");
    format!("{fence} {text} {fence}")
}

impl Emitter<'_> {
    /// `name` at its place in the grammar, so that editors go there, yet marked as generated, so
    /// that lints leave it alone.
    pub(crate) fn name(&self, name: &Name) -> Ident {
        identifier(&name.text, Span::call_site().located_at(self.fragments.spans(name.origin).0))
    }
}
