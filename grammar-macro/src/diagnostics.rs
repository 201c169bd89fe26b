//! Diagnostics as compile errors on the user's own tokens.

use crate::Emitter;
use grammar_core::diagnostic::{Diagnostic, Diagnostics};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

impl Emitter<'_> {
    /// The first error doubles as an array's length. A type made from it is itself an error to
    /// Rust, which reports nothing further about it: just the type for what a fault left unknown.
    pub(crate) fn diagnostics(&self, diagnostics: &Diagnostics) -> Option<TokenStream> {
        let mut errors = diagnostics.sorted().into_iter().map(|diagnostic| self.error(diagnostic));
        let (first, unknown) = (errors.next()?, self.unknown_type());
        Some(
            quote!(type #unknown = <[(); #first] as ::core::iter::IntoIterator>::Item; #(#errors)*),
        )
    }

    pub(crate) fn unknown_type(&self) -> Ident {
        format_ident!("__{}Unknown", self.parser, span = Span::call_site())
    }

    /// Stable Rust cannot join spans, but an invocation stretches from its path to its braces.
    fn error(&self, diagnostic: &Diagnostic) -> TokenStream {
        let (first, last) = self.fragments.spans(diagnostic.origin);
        let mut message = Literal::string(&diagnostic.fault.to_string());
        message.set_span(last);
        let path = quote_spanned!(first=> ::core::compile_error!);
        quote_spanned!(last=> #path { #message })
    }
}
