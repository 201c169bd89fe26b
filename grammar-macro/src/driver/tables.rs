//! The tables. Their bytes are statics, so that they exist once. The rest are constants, so that
//! each use sees the tables' sizes.

use super::Driver;
use crate::Emitter;
use grammar_core::collections::BitSet;
use grammar_core::model::Symbol;
use grammar_core::pack::{self, TerminalName};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

impl Driver<'_> {
    /// Recovery needs an LR table that reports every reduction. That is the parser's own unless
    /// the parser is LL or skips some.
    pub(super) fn tables(&self) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let grammar = &model.grammar;
        let (lr, nothing) = (&self.packed_lr, BitSet::new(grammar.productions.len()));
        let is_read = |terminal| self.storage.slots(Symbol::Terminal(terminal)).stack.is_some();
        let recovery = bytes(
            "__HINTS",
            &pack::pack_recovery(model, Some(self.lexer), self.lr, &lr.rows, &is_read),
        );
        let (table, own, full) = match &self.program {
            Some(program) => {
                (quote!(#private::LlTable), program.pack(grammar), Some(lr.bytes.clone()))
            }
            None => (
                quote!(#private::LrTable),
                lr.bytes.clone(),
                lr.skips.then(|| pack::pack_lr(grammar, self.lr, &nothing).bytes),
            ),
        };
        let full_name = format_ident!("{}", if full.is_some() { "__FULL" } else { "__PARSER" });
        let (own, full) = (bytes("__PARSER", &own), full.map(|full| bytes("__FULL", &full)));
        let (vocabulary, max_depth) = (self.vocabulary(), model.max_depth());
        quote! {
            #vocabulary #own #full #recovery
            const __LANGUAGE: &#private::Language<#table<'static>> =
                &#private::Language { vocabulary: __VOCABULARY, parser: #table::read(&__PARSER), max_depth: #max_depth };
            static __RECOVERY: #private::Recovery = #private::Recovery {
                language: #private::Language { vocabulary: __VOCABULARY, parser: #private::LrTable::read(&#full_name), max_depth: #max_depth },
                table: #private::RecoveryTable::read(&__HINTS),
            };
        }
    }

    fn vocabulary(&self) -> TokenStream {
        let Emitter { private, model, fragments, .. } = self.emitter;
        let lexer = bytes("__LEXER", &self.packed_lexer);
        let names = pack::terminal_names(model).map(|name| match name {
            TerminalName::Literal(name) => quote!(Name::Literal(#name)),
            TerminalName::Pattern(name, label) => quote!(Name::Pattern(#name, #label)),
            TerminalName::Textless(name, label) => quote!(Name::Textless(#name, #label)),
        });
        let labels = pack::rule_labels(&model.grammar)
            .into_iter()
            .map(|(label, first)| quote!((#label, &[#(#first),*])));
        let features = pack::pack_features(&model.lexicon, self.lexer).map_or(quote!(None), |(table, finishers)| {
            let (table, finishers) = (Literal::byte_string(&table), finishers.into_iter().map(|id| &fragments.snippets[id]));
            quote!(Some({
                static __FEATURES: #private::Features = #private::Features::new(#table, &[#(#finishers),*]);
                &__FEATURES
            }))
        });
        let count = model.grammar.terminals.len();
        quote! {
            #lexer
            static __NAMES: [#private::TerminalName; #count] = {
                use #private::TerminalName as Name;
                [#(#names),*]
            };
            const __VOCABULARY: #private::Vocabulary = #private::Vocabulary {
                lexer: #private::Lexer { table: #private::LexerTable::read(&__LEXER), features: ::core::option::Option::#features },
                names: &__NAMES,
                labels: &[#(#labels),*],
            };
        }
    }
}

fn bytes(name: &str, bytes: &[u8]) -> TokenStream {
    let (name, length, literal) =
        (format_ident!("{name}"), bytes.len(), Literal::byte_string(bytes));
    quote!(static #name: [::core::primitive::u8; #length] = *#literal;)
}
