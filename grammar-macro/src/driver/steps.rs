//! A function for each shift and each reduction that has work, and the two that pick among them.

use super::Driver;
use crate::Emitter;
use crate::names::numbered;
use grammar_core::pack::number;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Up to this many reductions, or actions, are all inlined into the driver's loop. Beyond it the
/// optimiser decides, which keeps large grammars quick to build.
const ALWAYS_INLINED: usize = 64;

pub(super) fn always_inline() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))] #[cfg_attr(debug_assertions, inline)])
}

/// The attribute for each of `count` functions that the driver's loop calls.
pub(crate) fn inline_among(count: usize) -> TokenStream {
    if count <= ALWAYS_INLINED { always_inline() } else { quote!(#[inline]) }
}

impl Driver<'_> {
    /// How a token gets to a shift: the user's own, or a text and the token's place in it. That
    /// text is the input, except for a token that recovery made up.
    fn token_parameters(&self) -> (TokenStream, TokenStream) {
        let runtime = &self.emitter.runtime;
        match self
            .emitter
            .model
            .lexicon
            .external
            .as_ref()
            .map(|it| self.emitter.rust_type(&it.token_type))
        {
            Some(token) => (
                quote!(__token: ::core::option::Option<#token>, __span: #runtime::Span),
                quote!(__token, __span),
            ),
            None => (
                quote!(__text: &'input ::core::primitive::str, __extent: #runtime::Span, __span: #runtime::Span),
                quote!(__text, __extent, __span),
            ),
        }
    }

    /// The expression that does the work of `__step`, whose token lies in `input`.
    pub(super) fn step_call(&self, input: &TokenStream) -> TokenStream {
        let private = &self.emitter.private;
        let call = |name: &str, own: TokenStream| {
            self.emitter.invocation(&format_ident!("{name}"), &quote!(__stacks, #own))
        };
        let shift = call("__shift", quote!(__terminal, #input, __span, __span));
        let reduce = call("__reduce", quote!(__production));
        quote! {
            match __step {
                #private::Step::Shift(__terminal, __span) => #shift,
                #private::Step::Reduce(__production) => #reduce,
            }
        }
    }

    pub(super) fn steps(&self) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let working: Vec<_> =
            self.storage.productions.iter().filter(|&&id| !self.silent.contains(id)).collect();
        let inline = inline_among(working.len());
        let stacks = self.stacks_type();
        let returns = self.outcome_type();
        let ok = quote!(::core::result::Result::Ok(()));
        let head = |name: &Ident, own: &TokenStream| {
            self.emitter.signature(name, &quote!(__stacks: &mut #stacks, #own), &returns)
        };
        let mut functions = Vec::new();
        let mut arm = |name: Ident,
                       number: u32,
                       (parameters, arguments): &(TokenStream, TokenStream),
                       body: TokenStream| {
            let head = head(&name, parameters);
            let call = self.emitter.invocation(&name, &quote!(__stacks, #arguments));
            functions.push(quote!(#inline #head { #body #ok }));
            quote!(#number => #call,)
        };
        let token = self.token_parameters();
        let shifts: Vec<_> = (model.grammar.terminals.ids())
            .filter_map(|id| Some(arm(numbered("shift", id), number(id), &token, self.shift(id)?)))
            .collect();
        let reductions: Vec<_> = working
            .iter()
            .map(|&&id| {
                arm(numbered("reduce", id), number(id), &Default::default(), self.reduction(id))
            })
            .collect();

        let always = always_inline();
        let token = &token.0;
        let consume = self.storage.has_spans.then(|| quote!(__stacks.spans.consume(__span);));
        let shift =
            head(&format_ident!("__shift"), &quote!(__terminal: #private::Terminal, #token));
        let reduce = head(&format_ident!("__reduce"), &quote!(__production: #private::Production));
        quote! {
            #(#functions)*
            #always #shift {
                #consume
                match __terminal.0 { #(#shifts)* _ => #ok }
            }
            #always #reduce {
                match __production.0 { #(#reductions)* _ => #ok }
            }
        }
    }
}
