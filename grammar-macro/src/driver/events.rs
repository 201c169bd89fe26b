//! The generated side of a session: the steps again, and what recovery and feedback add to them.

use super::steps::always_inline;
use super::{Driver, pop};
use crate::Emitter;
use crate::names::numbered;
use grammar_core::collections::Map;
use grammar_core::model::{Symbol, TerminalId};
use grammar_core::pack::number;
use grammar_core::storage::Slots;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Driver<'_> {
    pub(super) fn events(&self) -> TokenStream {
        let Emitter { runtime, private, model, .. } = self.emitter;
        let stacks = self.stacks_type();
        let (error, _) = self.emitter.error_types();
        let call = |name: &str, own: TokenStream| {
            self.emitter.invocation(&format_ident!("{name}"), &quote!(__stacks, #own))
        };
        let reduce = call("__reduce", quote!(__production));
        let (value, shift, steps) = match &model.lexicon.external {
            Some(external) => (
                self.emitter.rust_type(&external.token_type),
                call("__shift", quote!(__terminal, __token, __span)),
                quote! {
                    #private::Event::Reduce(__production) => return #reduce,
                    #private::Event::Recorded(_) => return ::core::result::Result::Ok(()),
                },
            ),
            None => {
                let whole = quote!(#runtime::Span { start: 0, end: __text.len() });
                let shift = call("__shift", quote!(__terminal, __text, #whole, __span));
                let notes = (!self.emitter.takes_notes).then(|| quote!(__notes,));
                let act_on = |steps| call("__act_on", quote!(#notes __text, #steps));
                let one = act_on(
                    quote!(&[#private::Recorded::from(#private::Step::Reduce(__production))]),
                );
                let many = act_on(quote!(&__steps));
                (
                    quote!(&'input ::core::primitive::str),
                    quote!({ let __text = __token.unwrap_or_default(); #shift }),
                    quote! {
                        #private::Event::Reduce(__production) => return #one,
                        #private::Event::Recorded(__steps) => return #many,
                    },
                )
            }
        };
        let notes =
            (!self.emitter.takes_notes).then(|| quote!(__notes: &mut #private::Notes<#error>,));
        let own = quote!(__stacks: &mut #stacks, #notes __text: &'input ::core::primitive::str, __event: #private::Event<#value>);
        let head = self.emitter.signature(&format_ident!("__handle"), &own, &self.outcome_type());
        let error_token = self.error_token();
        let discard = self.discard();
        let ask = self.ask();
        let act_on = model.lexicon.external.is_none().then(|| {
            let own = quote!(__stacks: &mut #stacks, #notes __text: &'input ::core::primitive::str, __steps: &[#private::Recorded]);
            let head = self.emitter.signature(&format_ident!("__act_on"), &own, &self.outcome_type());
            let step = self.step_call(&quote!(__text));
            let always = always_inline();
            quote!(#[inline] #head { #private::act_on(__steps, __notes, #always |__step, __notes| #step) })
        });
        quote! {
            #act_on
            #[inline]
            #head {
                match __event {
                    #private::Event::Shift(__terminal, __span, __token) => return #shift,
                    #steps
                    #private::Event::Spans(__spans) => __stacks.spans.all = __spans,
                    #private::Event::Ask(__terminal, __span) => { #ask }
                    #private::Event::Error(__span, __error) => { #error_token }
                    #private::Event::Discard(__symbol) => { #discard }
                    #private::Event::Skip(..) => {}
                }
                ::core::result::Result::Ok(())
            }
        }
    }

    /// The body of the closure that a session takes.
    pub(super) fn event_call(&self) -> TokenStream {
        let notes = (!self.emitter.takes_notes).then(|| quote!(__notes,));
        self.emitter
            .invocation(&format_ident!("__handle"), &quote!(__stacks, #notes input, __event))
    }

    fn error_token(&self) -> TokenStream {
        let slots = self.storage.slots(Symbol::Terminal(TerminalId::ERROR));
        let stack = slots.stack.map(|stack| numbered("stack", stack)).into_iter();
        let span = slots.has_span.then(|| quote!(__stacks.spans.stack.push(__span);));
        quote!(#(__stacks.#stack.push(__error);)* #span __stacks.spans.consume(__span);)
    }

    fn discard(&self) -> TokenStream {
        let Emitter { private, model, .. } = self.emitter;
        let arms = |symbols: &mut dyn Iterator<Item = (Symbol, u32)>| -> TokenStream {
            let mut by_slots = Map::<Slots, Vec<u32>>::default();
            for (symbol, number) in
                symbols.filter(|&(symbol, _)| self.storage.slots(symbol) != Slots::default())
            {
                by_slots.entry(self.storage.slots(symbol)).or_default().push(number);
            }
            let arm = |(slots, numbers): (&Slots, &Vec<u32>)| {
                let value = pop(*slots).into_iter();
                let span = slots.has_span.then(|| quote!(__stacks.spans.stack.pop();));
                let height = slots.has_height.then(|| quote!(__stacks.heights.discard(1);));
                quote!(#(#numbers)|* => { #(let __value = #value;)* #span #height })
            };
            by_slots.iter().map(arm).collect()
        };
        let terminals =
            arms(&mut model.grammar.terminals.ids().map(|id| (Symbol::Terminal(id), number(id))));
        let rules = arms(&mut model.grammar.rules.ids().map(|id| (Symbol::Rule(id), number(id))));
        quote! {
            match __symbol {
                #private::Symbol::Shifted(__terminal) => match __terminal.0 { #terminals _ => {} },
                #private::Symbol::Reduced(__production) => match __RECOVERY.language.parser.rule(__production).0 { #rules _ => {} },
            }
        }
    }

    fn ask(&self) -> TokenStream {
        let arms = self.emitter.model.lexicon.refinements.iter().map(|refinement| {
            let number = number(refinement.refined);
            let answer = self.token_call(refinement.test, &quote!(&__text[__span]));
            quote!(#number => { let __answer = #answer; __notes.is_affirmed = __answer; })
        });
        quote!(match __terminal.0 { #(#arms)* _ => {} })
    }
}
