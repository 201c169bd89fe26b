//! The front end for the syntax of `grammar!`.
//!
//! After a mistake it goes on at the next alternative, rule or declaration, and marks what it
//! could not read so that later passes do not report the consequences.

mod action;
mod attribute;
mod cursor;
mod declaration;
mod fragments;
mod generics;
mod header;
mod lexical;
mod mark;
mod nesting;
mod phrase;
mod printing;
mod rule;
mod token;
mod types;

pub use attribute::{Attribute, AttributeKind, LintLevel};
pub use fragments::{Code, Derive, Fragments, Parameter, Passing, Piece, Placeholder, ResultStart};
pub use generics::{Bound, Generic, GenericKind, KeptBy};
pub use types::TypeCode;

use crate::{Parsed, Reported};
use cursor::Cursor;
use grammar_core::collections::{Map, Set};
use grammar_core::diagnostic::{Diagnostics, Fault, Limit, Origin};
use grammar_core::limits;
use grammar_core::syntax::{BUILT_IN_LISTS, Grammar};
use proc_macro2::{Span, TokenStream, TokenTree};

/// Reads the body of the `grammar!` at `invocation`.
pub fn read(
    input: TokenStream,
    invocation: Span,
    diagnostics: &mut Diagnostics,
) -> (Grammar, Fragments) {
    let mut reader = Reader {
        grammar: Grammar::default(),
        fragments: Fragments::default(),
        templates: Set::default(),
        regexes: Map::default(),
        is_external: false,
        diagnostics,
    };
    reader.grammar.origin = reader.fragments.origin(invocation);
    if let Some(span) = too_deeply_nested(input.clone()) {
        reader.fail(span, Fault::PastLimit(Limit::BracketNesting));
        reader.grammar.has_broken_declaration = true;
    } else {
        let mut cursor = Cursor::new(input, invocation);
        reader.grammar.declarations = reader.fragments.origin(cursor.span());
        reader.templates = templates(cursor.clone());
        reader.is_external = cursor.rest().windows(2).any(|pair| {
            cursor::is_punct(&pair[0], '%')
                && cursor::word(&pair[1]).is_some_and(|word| word == "extern")
        });
        while !cursor.is_at_end() {
            reader.item(&mut cursor);
        }
    }
    (reader.grammar, reader.fragments)
}

struct Reader<'a> {
    grammar: Grammar,
    fragments: Fragments,
    /// The names after which parentheses hold arguments.
    templates: Set<String>,
    /// The `%fragment`s so far. A faulty one has no pattern.
    regexes: Map<String, Option<String>>,
    /// Whether there is an `%extern`, anywhere.
    is_external: bool,
    diagnostics: &'a mut Diagnostics,
}

impl Reader<'_> {
    fn item(&mut self, cursor: &mut Cursor) {
        let before = cursor.position();
        if cursor.eat(";") || cursor.eat("%%") {
            return;
        }
        let attributes = self.attributes(cursor);
        let is_quiet = attributes.iter().any(Attribute::allows_warnings);
        let is_header = cursor.at_header();
        let first = self.fragments.origin(cursor.span());
        let is_inline = cursor.eat_directive("inline");
        let outcome = if cursor.at("%") && !is_inline {
            self.declaration(cursor, attributes)
        } else if is_header {
            self.header(cursor, attributes)
        } else {
            self.rule(cursor, attributes, is_inline)
        };
        if is_quiet {
            self.diagnostics.allow(if is_header {
                Origin::EVERYWHERE
            } else {
                first.to(self.fragments.origin(cursor.span()))
            });
        }
        if outcome.is_err() {
            if cursor.position() == before {
                cursor.advance();
            }
            while !cursor.at_item_end() {
                cursor.advance();
            }
        }
    }

    fn fail(&mut self, span: Span, fault: Fault) -> Reported {
        let origin = self.fragments.origin(span);
        self.fail_at(origin, fault)
    }

    fn fail_at(&mut self, origin: Origin, fault: Fault) -> Reported {
        self.diagnostics.report(origin, fault);
        Reported
    }

    fn expected(&mut self, cursor: &Cursor, what: &'static str) -> Reported {
        self.fail(cursor.span(), Fault::Expected { what, found: cursor.describe() })
    }
}

/// The built-in lists that the user has not redefined, and the user's templates.
fn templates(mut cursor: Cursor) -> Set<String> {
    let mut is_template: Map<_, _> =
        BUILT_IN_LISTS.iter().map(|list| (list.name.to_owned(), true)).collect();
    while !cursor.is_at_end() {
        let is_defined = cursor.eat_directive("token") || cursor.at_rule();
        let name = cursor.word().filter(|_| is_defined);
        cursor.advance();
        is_template.extend(name.map(|name| (name, cursor.at_parentheses())));
    }
    is_template.iter().filter(|&(_, &is)| is).map(|(name, _)| name.clone()).collect()
}

/// A bracket past the limit. Everything else here may then recurse into brackets freely.
fn too_deeply_nested(input: TokenStream) -> Option<Span> {
    let mut open = vec![input.into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) if open.len() > limits::BRACKET_NESTING => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}
