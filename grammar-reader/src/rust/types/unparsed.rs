//! The types among tokens whose syntax is not known, such as the arguments of a macro.

use crate::rust::nesting::is_shallow;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;

/// `code`, after `visitor` has been through every stretch of it that reads as a type or a lifetime.
pub(super) fn visit_types_in(code: &TokenStream, visitor: &mut impl VisitMut) -> TokenStream {
    let mut visited = TokenStream::new();
    let scan = |input: ParseStream<'_>| {
        while !input.is_empty() {
            visit_next(input, visitor, &mut visited)?;
        }
        Ok(())
    };
    if is_shallow(code) && scan.parse2(code.clone()).is_ok() { visited } else { code.clone() }
}

fn visit_next(
    input: ParseStream<'_>,
    visitor: &mut impl VisitMut,
    visited: &mut TokenStream,
) -> syn::Result<()> {
    if let Some(mut written) = type_at(input) {
        visitor.visit_type_mut(&mut written);
        written.to_tokens(visited);
    } else if let Some(mut lifetime) = input.parse::<Option<syn::Lifetime>>()? {
        visitor.visit_lifetime_mut(&mut lifetime);
        lifetime.to_tokens(visited);
    } else {
        match input.parse()? {
            TokenTree::Group(group) => {
                let inside = visit_types_in(&group.stream(), visitor);
                let mut rebuilt = Group::new(group.delimiter(), inside);
                rebuilt.set_span(group.span());
                rebuilt.to_tokens(visited);
            }
            // A name that starts no type, as in `N < 4`, is still a name.
            TokenTree::Ident(name) => {
                let mut written = super::named_type(name);
                visitor.visit_type_mut(&mut written);
                written.to_tokens(visited);
            }
            // In `7 & MASK`, no reference begins.
            TokenTree::Literal(operand) => {
                operand.to_tokens(visited);
                input.parse::<Option<syn::Token![&]>>()?.to_tokens(visited);
            }
            token => token.to_tokens(visited),
        }
    }
    Ok(())
}

/// Takes the type that `input` starts with, if there is one.
fn type_at(input: ParseStream<'_>) -> Option<syn::Type> {
    let ahead = input.fork();
    let written = syn::Type::without_plus(&ahead).ok()?;
    // syn reports tokens that are left over inside brackets only at the end of a whole parse.
    let mut taken = TokenStream::new();
    let mut place = input.cursor();
    while place < ahead.cursor() {
        let (token, next) = place.token_tree()?;
        token.to_tokens(&mut taken);
        place = next;
    }
    syn::Type::without_plus.parse2(taken).ok()?;
    input.advance_to(&ahead);
    Some(written)
}
