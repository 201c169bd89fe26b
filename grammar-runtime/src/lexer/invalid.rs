//! Working out what was meant by text that is no token.

use crate::Span;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::{LexerTable, Mode, Move};

/// What is wrong with an invalid token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Problem {
    /// No pattern of this mode matches.
    NoToken(Mode),
    /// A token, or a comment, whose end was not found. With the length of its opening.
    Unclosed(Option<Terminal>, usize),
    BadDedent,
    MixedIndentation,
    /// The grammar has no name for one of the user's own tokens.
    Foreign,
}

impl Default for Problem {
    fn default() -> Self {
        Self::NoToken(Mode::default())
    }
}

/// How far the DFA got from the start of invalid text.
pub(crate) struct InvalidText {
    /// What it consumed: the beginning of some token, or nothing.
    pub(crate) prefix: Span,
    /// The character that stopped it, unless the input ended.
    pub(crate) obstacle: Option<char>,
    /// The terminals that begin with the prefix.
    pub(crate) candidates: Vec<Terminal>,
    /// Whether skipped text begins with the prefix.
    pub(crate) may_be_skipped: bool,
}

impl InvalidText {
    pub(crate) fn at(table: &LexerTable<'_>, input: &str, start: usize, mode: Mode) -> Self {
        let mut text = Self {
            prefix: Span::at(start),
            obstacle: None,
            candidates: Vec::new(),
            may_be_skipped: false,
        };
        let mut state = mode.start();
        for character in input[start..].chars() {
            let Move::Go(next) = table.next(state, table.class_of(character)) else {
                text.obstacle = Some(character);
                break;
            };
            state = next;
            text.prefix.end += character.len_utf8();
        }
        if !text.prefix.is_empty() {
            for outcome in table.outcomes(state) {
                match outcome {
                    Move::Token(terminal) => text.candidates.push(terminal),
                    Move::Skip => text.may_be_skipped = true,
                    _ => {}
                }
            }
        }
        text
    }
}
