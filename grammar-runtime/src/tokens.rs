//! The tokens of an input, for users who want them without a parse.

use crate::error::ParseError;
use crate::language::Vocabulary;
use crate::lexer::{Caller, Scanner};
use crate::span::Span;
use core::fmt;
use grammar_tables::Terminal;

/// One token of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'input> {
    /// Which of the grammar's tokens it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
    /// Its text.
    pub text: &'input str,
}

/// One of a grammar's tokens. It displays as, and compares equal to, its [name](Self::name).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TokenKind(&'static str);

impl TokenKind {
    /// The token as the grammar writes it: `NUM`, `'+'` or `"let"`.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.0
    }
}

impl PartialEq<&str> for TokenKind {
    fn eq(&self, name: &&str) -> bool {
        self.0 == *name
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0)
    }
}

impl fmt::Debug for TokenKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0)
    }
}

/// The iterator that a parser's `tokens` returns. It leaves out skipped text, runs no action, and
/// ends after the first error.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Tokens<'input> {
    vocabulary: &'static Vocabulary,
    input: &'input str,
    scanner: Scanner<'input>,
}

impl Vocabulary {
    /// The tokens of `input`.
    #[inline(always)]
    pub fn tokens<'input>(&'static self, input: &'input str) -> Tokens<'input> {
        Tokens { vocabulary: self, input, scanner: Scanner::new(&self.lexer, input) }
    }
}

impl<'input> Iterator for Tokens<'input> {
    type Item = Result<Token<'input>, ParseError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let lexeme = self.scanner.next(&self.vocabulary.lexer, || Caller::Blind, |_| {});
        match lexeme.terminal {
            Terminal::END => None,
            Terminal::INVALID => {
                let found = self.scanner.described(lexeme);
                self.scanner = Scanner::new(&self.vocabulary.lexer, "");
                Some(Err(ParseError::unexpected(self.vocabulary, self.input, found, None)))
            }
            terminal => Some(Ok(Token {
                kind: TokenKind(self.vocabulary.name(terminal).written()),
                span: lexeme.span,
                text: &self.input[lexeme.span],
            })),
        }
    }
}

impl core::iter::FusedIterator for Tokens<'_> {}
