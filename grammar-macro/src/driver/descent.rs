//! A recursive-descent parser: one function for each rule that is called.
//!
//! The rules that a function only jumps to become the states of a loop in it, so lists take no
//! stack.

use crate::Emitter;
use grammar_core::collections::distinct;
use grammar_core::pack::{Prediction, Program};
use grammar_core::tables::{Rule, ll::Instruction};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(crate) fn function_name(rule: Rule) -> Ident {
    format_ident!("__rule_{}", rule.0)
}

impl Emitter<'_> {
    pub(crate) fn descent_functions(&self, program: &Program) -> TokenStream {
        let private = &self.private;
        let signature = quote! {
            <E, A: ::core::ops::FnMut(#private::Step) -> ::core::result::Result<(), #private::Refusal<E>>>
            (__parser: &mut #private::Descent<'_, E, A>) -> ::core::primitive::bool
        };
        let calls =
            program.rules.iter().flat_map(instructions).filter_map(
                |instruction| match instruction {
                    Instruction::Call(rule) => Some(rule),
                    _ => None,
                },
            );
        let called = distinct(calls.chain(program.entries.iter().copied()));
        let functions = called.into_iter().map(|rule| {
            let (name, body) = (function_name(rule), self.function_body(program, rule));
            quote!(#[allow(unreachable_code, clippy::never_loop)] fn #name #signature { #body })
        });
        quote! {
            fn __advance #signature { __parser.advance(&__LANGUAGE.vocabulary) }
            #(#functions)*
        }
    }

    fn function_body(&self, program: &Program, first: Rule) -> TokenStream {
        let (mut states, mut next) = (vec![first], 0);
        while let Some(state) = states.get(next) {
            for instruction in instructions(&program.rules[state.0 as usize]) {
                match instruction {
                    Instruction::Jump(rule) if !states.contains(&rule) => states.push(rule),
                    _ => {}
                }
            }
            next += 1;
        }
        let arms = states.iter().map(|&Rule(number)| {
            let rule = &program.rules[number as usize];
            let cases = rule.cases.iter().map(|(terminals, body)| {
                let (terminals, body) =
                    (terminals.iter().map(|terminal| terminal.0), self.case(body.as_deref()));
                quote!(#(#terminals)|* => #body,)
            });
            let default = self.case(rule.default.as_deref());
            quote!(#number => match __parser.next().0 { #(#cases)* _ => #default },)
        });
        let first = first.0;
        quote! {
            let mut __state = #first;
            loop {
                __state = match __state { #(#arms)* _ => return false };
            }
        }
    }

    /// An expression that returns from the function, or else is the next state.
    fn case(&self, body: Option<&[Instruction]>) -> TokenStream {
        let private = &self.private;
        let Some([steps @ .., last]) = body else { return quote!(return false) };
        let steps = steps.iter().map(|step| match *step {
            Instruction::Match(terminal) => {
                let number = terminal.0;
                quote!(__parser.shift(#private::Terminal(#number)) && __advance(__parser))
            }
            Instruction::Reduce(production) => {
                let number = production.0;
                quote!(__parser.reduce(#private::Production(#number)))
            }
            Instruction::Call(rule) => {
                let name = function_name(rule);
                quote!(__parser.enter() && #name(__parser) && __parser.leave())
            }
            _ => unreachable!("the other instructions end a production"),
        });
        match *last {
            Instruction::Jump(Rule(next)) => {
                quote!(if true #(&& #steps)* { #next } else { return false })
            }
            _ => quote!(return true #(&& #steps)*),
        }
    }
}

fn instructions(rule: &Prediction) -> impl Iterator<Item = Instruction> {
    rule.cases.iter().map(|(_, body)| body).chain([&rule.default]).flatten().flatten().copied()
}
