//! What a shift or a reduction does to the stacks.

use super::Driver;
use super::value::{Operands, outcome_variable, span_expression, span_variable, value_variable};
use crate::Emitter;
use crate::names::numbered;
use grammar_core::collections::Map;
use grammar_core::model::{ActionId, Build, ProductionId, Symbol, TerminalId, Type};
use grammar_core::storage::HeightChange;
use grammar_core::syntax::Read;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::ops::Range;

impl Driver<'_> {
    /// The work of shifting `id`, if there is any.
    pub(crate) fn shift(&self, id: TerminalId) -> Option<TokenStream> {
        let values = &self.emitter.model.values;
        let slots = self.storage.slots(Symbol::Terminal(id));
        let stack = slots.stack.map(|stack| numbered("stack", stack));
        let push = stack.as_ref().map(|stack| quote!(__stacks.#stack.push(__value);));
        let text = quote!(&__text[__extent]);
        let value = match values.terminal_actions[id] {
            // Recovery makes up one of the user's own tokens only if nothing reads its value.
            Some(action) if self.emitter.model.lexicon.external.is_some() => {
                let value = self.token_call(action, &quote!(__token));
                Some(
                    quote!(if let ::core::option::Option::Some(__token) = __token { let __value = #value; #push }),
                )
            }
            Some(action) => Some(self.token_call(action, &text))
                .map(|value| quote!(let __value = #value; #push)),
            None => {
                let is_borrowed = values.terminal_types[id] == Type::Text;
                push.map(|push| {
                    let text = if is_borrowed { text } else { self.emitter.owned_text(&text) };
                    quote!(let __value = #text; #push)
                })
            }
        };
        let span = slots.has_span.then(|| quote!(__stacks.spans.stack.push(__span);));
        (id != TerminalId::ERROR && (value.is_some() || span.is_some()))
            .then(|| quote!(#span #value))
    }

    /// The call of a token's action, where `value` is its text or the user's own token.
    pub(super) fn token_call(&self, action: ActionId, value: &TokenStream) -> TokenStream {
        let argument =
            |read| if matches!(read, Read::Value(_)) { value.clone() } else { quote!(__span) };
        self.call(
            action,
            self.emitter.model.values.actions[action]
                .reads
                .iter()
                .map(|&(read, ..)| argument(read)),
            0..1,
        )
    }

    pub(crate) fn reduction(&self, id: ProductionId) -> TokenStream {
        let work = self.storage.reduction(id);
        let limit = self.emitter.model.max_depth();
        let heights = work.heights.map(|change| match change {
            HeightChange::Grow { children, levels } => {
                quote!(__stacks.heights.grow(#children, #levels, #limit)?;)
            }
            HeightChange::Discard(children) => quote!(__stacks.heights.discard(#children);),
        });
        let spans = work.moves_spans.then(|| self.move_spans(id));
        let values = work.moves_values.then(|| self.move_values(id));
        quote!(#heights #spans #values)
    }

    /// Takes the kept spans off their stack and into `__spans`, and puts back that of the rule.
    fn move_spans(&self, id: ProductionId) -> TokenStream {
        let Emitter { runtime, private, model, .. } = self.emitter;
        let production = &model.grammar.productions[id];
        let length = production.symbols.len();
        let is_kept = |position: usize| self.storage.slots(production.symbols[position]).has_span;
        let popped = (0..length).rev().filter(|&position| is_kept(position)).map(span_variable);
        let spans = (0..length).map(|position| {
            if is_kept(position) {
                span_variable(position).into_token_stream()
            } else {
                quote!(#private::Spans::NOT_KEPT)
            }
        });
        let own = self.storage.slots(Symbol::Rule(production.rule)).has_span.then(|| {
            let span = span_expression(0..length);
            quote!(let __span = #span; __stacks.spans.stack.push(__span);)
        });
        quote! {
            #(let #popped = __stacks.spans.stack.pop();)*
            let __spans: [#runtime::Span; #length] = [#(#spans),*];
            #own
        }
    }

    fn move_values(&self, id: ProductionId) -> TokenStream {
        let model = self.emitter.model;
        let production = &model.grammar.productions[id];
        let recipe = &model.values.recipes[id];
        let parent = self.storage.slots(Symbol::Rule(production.rule));
        let added = self.storage.added_item(id).filter(|_| parent.holds_items);
        let count = added.map(|added| match added.is_first {
            true => quote!(__stacks.lengths.push(1);),
            false => quote!(*__stacks.lengths.top() += 1;),
        });
        // The earlier items of a list stay where they are.
        let first_popped = usize::from(added.is_some_and(|added| !added.is_first));
        let stored: Vec<_> = (first_popped..production.symbols.len())
            .filter(|&position| self.storage.slots(production.symbols[position]).stack.is_some())
            .collect();
        let result = added.map_or(&recipe.result, |added| added.item);
        // So does a new one that already lies on top of them.
        if let [only] = stored[..]
            && added.is_some()
            && recipe.calls.is_empty()
            && *result == Build::Value(only)
            && !self.storage.slots(production.symbols[only]).holds_items
            && self.storage.slots(production.symbols[only]).stack == parent.stack
        {
            return quote!(#count);
        }

        let mut operands =
            Operands { driver: self, production: id, converted_pops: Map::default() };
        let mut calls = TokenStream::new();
        for (index, call) in recipe.calls.iter().enumerate() {
            let arguments = call.arguments.iter().map(|argument| operands.value(argument));
            let variable = outcome_variable(index);
            let call = self.call(call.action, arguments, call.symbols.clone());
            calls.extend(quote!(let #variable = #call;));
        }
        let push = parent.stack.map(|stack| {
            let stack = numbered("stack", stack);
            let value = operands.value(result);
            quote!(let __value = #value; __stacks.#stack.push(__value);)
        });
        let pops = stored.iter().rev().map(|&position| {
            let variable = value_variable(position);
            let converted = operands.converted_pops.get(&position).cloned();
            let pop = converted.or_else(|| self.pop(production.symbols[position]));
            quote!(let #variable = #pop;)
        });
        quote!(#(#pops)* #calls #push #count)
    }

    fn call(
        &self,
        action: ActionId,
        arguments: impl Iterator<Item = TokenStream>,
        Range { start, end }: Range<usize>,
    ) -> TokenStream {
        let private = &self.emitter.private;
        let call = self.emitter.invocation(&numbered("action", action), &quote!(#(#arguments),*));
        let message = self.emitter.fragments.error_type.is_none().then(|| quote!(.0));
        quote! {
            match #call {
                ::core::result::Result::Ok(__value) => __value,
                ::core::result::Result::Err(__error) => {
                    return ::core::result::Result::Err(#private::Refusal::Action(__error #message, #start..#end));
                }
            }
        }
    }
}
