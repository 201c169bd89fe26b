//! The procedural macro behind `grammar_runtime::grammar!`. Depend on `grammar-runtime` instead.

mod action;
mod arena;
mod attributes;
mod diagnostics;
mod driver;
mod generics;
mod interface;
mod kinds;
mod manual;
mod names;
mod print;
mod tree;
mod types;
mod visitor;

use grammar_core::diagnostic::Diagnostics;
use grammar_core::model::Model;
use grammar_reader::rust::Fragments;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// Makes a module of each page of the manual, when rustdoc reads the runtime.
#[doc(hidden)]
#[proc_macro]
pub fn manual_pages(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    manual::pages().into()
}

/// Expands a grammar. The first token is the path of the runtime crate.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    let runtime = input.next();
    let mut diagnostics = Diagnostics::default();
    let (source, fragments) =
        grammar_reader::rust::read(input.collect(), Span::call_site(), &mut diagnostics);
    let compiled = grammar_core::compile(&source, &mut diagnostics);
    let emitter = Emitter {
        private: quote!(#runtime::__private),
        runtime,
        parser: names::identifier(source.parser_name(), fragments.spans(source.origin).0),
        visibility: fragments.visibility.clone().unwrap_or_else(|| quote!(pub)),
        takes_notes: fragments.code.iter().any(|code| code.takes_notes),
        attributes: attributes::Attributes::new(&fragments, &compiled.model),
        fragments: &fragments,
        model: &compiled.model,
    };

    // A faulty grammar still gets its items, so that the code around it keeps its types.
    let driver = match (&compiled.lexer, &compiled.parser) {
        (Some(lexer), Some(parser)) if !diagnostics.has_errors() => {
            Some(driver::Driver::new(&emitter, lexer, parser))
        }
        _ => None,
    };
    let diagnostics = emitter.diagnostics(&diagnostics);
    let (parser, types, visitors) = (emitter.parser_struct(), emitter.tree(), emitter.visitors());
    let (actions, functions) = (emitter.actions(), emitter.entry_functions(driver.as_ref()));
    let arena = emitter.arena_items();
    let coercions = emitter.coercions();
    let printer = compiled.printer.as_ref().filter(|_| driver.is_some());
    let printer = source.printing.origin.map(|_| emitter.printer(printer));
    let driver = driver.map(|driver| driver.items());
    let (kinds, kind_array) = emitter.kind_items().unzip();
    let lints = attributes::lints(&emitter.attributes.header);
    quote! {
        #diagnostics
        #parser
        #types
        #visitors
        #kinds
        // These lints are about the shape of the generated functions, which the user cannot change.
        #[allow(
            clippy::boxed_local,
            clippy::diverging_sub_expression,
            clippy::ptr_arg,
            clippy::too_many_arguments
        )]
        #lints
        const _: () = {
            #arena
            #actions
            #coercions
            #kind_array
            #driver
            #functions
            #printer
        };
    }
    .into()
}

/// What every part of the output is made from.
struct Emitter<'a> {
    /// The runtime crate, and its hidden module.
    runtime: Option<TokenTree>,
    private: TokenStream,
    parser: Ident,
    visibility: TokenStream,
    /// Whether any action has `$report` or `$resume`.
    takes_notes: bool,
    attributes: attributes::Attributes,
    fragments: &'a Fragments,
    model: &'a Model,
}
