//! The part of the output that only a sound grammar has: tables, stacks, and the glue between the
//! runtime's drivers and the actions.

mod descent;
mod entry;
mod events;
mod reduction;
mod steps;
mod tables;
mod value;

pub(crate) use steps::inline_among;

use crate::Emitter;
use crate::names::numbered;
use crate::types::choice_enum;
use grammar_core::Parser;
use grammar_core::collections::{BitSet, distinct};
use grammar_core::lexer::Dfa;
use grammar_core::model::{Generics, ProductionId, Symbol, Type};
use grammar_core::pack::{PackedLr, Program, pack_lr};
use grammar_core::storage::{Slots, Storage};
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) struct Driver<'a> {
    emitter: &'a Emitter<'a>,
    storage: Storage<'a>,
    silent: BitSet<ProductionId>,
    lexer: &'a Dfa,
    lr: &'a grammar_core::lr::Table,
    /// Under an LL algorithm.
    program: Option<Program>,
    /// Whether `%expect` has settled a conflict of either table, so that the two may differ.
    has_conflicts: bool,
    packed_lr: PackedLr,
}

impl<'a> Driver<'a> {
    pub(crate) fn new(emitter: &'a Emitter<'a>, lexer: &'a Dfa, parser: &'a Parser) -> Self {
        let storage = Storage::plan(emitter.model);
        let program = parser.ll.as_ref().map(Program::of);
        let model = emitter.model;
        let silent = storage.silent_productions();
        Self {
            packed_lr: pack_lr(model, &parser.lr, &silent),
            has_conflicts: parser.conflicts() > 0 || parser.lr.conflicts().next().is_some(),
            emitter,
            silent,
            storage,
            lexer,
            lr: &parser.lr,
            program,
        }
    }

    pub(crate) fn items(&self) -> TokenStream {
        [self.tables(), self.stacks(), self.steps(), self.events(), self.run()]
            .into_iter()
            .collect()
    }

    /// The expression that takes `symbol`'s value off its stack, if it is on one.
    fn pop(&self, symbol: Symbol) -> Option<TokenStream> {
        pop(self.storage.slots(symbol))
    }

    fn stacks_type(&self) -> TokenStream {
        let arguments = self.emitter.arguments(Generics::ALL);
        quote!(__Stacks #arguments)
    }

    /// What a hidden function returns.
    fn outcome_type(&self) -> TokenStream {
        let (private, (error, _)) = (&self.emitter.private, self.emitter.error_types());
        quote!(::core::result::Result<(), #private::Refusal<#error>>)
    }

    fn stacks(&self) -> TokenStream {
        let Emitter { private, fragments, .. } = self.emitter;
        let names: Vec<_> = self.storage.stacks.ids().map(|id| numbered("stack", id)).collect();
        let types = self.storage.stacks.iter().map(|value_type| self.emitter.rust_type(value_type));
        let mut choices = Vec::new();
        let mut pending: Vec<_> = self.storage.stacks.iter().collect();
        while let Some(value_type) = pending.pop() {
            choices
                .extend(matches!(value_type, Type::Choice(_)).then_some(value_type.parts().len()));
            pending.extend(value_type.parts());
        }
        let choices = distinct(choices).into_iter().map(choice_enum);
        let (generics, phantom) =
            (self.emitter.parameters(Generics::ALL), self.emitter.phantom(Generics::ALL));
        let (stacks, clause, default) = (
            self.stacks_type(),
            &fragments.where_clause,
            quote!(::core::default::Default::default()),
        );
        quote! {
            #(#choices)*
            struct __Stacks #generics #clause {
                #(#names: #private::Stack<#types>,)*
                spans: #private::Spans,
                heights: #private::Heights,
                lengths: #private::Stack<::core::primitive::usize>,
                generics: #phantom,
            }
            impl #generics #stacks #clause {
                #[inline]
                fn new() -> Self {
                    Self { #(#names: #default,)* spans: #default, heights: #default, lengths: #default, generics: #default }
                }
            }
        }
    }
}

/// The expression that takes a value with these `slots` off its stack, if it is on one.
fn pop(slots: Slots) -> Option<TokenStream> {
    let stack = numbered("stack", slots.stack?);
    Some(match slots.holds_items {
        true => quote!(__stacks.#stack.take_items(__stacks.lengths.pop())),
        false => quote!(__stacks.#stack.pop()),
    })
}
