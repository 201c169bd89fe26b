//! A recogniser of Rust's types, which finds where one ends.
//!
//! A type is pasted in many places, so a mistake in it must be caught here to be reported once.

use super::cursor::Cursor;
use super::{Parsed, Reader};
use grammar_core::diagnostic::{Fault, Limit};
use grammar_core::limits;
use grammar_core::syntax::words::is_keyword;
use proc_macro2::Delimiter::{Brace, Bracket, Parenthesis};

impl Reader<'_> {
    /// Steps over a type. After a mistake the cursor stays where it was.
    pub(super) fn skip_type(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let mut ahead = cursor.clone();
        Recogniser { reader: self, parts: 0 }.any_type(&mut ahead)?;
        *cursor = ahead;
        Ok(())
    }
}

struct Recogniser<'a, 'diagnostics> {
    reader: &'a mut Reader<'diagnostics>,
    /// The places so far in which the type holds others. They bound the recursion.
    parts: usize,
}

type Element<'a, 'diagnostics> = fn(&mut Recogniser<'a, 'diagnostics>, &mut Cursor) -> Parsed<()>;

impl<'a, 'diagnostics> Recogniser<'a, 'diagnostics> {
    fn any_type(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if cursor.eat("&") {
            eat_lifetime(cursor);
            cursor.eat_word("mut");
            self.inner_type(cursor)
        } else if cursor.eat("*") {
            let is_pointer = cursor.eat_word("const") || cursor.eat_word("mut");
            self.require(is_pointer, cursor, "`const` or `mut`")?;
            self.inner_type(cursor)
        } else if let Some(group) = cursor.eat_group(Bracket) {
            let inside = &mut Cursor::inside(&group);
            self.inner_type(inside)?;
            let is_array = inside.eat(";");
            self.require(is_array != inside.is_at_end(), inside, "`;` and a length, or `]`")
        } else if cursor.at_parentheses() {
            self.parenthesised(cursor, Self::any_type)
        } else if cursor.eat("!") {
            Ok(())
        } else if cursor.eat_word("dyn") || cursor.eat_word("impl") {
            self.bounds(cursor)
        } else {
            self.function_or_path(cursor)
        }
    }

    fn inner_type(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        self.count_part(cursor)?;
        self.any_type(cursor)
    }

    fn function_or_path(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let (is_bound, is_unsafe) = (self.binder(cursor)?, cursor.eat_word("unsafe"));
        let is_foreign = cursor.eat_word("extern");
        cursor.skip(usize::from(is_foreign && cursor.literal().is_some()));
        if cursor.eat_word("fn") {
            return self.signature(cursor);
        }
        self.require(!(is_bound || is_unsafe || is_foreign), cursor, "`fn`")?;
        if cursor.eat("<") {
            self.inner_type(cursor)?;
            if cursor.eat_word("as") {
                self.path(cursor)?;
            }
            self.require(cursor.eat(">") && cursor.at_colons(), cursor, "`>::`")?;
        }
        self.path(cursor)?;
        let is_whole = !cursor.eat("!")
            || [Parenthesis, Bracket, Brace].iter().any(|&it| cursor.eat_group(it).is_some());
        self.require(is_whole, cursor, "the macro's brackets")
    }

    fn path(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        cursor.eat_colons();
        loop {
            let name = cursor.ident().map(|name| name.to_string());
            // Only the newest edition reserves `gen`.
            self.require(
                name.is_some_and(|name| !is_keyword(&name) || name == "gen"),
                cursor,
                "a type",
            )?;
            cursor.advance();
            let mut goes_on = cursor.eat_colons();
            if cursor.eat("<") {
                self.arguments(cursor)?;
                goes_on = cursor.eat_colons();
            }
            if !goes_on {
                return Ok(());
            }
        }
    }

    /// What follows a `<`.
    fn arguments(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        self.count_part(cursor)?;
        while !cursor.eat(">") {
            self.argument(cursor)?;
            if cursor.eat("=") {
                self.argument(cursor)?;
            } else if cursor.at(":") && !cursor.at_item_end() {
                cursor.advance();
                self.bounds(cursor)?;
            }
            self.require(cursor.eat(",") || cursor.at(">"), cursor, "`,` or `>`")?;
        }
        Ok(())
    }

    fn argument(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if cursor.eat("-") || cursor.literal().is_some() {
            self.require(cursor.literal().is_some(), cursor, "a number")?;
            cursor.advance();
            return Ok(());
        }
        let is_flag = cursor.eat_word("true") || cursor.eat_word("false");
        if is_flag || eat_lifetime(cursor) || cursor.eat_group(Brace).is_some() {
            return Ok(());
        }
        self.any_type(cursor)
    }

    fn bounds(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        loop {
            if cursor.eat_group(Parenthesis).is_none() && !eat_lifetime(cursor) {
                self.binder(cursor)?;
                cursor.eat("?");
                self.path(cursor)?;
                if cursor.at_parentheses() {
                    self.signature(cursor)?;
                }
            }
            if !cursor.eat("+") || cursor.at(">") || cursor.at(",") || cursor.at_item_end() {
                return Ok(());
            }
        }
    }

    /// Returns whether there is a `for<…>`.
    fn binder(&mut self, cursor: &mut Cursor) -> Parsed<bool> {
        let is_there = cursor.eat_word("for");
        if is_there {
            self.require(cursor.eat("<"), cursor, "`<`")?;
            self.arguments(cursor)?;
        }
        Ok(is_there)
    }

    /// The parameters and the result of a function.
    fn signature(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        self.parenthesised(cursor, |recogniser, inside| {
            inside.skip(if inside.at_rule() { 2 } else { 0 });
            if inside.eat("...") { Ok(()) } else { recogniser.any_type(inside) }
        })?;
        if cursor.eat("->") { self.inner_type(cursor) } else { Ok(()) }
    }

    fn parenthesised(
        &mut self,
        cursor: &mut Cursor,
        element: Element<'a, 'diagnostics>,
    ) -> Parsed<()> {
        self.count_part(cursor)?;
        let Some(group) = cursor.eat_group(Parenthesis) else {
            return self.require(false, cursor, "`(`");
        };
        let inside = &mut Cursor::inside(&group);
        while !inside.is_at_end() {
            element(self, inside)?;
            self.require(inside.eat(",") || inside.is_at_end(), inside, "`,` or `)`")?;
        }
        Ok(())
    }

    fn count_part(&mut self, cursor: &Cursor) -> Parsed<()> {
        self.parts += 1;
        if self.parts > limits::TYPE_PARTS {
            return Err(self.reader.fail(cursor.span(), Fault::PastLimit(Limit::TypeParts)));
        }
        Ok(())
    }

    fn require(&mut self, holds: bool, cursor: &Cursor, what: &'static str) -> Parsed<()> {
        if holds {
            return Ok(());
        }
        Err(self.reader.fail(cursor.span(), Fault::InvalidType { what, found: cursor.describe() }))
    }
}

fn eat_lifetime(cursor: &mut Cursor) -> bool {
    let is_there = cursor.at("'");
    cursor.skip(if is_there { 2 } else { 0 });
    is_there
}
