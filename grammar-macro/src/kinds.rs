//! The enum of the kinds in an untyped syntax tree.

use crate::Emitter;
use crate::names::code;
use grammar_core::collections::Set;
use grammar_core::lower::naming::{literal_words, pascal_case};
use grammar_core::model::{Terminal, TerminalKind};
use grammar_core::pack::tree_rules;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(crate) fn kind_type(&self) -> Ident {
        format_ident!("{}SyntaxKind", self.parser, span = Span::call_site())
    }

    /// The variant and its documentation for each number that the runtime uses. A terminal that no
    /// text matches has no variant of its own.
    fn kinds(&self) -> Vec<Option<(String, String)>> {
        let grammar = &self.model.grammar;
        let fixed = [
            ("Whitespace", "Blank space."),
            ("Comment", "Other skipped text."),
            ("Error", "Text that does not fit the grammar."),
        ];
        let token = |terminal: &Terminal| match &terminal.kind {
            TerminalKind::Literal(literal) => Some(literal_words(&literal.text)),
            TerminalKind::Named => Some(pascal_case(&terminal.name)),
            _ => None,
        };
        let tokens = grammar
            .terminals
            .iter()
            .skip(fixed.len())
            .map(|it| Some((token(it)? + "Token", code(&it.name))));
        let rules = tree_rules(grammar)
            .map(|id| &grammar.rules[id].name)
            .map(|name| Some((pascal_case(name), code(name))));
        let mut taken = Set::from_iter(["Self".to_owned()]);
        let mut unique = |(mut name, doc): (String, String)| {
            if !name.starts_with(char::is_alphabetic) {
                name.insert(0, 'N');
            }
            let numbered = (2..).map(|number| format!("{name}{number}"));
            (
                [name.clone()]
                    .into_iter()
                    .chain(numbered)
                    .find(|it| taken.insert(it.clone()))
                    .unwrap_or_default(),
                doc,
            )
        };
        let all = fixed
            .map(|(name, doc)| Some((name.to_owned(), doc.to_owned())))
            .into_iter()
            .chain(tokens)
            .chain(rules);
        all.map(|kind| kind.map(&mut unique)).collect()
    }

    /// The enum, and the array of its variants by number.
    pub(crate) fn kind_items(&self) -> Option<(TokenStream, TokenStream)> {
        let (visibility, name, kinds) = (&self.visibility, self.kind_type(), self.kinds());
        let variants = kinds.iter().flatten().map(|(name, doc)| {
            let name = format_ident!("{name}");
            quote!(#[doc = #doc] #name)
        });
        let by_number = kinds
            .iter()
            .map(|kind| format_ident!("{}", kind.as_ref().map_or("Error", |(name, _)| name)));
        let count = kinds.len();
        let definition = quote! {
            /// The kind of a node in an untyped syntax tree.
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #[allow(dead_code)]
            #visibility enum #name { #(#variants),* }
        };
        self.model.lexicon.external.is_none().then(|| {
            (definition, quote!(static __KINDS: [#name; #count] = [#(#name::#by_number),*];))
        })
    }
}
