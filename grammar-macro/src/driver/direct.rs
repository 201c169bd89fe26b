//! A small LR parser as code.

use super::Driver;
use super::jumps::{self, Spelling};
use super::steps::always_inline;
use crate::names::numbered;
use grammar_core::collections::BitSet;
use grammar_core::direct::{Direct, Operation};
use grammar_core::model::{ProductionId, TerminalId};
use grammar_core::tables::stops::Stops;
use grammar_core::tables::{Terminal, lexer, lr};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Driver<'_> {
    /// The expression that parses `__input`, if the grammar suits code.
    pub(super) fn direct(&self) -> Option<TokenStream> {
        let (private, model) = (&self.emitter.private, self.emitter.model);
        let working = model.grammar.terminals.ids().filter(|&id| self.shift(id).is_some());
        let working = BitSet::of(model.grammar.terminals.len(), working);
        let direct = Direct::of(model, &self.packed_lexer, self.lr, &self.packed_lr, &working)?;

        let operation = &|operation| self.operation(operation);
        let in_scan = Spelling { cursor: quote!(__cursor), entry: quote!(0), operation };
        let scans = direct.scans.iter().map(|(first, graph)| {
            let (name, body) = (scan_name(*first), jumps::body(graph, &in_scan));
            quote! {
                #[inline]
                fn #name(mut __cursor: #private::Cursor<'_>) -> (#private::Terminal, ::core::primitive::usize) { #body }
            }
        });
        let entry = quote!(__entry.0 as ::core::primitive::usize);
        let body = jumps::body(
            &direct.parser,
            &Spelling { cursor: quote!(__parser.cursor), entry, operation },
        );
        let always = always_inline();
        Some(quote! {
            #[allow(unused_labels, unused_mut, unreachable_code, clippy::never_loop)]
            {
                #(#scans)*
                #[inline(never)]
                #[cold]
                fn __rescan(__scanner: &mut #private::Scanner<'_>, __start: ::core::primitive::usize) -> #private::Lexeme {
                    #private::rescan(__scanner, __start, &__LANGUAGE.vocabulary)
                }
                #private::parse_direct(__LANGUAGE, __entry, __input, #always |mut __parser| { #body })
            }
        })
    }

    fn operation(&self, operation: Operation) -> TokenStream {
        let (private, ok) = (&self.emitter.private, quote!(::core::result::Result::Ok(())));
        let work = |name: Ident, own: TokenStream| {
            self.checked(self.emitter.invocation(&name, &quote!(__stacks, #own)))
        };
        match operation {
            Operation::Begin => quote!(__parser.begin();),
            Operation::Finish(Terminal(number)) => {
                quote!(__parser.finish(#private::Terminal(#number));)
            }
            Operation::Scan(first) => {
                let name = scan_name(first);
                quote!(__parser.scan(#name);)
            }
            Operation::Rescan => quote!(__parser.rescan(__rescan);),
            Operation::Deepen => quote!(__parser.deepen()?;),
            Operation::Store(lr::State(number)) => {
                quote!(__parser.store(#private::State(#number));)
            }
            Operation::Pop(count) => quote!(__parser.pop(#count);),
            Operation::Shift(terminal) => {
                let span = quote!(__parser.span());
                let consume =
                    self.storage.has_spans.then(|| quote!(__stacks.spans.consume(#span);));
                let outcome = terminal.into_iter().map(|terminal| {
                    work(
                        numbered("shift", TerminalId::from(terminal)),
                        quote!(__input, #span, #span),
                    )
                });
                quote!(#consume #(__parser.shifted(#outcome)?;)*)
            }
            Operation::Reduce(production) => {
                let id = ProductionId::from(production);
                let has_work = self.storage.productions.contains(&id) && !self.silent.contains(id);
                let outcome = if has_work { work(numbered("reduce", id), quote!()) } else { ok };
                quote!(__parser.reduced(#outcome)?;)
            }
            Operation::Accept => quote!(return #ok;),
            Operation::Refuse => {
                quote!(return ::core::result::Result::Err(#private::Halt::Unexpected);)
            }
            Operation::Pass(Stops { below, also }) => {
                quote!(__cursor.pass(#private::Stops { below: #below, also: [#(#also),*] });)
            }
            Operation::Return(Terminal(number)) => {
                quote!(return (#private::Terminal(#number), __cursor.position);)
            }
        }
    }
}

fn scan_name(first: lexer::State) -> Ident {
    format_ident!("__scan_{}", first.0)
}
