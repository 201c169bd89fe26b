//! `pub struct Name;`, and the small pieces that rules and declarations share.

use super::cursor::Cursor;
use super::{Attribute, Parsed, Reader};
use crate::regex;
use grammar_core::diagnostic::Fault;
use grammar_core::syntax::{Atom, Literal, Name};
use proc_macro2::Delimiter;
use std::rc::Rc;
use syn::Lit;

impl Reader<'_> {
    pub(super) fn header(&mut self, cursor: &mut Cursor, attributes: Vec<Attribute>) -> Parsed<()> {
        let start = cursor.clone();
        if cursor.eat_word("pub") {
            cursor.eat_group(Delimiter::Parenthesis);
        }
        let visibility = cursor.since(&start).iter().cloned().collect();
        if !cursor.eat_word("struct") {
            return Err(self.expected(cursor, "`struct` and the parser's name"));
        }
        let name = self.name(cursor, "the parser's name")?;
        if self.grammar.name.is_some() {
            let what = "the parser's name".to_owned();
            return Err(self.fail_at(name.origin, Fault::Repeated { what }));
        }
        self.grammar.origin = name.origin;
        self.grammar.name = Some(name);
        self.fragments.visibility = Some(visibility);
        self.fragments.header_attributes = attributes;
        self.generics(cursor)?;
        self.end_of_item(cursor)
    }

    pub(super) fn end_of_item(&mut self, cursor: &Cursor) -> Parsed<()> {
        if cursor.at_item_end() || cursor.at_header() || cursor.at("#") {
            Ok(())
        } else {
            Err(self.expected(cursor, "`;`"))
        }
    }

    pub(super) fn name(&mut self, cursor: &mut Cursor, what: &'static str) -> Parsed<Name> {
        let text = cursor.word().ok_or_else(|| self.expected(cursor, what))?;
        let origin = self.fragments.origin(cursor.span());
        cursor.advance();
        Ok(Name { text, origin })
    }

    pub(super) fn label(&mut self, cursor: &mut Cursor) -> Parsed<Option<String>> {
        if cursor.at_rule() || !cursor.eat_word("as") {
            return Ok(None);
        }
        let Some(Lit::Str(label)) = cursor.literal() else {
            return Err(self.expected(cursor, "a label in quotes"));
        };
        cursor.advance();
        Ok(Some(label.value()))
    }

    pub(super) fn atom(&mut self, cursor: &mut Cursor, what: &'static str) -> Parsed<Atom> {
        let Some(token) = cursor.rest().first().filter(|_| cursor.literal().is_some()) else {
            return self.name(cursor, what).map(Atom::Name);
        };
        let (spelling, origin) = (token.to_string(), self.fragments.origin(token.span()));
        let (text, ignores_case) = self.text(cursor, what)?;
        if text.is_empty() {
            return Err(self.fail_at(origin, Fault::EmptyLiteral));
        }
        let in_any_case = ignores_case.then(|| Rc::new(regex::in_any_case(&text)));
        Ok(Atom::Literal(Literal { text, in_any_case, spelling }, origin))
    }
}
