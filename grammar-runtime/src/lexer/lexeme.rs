//! What the lexer gives the parser.

use crate::span::Span;
use grammar_tables::Terminal;
use grammar_tables::lexer::Mode;

/// A token without its text.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub(crate) terminal: Terminal,
    pub(crate) span: Span,
}

/// A token as it was matched, before the parser chose among its readings, with all that an error
/// at it needs. The drivers carry only a [`Lexeme`].
#[derive(Clone, Copy, Debug)]
pub struct Lexed {
    pub(crate) terminal: Terminal,
    pub(crate) span: Span,
    /// The mode in which it was matched, unless it does not come from our lexer.
    pub(crate) mode: Option<Mode>,
    /// What is wrong with it, if it is `INVALID` and comes from our lexer.
    pub(crate) problem: Problem,
}

impl Lexed {
    /// A token of the user's own lexer, or one that recovery makes up.
    pub(crate) fn foreign(terminal: Terminal, span: Span) -> Self {
        Self { terminal, span, mode: None, problem: Problem::default() }
    }
}

/// What is wrong with an invalid token.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Problem {
    /// No pattern matches.
    #[default]
    NoToken,
    /// Its end was not found.
    Unclosed {
        /// What it would have been, unless that is a comment.
        terminal: Option<Terminal>,
        opening_length: usize,
    },
    /// Its line is indented less than its block, but like none of the enclosing ones.
    BadDedent,
    /// Its line's indentation and its block's cannot be compared without a tab width.
    MixedIndentation,
    /// Its line's indentation holds this character, at this offset.
    OddIndentation(char, usize),
}
