//! The tables. Their bytes are statics, so that they exist once. The rest are constants, so that
//! each use sees the tables' sizes.

use super::Driver;
use crate::Emitter;
use grammar_core::model::Symbol;
use grammar_core::pack::{self, TerminalName};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

impl Driver<'_> {
    /// `__LANGUAGE` is what `parse` runs on. `__BOTTOM_UP` is the same unless that is an LL table.
    pub(super) fn tables(&self) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let grammar = &model.grammar;
        let lr = &self.packed_lr;
        let is_read = |terminal| self.storage.slots(Symbol::Terminal(terminal)).stack.is_some();
        let recovery = bytes(
            "__HINTS",
            &pack::pack_recovery(model, Some(self.lexer), self.lr, &lr.rows, &is_read),
        );
        let lr_bytes = bytes("__LR", &lr.bytes);
        let shapes = bytes("__SHAPE_BYTES", &pack::pack_shapes(model));
        let vocabulary = self.vocabulary();
        let max_depth = model.max_depth();
        let language = |parser: &TokenStream| quote!(#private::Language { vocabulary: __VOCABULARY, parser: #parser, max_depth: #max_depth });
        let plain = quote!(#private::LrTable::read(&__LR));
        let (table, bottom_up, glr) = match &lr.forks {
            Some(forks) => {
                let (forks, rules) = (Literal::byte_string(forks), pack::rule_names(model));
                let parser = quote!(#private::Glr::new(#plain, #forks, &[#(#rules),*]));
                (quote!(#private::Glr), language(&parser), quote!(Some(&__BOTTOM_UP.parser)))
            }
            None => (quote!(#private::LrTable<'static>), language(&plain), quote!(None)),
        };
        let own = match &self.program {
            Some(program) => {
                let ll_bytes = bytes("__LL", &program.pack(grammar));
                let top_down = language(&quote!(#private::LlTable::read(&__LL)));
                quote!(#ll_bytes const __LANGUAGE: &#private::Language<#private::LlTable<'static>> = &#top_down;)
            }
            None => quote!(const __LANGUAGE: &#private::Language<#table> = __BOTTOM_UP;),
        };
        let plain = language(&plain);
        quote! {
            #vocabulary #lr_bytes #recovery #shapes #own
            static __SHAPES: #private::ShapeTable<'static> = #private::ShapeTable::read(&__SHAPE_BYTES);
            const __BOTTOM_UP: &#private::Language<#table> = &#bottom_up;
            static __RECOVERY: #private::Recovery =
                #private::Recovery { language: #plain, glr: ::core::option::Option::#glr, table: #private::RecoveryTable::read(&__HINTS) };
        }
    }

    /// The tables for a parse that takes one token at a time. It cannot read the input again at an
    /// error, so under LL an LR parser would have to run beside it to know the labels. That parser
    /// takes the same steps, and can as well run alone.
    pub(super) fn session_language(&self) -> TokenStream {
        let grammar = &self.emitter.model.grammar;
        let has_labels = grammar.rules.iter().any(|rule| rule.label.is_some());
        if self.program.is_some() && has_labels && !self.has_conflicts {
            quote!(&__RECOVERY.language)
        } else {
            quote!(__LANGUAGE)
        }
    }

    /// The labels of rules, which go with the LR table.
    fn labels(&self) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let Some(table) = pack::pack_labels(&model.grammar, self.lr, &self.packed_lr.rows) else {
            return quote!(None);
        };
        let table = Literal::byte_string(&table);
        let lr = match self.program {
            Some(_) => quote!(Some(#private::LrTable::read(&__LR))),
            None => quote!(None),
        };
        quote!(Some({
            static __LABELS: #private::Labels =
                #private::Labels { table: #private::LabelTable::read(#table), lr: ::core::option::Option::#lr };
            &__LABELS
        }))
    }

    fn vocabulary(&self) -> TokenStream {
        let Emitter { private, model, fragments, .. } = self.emitter;
        let lexer = bytes("__LEXER", &pack::pack_lexer(model, self.lexer));
        let names = pack::terminal_names(model).map(|name| match name {
            TerminalName::Literal(name) => quote!(Name::Literal(#name)),
            TerminalName::Pattern(name, label) => quote!(Name::Pattern(#name, #label)),
            TerminalName::Textless(name, label) => quote!(Name::Textless(#name, #label)),
        });
        let labels = self.labels();
        let features = pack::pack_features(model, self.lexer).map_or(quote!(None), |(table, finishers)| {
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
                lexer: #private::Lexer::new(#private::LexerTable::read(&__LEXER), ::core::option::Option::#features),
                names: &__NAMES,
                labels: ::core::option::Option::#labels,
            };
        }
    }
}

fn bytes(name: &str, bytes: &[u8]) -> TokenStream {
    let (name, length, literal) =
        (format_ident!("{name}"), bytes.len(), Literal::byte_string(bytes));
    quote!(static #name: [::core::primitive::u8; #length] = *#literal;)
}
