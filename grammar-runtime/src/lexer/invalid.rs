//! Working out what was meant by text that is no token.

use crate::span::Span;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::{LexerTable, Mode, Move, State};

/// How far the DFA got from the start of invalid text.
pub(crate) struct InvalidText {
    /// What it consumed: the beginning of some token, or nothing.
    pub(crate) prefix: Span,
    /// The character that stopped it, unless the input ended.
    pub(crate) obstacle: Option<char>,
    /// The state in which it stopped.
    state: State,
}

/// What can begin with some text.
#[derive(Default)]
pub(crate) struct Continuations {
    pub(crate) terminals: Vec<Terminal>,
    /// Whether skipped text can.
    pub(crate) may_be_skipped: bool,
}

impl InvalidText {
    pub(crate) fn at(table: &LexerTable<'_>, input: &str, start: usize, mode: Mode) -> Self {
        let mut text = Self { prefix: Span::at(start), obstacle: None, state: mode.start() };
        for character in input[start..].chars() {
            let Move::Go(next) = table.next(text.state, table.class_of(character)) else {
                text.obstacle = Some(character);
                break;
            };
            text.state = next;
            text.prefix.end += character.len_utf8();
        }
        text
    }

    /// What the prefix could have become. This searches the whole DFA.
    pub(crate) fn continuations(&self, table: &LexerTable<'_>) -> Continuations {
        let mut continuations = Continuations::default();
        if self.prefix.is_empty() {
            return continuations;
        }
        for outcome in table.outcomes(self.state) {
            match outcome {
                Move::Token(terminal) => continuations.terminals.push(terminal),
                Move::Skip => continuations.may_be_skipped = true,
                _ => {}
            }
        }
        continuations
    }
}
