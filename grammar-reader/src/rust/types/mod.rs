//! The Rust types in a grammar: reading one, and what the core needs to know of it.

mod lifetimes;
mod names;
mod outline;
mod unparsed;

pub(super) use names::mentions_in;

use super::cursor::Cursor;
use super::phrase::Phrase;
use super::{Parsed, Reader, Reported};
use grammar_core::diagnostic::{Fault, Limit};
use grammar_core::limits;
use grammar_core::syntax::{Mention, Outline, Type};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parse;
use syn::visit_mut::{self, VisitMut};

/// The code of a type.
#[derive(Clone, Debug)]
pub struct TypeCode(TokenStream);

impl TypeCode {
    /// The code, with each name for which `replacement` gives a type replaced by that type.
    pub fn replacing(&self, replacement: &dyn Fn(&Mention) -> Option<TokenStream>) -> TokenStream {
        // Only a broken type's code, which is empty, does not parse.
        let Ok(mut written) = syn::parse2(self.0.clone()) else { return self.0.clone() };
        names::replace(&mut written, replacement);
        written.into_token_stream()
    }
}

impl ToTokens for TypeCode {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl Reader<'_> {
    /// The type of a rule or a token. If it cannot be read, the cursor moves to where it ends.
    pub(super) fn value_type(&mut self, cursor: &mut Cursor) -> Type {
        if let Ok(written) = self.borrowing_type(cursor) {
            return self.described(&written);
        }
        while !(cursor.is_at_end() || [":", "=", ";", "%"].iter().any(|end| cursor.at(end))) {
            cursor.advance();
            cursor.eat("::");
        }
        Type {
            outline: Outline::Broken,
            ..self.described(&syn::Type::Verbatim(TokenStream::new()))
        }
    }

    /// Takes the punctuation that must follow a type. After a broken one, its absence is no news.
    pub(super) fn after_type(
        &mut self,
        cursor: &mut Cursor,
        written: Option<&Type>,
        punctuation: &str,
        what: &'static str,
    ) -> Parsed<()> {
        match written {
            _ if cursor.eat(punctuation) => Ok(()),
            Some(Type { outline: Outline::Broken, .. }) => Err(Reported),
            _ => Err(self.expected(cursor, what)),
        }
    }

    /// A type in which a missing lifetime is that of the input.
    pub(super) fn borrowing_type(&mut self, cursor: &mut Cursor) -> Parsed<syn::Type> {
        let mut written = self.rust_type(cursor)?;
        lifetimes::borrow_from_input(&mut written);
        Ok(written)
    }

    /// A type as it is written. It is pasted in many places, so a mistake in it must be caught
    /// here to be reported once.
    pub(super) fn rust_type(&mut self, cursor: &mut Cursor) -> Parsed<syn::Type> {
        if cursor.is_at_end() || (cursor.at(":") && !cursor.at("::")) || cursor.at(";") {
            return Err(self.expected(cursor, "a type"));
        }
        let mut ahead = cursor.clone();
        let mut written = self.phrase(&mut ahead, Phrase::Type, syn::Type::parse)?;
        let mut nesting = Nesting::default();
        nesting.visit_type_mut(&mut written);
        // The innermost type is inside the brackets, and is not one itself.
        if nesting.deepest > limits::TYPE_NESTING + 1 {
            return Err(self.fail(cursor.span(), Fault::PastLimit(Limit::TypeNesting)));
        }
        *cursor = ahead;
        Ok(written)
    }

    /// Keeps the code of `written`, and describes it to the core.
    pub(super) fn described(&mut self, written: &syn::Type) -> Type {
        let code = written.to_token_stream();
        let mut spelling = String::new();
        spell(code.clone(), &mut spelling);
        let fragments = &mut self.fragments;
        let id = *fragments
            .type_ids
            .entry(spelling)
            .or_insert_with(|| fragments.types.push(TypeCode(code)));
        Type {
            id,
            outline: self.outline(written),
            mentions: mentions_in(|names| names.visit_type_mut(&mut written.clone())),
            may_need_bounds: outline::may_need_bounds(written),
        }
    }
}

/// The type that is just `name`.
pub(super) fn named_type(name: Ident) -> syn::Type {
    syn::Type::Path(syn::TypePath { attrs: Vec::new(), qself: None, path: name.into() })
}

/// Counts types inside one another.
#[derive(Default)]
struct Nesting {
    current: usize,
    deepest: usize,
}

impl VisitMut for Nesting {
    fn visit_type_mut(&mut self, written: &mut syn::Type) {
        self.current += 1;
        self.deepest = self.deepest.max(self.current);
        visit_mut::visit_type_mut(self, written);
        self.current -= 1;
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

/// Writes one word for each token, whatever the spacing was.
fn spell(code: TokenStream, spelling: &mut String) {
    for token in code {
        let TokenTree::Group(group) = token else {
            *spelling += &format!("{token} ");
            continue;
        };
        let (opener, closer) = match group.delimiter() {
            Delimiter::Parenthesis => ("( ", ") "),
            Delimiter::Bracket => ("[ ", "] "),
            Delimiter::Brace => ("{ ", "} "),
            Delimiter::None => ("", ""),
        };
        *spelling += opener;
        spell(group.stream(), spelling);
        *spelling += closer;
    }
}
