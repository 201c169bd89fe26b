//! Filling in the lifetimes that a type leaves out.
//!
//! The rules are Rust's for the result of `fn parse(input: &'input str)`: `&T` and `'_` borrow from
//! the input, except in a function's signature, which has an elision of its own.

use super::unparsed::visit_types_in;
use syn::visit_mut::{self, VisitMut};

pub(super) fn borrow_from_input(written: &mut syn::Type) {
    Elision.visit_type_mut(written);
}

struct Elision;

impl VisitMut for Elision {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        let place = reference.and_token.span;
        reference.lifetime.get_or_insert_with(|| syn::Lifetime::new("'input", place));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut syn::Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = syn::Lifetime::new("'input", lifetime.ident.span());
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = visit_types_in(&call.tokens, self);
    }

    // `fn(&T)` and `Fn(&T)`.
    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    // An array's length or a const argument, in which Rust infers lifetimes.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
