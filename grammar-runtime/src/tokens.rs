//! The tokens of an input, for users who want them without a parse.

use crate::diagnosis::open_token;
use crate::error::ParseError;
use crate::language::Vocabulary;
use crate::lexer::{Caller, Lexed, Scanner};
use crate::span::Span;
use alloc::vec::Vec;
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
                Some(Err(invalid_token(self.vocabulary, self.input, found)))
            }
            terminal => Some(Ok(Token {
                kind: TokenKind(self.vocabulary.name(terminal).written()),
                span: lexeme.span,
                text: &self.input[lexeme.span],
            })),
        }
    }
}

/// The error for `found`, the first invalid token of `input`. The tokens before it may be the start
/// of a longer one that is open, and to keep them would slow every token, so they are read again.
#[cold]
fn invalid_token(vocabulary: &Vocabulary, input: &str, found: Lexed) -> ParseError {
    let mut scanner = Scanner::new(&vocabulary.lexer, input);
    let mut recent = Vec::new();
    loop {
        let lexeme = scanner.next(&vocabulary.lexer, || Caller::Blind, |_| {});
        if [Terminal::INVALID, Terminal::END].contains(&lexeme.terminal) {
            break;
        }
        if recent.len() == open_token::REACH {
            recent.remove(0);
        }
        recent.push(scanner.described(lexeme));
    }
    recent.push(found);
    // No parser says what fits. But a token that was cut short has no gap before the invalid text.
    let touches_error = |_, distance: usize| {
        let tokens = &recent[recent.len() - 1 - distance..];
        tokens.windows(2).all(|pair| pair[0].span.end == pair[1].span.start)
    };
    let open = open_token::find(vocabulary, input, &recent, touches_error);
    ParseError::unexpected(vocabulary, input, open.map_or(found, |(token, _)| token), None)
}

impl core::iter::FusedIterator for Tokens<'_> {}
