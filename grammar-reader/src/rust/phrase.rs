//! Parsing a piece of Rust with syn, where the grammar's own syntax goes on after it.

use super::cursor::{Cursor, group, is_punct};
use super::nesting::is_shallow;
use super::{Parsed, Reader};
use grammar_core::diagnostic::{Fault, Limit};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

/// A kind of Rust phrase that a grammar can hold.
#[derive(Clone, Copy)]
pub(super) enum Phrase {
    Type,
    Path,
    Generics,
}

impl Phrase {
    fn name(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Path => "path",
            Self::Generics => "generics",
        }
    }

    /// How many of `tokens` syn needs: those that can be part of the phrase, and the one after.
    /// Handing it all the rest of the grammar each time would be quadratic.
    fn reach(self, tokens: &[TokenTree]) -> usize {
        let mut open_angles = 0_usize;
        let mut joined = None;
        for (index, token) in tokens.iter().enumerate() {
            // Outside angle brackets, braces that are not a macro's are an action's.
            let follows_bang = tokens[..index].last().is_some_and(|before| is_punct(before, '!'));
            if open_angles == 0 && !follows_bang && group(token, Delimiter::Brace).is_some() {
                return index;
            }
            let TokenTree::Punct(punct) = token else {
                joined = None;
                continue;
            };
            let is_joint = punct.spacing() == Spacing::Joint;
            let colon_follows = tokens.get(index + 1).is_some_and(|next| is_punct(next, ':'));
            match (joined, punct.as_char()) {
                (_, ';' | '%' | '|') => return index + 1,
                (Some('-'), '>') | (Some(':'), ':') => {}
                (_, ':') if is_joint && colon_follows => {}
                (_, '<') => open_angles += 1,
                (_, '>') => open_angles = open_angles.saturating_sub(1),
                // Only a `where` clause has these outside angle brackets.
                (_, ':' | '=') if open_angles == 0 && !matches!(self, Self::Generics) => {
                    return index + 1;
                }
                _ => {}
            }
            joined = is_joint.then(|| punct.as_char());
        }
        tokens.len()
    }
}

impl Reader<'_> {
    /// Reads the phrase at `cursor`. After a mistake the cursor stays where it was.
    pub(super) fn phrase<T>(
        &mut self,
        cursor: &mut Cursor,
        phrase: Phrase,
        parse: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Parsed<T> {
        let tokens = &cursor.rest()[..phrase.reach(cursor.rest())];
        let code: TokenStream = tokens.iter().cloned().collect();
        if !is_shallow(&code) {
            return Err(self.fail(cursor.span(), Fault::PastLimit(Limit::TypeNesting)));
        }
        let mut has_run_out = false;
        let with_rest = |input: ParseStream<'_>| {
            let parsed = parse(input).inspect_err(|_| has_run_out = input.is_empty())?;
            Ok((parsed, input.parse::<TokenStream>()?))
        };
        match with_rest.parse2(code) {
            Ok((parsed, rest)) => {
                cursor.skip(tokens.len() - rest.into_iter().count());
                Ok(parsed)
            }
            Err(error) => {
                // Where syn has no token to point at, it points at the whole grammar.
                let last = tokens.last().map_or(cursor.span(), TokenTree::span);
                let span = if has_run_out { last } else { error.span() };
                let reason = reworded(&error, has_run_out);
                Err(self.fail(span, Fault::InvalidRust { what: phrase.name(), reason }))
            }
        }
    }
}

/// Parses all of `code`, unless it has a mistake or nests too deeply.
pub(super) fn parse_whole<P: Parser>(parser: P, code: &TokenStream) -> Option<P::Output> {
    if is_shallow(code) { parser.parse2(code.clone()).ok() } else { None }
}

/// syn's message, in the form of our own: what was expected, and what was found.
fn reworded(error: &syn::Error, has_run_out: bool) -> String {
    let message = error.to_string();
    let expected = match message.split_once("expected ").map(|(_, rest)| rest) {
        _ if message.contains("expected one of: `for`") => "a type",
        _ if message == "unexpected token, expected `)`" => "`,` or `)`",
        _ if message == "unexpected token, expected `]`" => "`;` and a length, or `]`",
        Some(expected) if !message.starts_with("unexpected") => expected,
        _ => return message,
    };
    let source = error.span().source_text().filter(|_| !has_run_out);
    match source.as_deref().and_then(|text| text.split_whitespace().next()) {
        Some(found) if !expected.contains("found") => {
            format!("expected {expected}, found `{found}`")
        }
        _ => format!("expected {expected}"),
    }
}
