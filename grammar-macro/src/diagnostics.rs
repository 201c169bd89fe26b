//! Diagnostics as compile errors on the user's own tokens.

use crate::Emitter;
use crate::attributes::lints;
use grammar_core::diagnostic::{Diagnostic, Diagnostics};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

impl Emitter<'_> {
    /// The first error doubles as an array's length. A type made from it is itself an error to
    /// Rust, which reports nothing further about it: just the type for what a fault left unknown.
    pub(crate) fn diagnostics(&self, diagnostics: &Diagnostics) -> TokenStream {
        let (errors, warnings): (Vec<_>, _) =
            diagnostics.sorted().into_iter().partition(|it| it.is_error());
        let mut errors = errors.into_iter().map(|diagnostic| self.error(diagnostic));
        let Some(first) = errors.next() else {
            return warnings.into_iter().map(|diagnostic| self.warning(diagnostic)).collect();
        };
        let unknown = self.unknown_type();
        quote!(type #unknown = <[(); #first] as ::core::iter::IntoIterator>::Item; #(#errors)*)
    }

    /// A macro cannot warn on stable Rust, but it can use a deprecated item of its own.
    fn warning(&self, diagnostic: &Diagnostic) -> TokenStream {
        let (place, message) =
            (self.fragments.spans(diagnostic.origin).0, self.message(diagnostic));
        let (defined, used) =
            (Ident::new("grammar", Span::call_site()), Ident::new("grammar", place));
        let lints = lints(&self.attributes.header);
        quote! {
            #lints
            const _: () = {
                #[deprecated = #message]
                #[allow(non_upper_case_globals)]
                const #defined: () = ();
                #used
            };
        }
    }

    fn message(&self, diagnostic: &Diagnostic) -> String {
        diagnostic.message(&|origin| self.fragments.spans(origin).0.unwrap().line())
    }

    pub(crate) fn unknown_type(&self) -> Ident {
        format_ident!("__{}Unknown", self.parser, span = Span::call_site())
    }

    /// Stable Rust cannot join spans, but an invocation stretches from its path to its braces.
    fn error(&self, diagnostic: &Diagnostic) -> TokenStream {
        let (first, last) = self.fragments.spans(diagnostic.origin);
        let mut message = Literal::string(&self.message(diagnostic));
        message.set_span(last);
        let path = quote_spanned!(first=> ::core::compile_error!);
        quote_spanned!(last=> #path { #message })
    }
}
