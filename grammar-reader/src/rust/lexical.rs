//! The declarations about tokens that are declared elsewhere: modes, indentation and recovery.

use super::cursor::Cursor;
use super::{Parsed, Reader};
use grammar_core::syntax::{Atom, Definition, Mode, ModeChange, TokenDeclaration};
use grammar_core::tables::recovery::Strategy;

impl Reader<'_> {
    pub(super) fn mode(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let mut mode = Mode { name: self.name(cursor, "the mode's name")?, tokens: Vec::new() };
        let mut outcome = self.after_type(cursor, None, ":", "`:` and the mode's tokens");
        while outcome.is_ok() {
            outcome = self.mode_member(cursor, &mut mode);
            if !cursor.eat("|") {
                break;
            }
        }
        self.grammar.lexical.modes.push(mode);
        // Otherwise `%pop` would be taken for the next declaration.
        let is_own = |it: &Cursor| matches!(it.directive().as_deref(), Some("pop" | "skip"));
        while outcome.is_err() && (!cursor.at_item_end() || is_own(cursor)) {
            cursor.advance();
        }
        outcome
    }

    fn mode_member(&mut self, cursor: &mut Cursor, mode: &mut Mode) -> Parsed<()> {
        if cursor.eat_directive("skip") {
            return self.skip(cursor, Some(mode.name.text.clone()));
        }
        let token = self.atom(cursor, "a token or `%skip`")?;
        mode.tokens.push((token, self.mode_change(cursor)?));
        Ok(())
    }

    /// The `=> mode` or `=> %pop` after a member of a mode, if it has one.
    pub(super) fn mode_change(&mut self, cursor: &mut Cursor) -> Parsed<Option<ModeChange>> {
        Ok(match cursor.eat("=>") {
            false => None,
            true if cursor.eat_directive("pop") => Some(ModeChange::Pop),
            true => Some(ModeChange::Push(self.name(cursor, "a mode or `%pop`")?)),
        })
    }

    pub(super) fn soft(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let mut keywords = vec![self.atom(cursor, "a keyword")?];
        while !cursor.eat("->") {
            keywords.push(self.atom(cursor, "`->` and a token")?);
        }
        let token = self.atom(cursor, "a token")?;
        self.grammar
            .lexical
            .soft
            .extend(keywords.into_iter().map(|keyword| (keyword, token.clone())));
        Ok(())
    }

    /// Returns whether it was given before.
    pub(super) fn indent(&mut self, cursor: &mut Cursor) -> Parsed<bool> {
        let is_layout =
            |token: &TokenDeclaration| matches!(token.definition, Some(Definition::Layout));
        let was_given = self.grammar.tokens.iter().any(is_layout);
        for label in ["the end of the line", "an indented block", "the end of the block"] {
            let name = self.name(cursor, "three names, as in `%indent NEWLINE INDENT DEDENT`")?;
            let (label, definition) = (Some(label.to_owned()), Some(Definition::Layout));
            self.grammar.tokens.push(TokenDeclaration {
                label,
                definition,
                ..TokenDeclaration::of(Some(name))
            });
        }
        Ok(was_given)
    }

    pub(super) fn sample(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let token = self.atom(cursor, "a token")?;
        let (text, _) = self.text(cursor, "the token's text in quotes")?;
        self.grammar.lexical.samples.push((token, text));
        Ok(())
    }

    /// Returns whether it was given before.
    pub(super) fn recovery(&mut self, cursor: &mut Cursor) -> Parsed<bool> {
        let strategy = match cursor.word().as_deref() {
            Some("repair") => Strategy::Repair,
            Some("phrase") => Strategy::Phrase,
            Some("panic") => Strategy::Panic,
            _ => return Err(self.expected(cursor, "`repair`, `phrase` or `panic`")),
        };
        cursor.advance();
        let tokens = self.atoms(cursor, 0)?;
        Ok(self.grammar.lexical.recovery.replace((strategy, tokens)).is_some())
    }

    /// The tokens up to the end of the declaration.
    pub(super) fn atoms(&mut self, cursor: &mut Cursor, fewest: usize) -> Parsed<Vec<Atom>> {
        let mut tokens = Vec::new();
        while tokens.len() < fewest || !cursor.at_item_end() {
            tokens.push(self.atom(cursor, "a token")?);
        }
        Ok(tokens)
    }
}
