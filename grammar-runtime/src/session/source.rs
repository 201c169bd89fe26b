//! Where recovery gets its tokens: from our lexer, or from the user's.

use crate::Span;
use crate::language::Vocabulary;
use crate::lexer::{InvalidText, Lexeme, Problem, Scanner};
use crate::recogniser::Context;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// A token, and all that comes with it.
#[derive(Debug)]
pub struct Read<V, E> {
    pub(crate) lexeme: Lexeme,
    pub(crate) value: Option<V>,
    pub(crate) problem: Problem,
    /// What the user's lexer gave instead of a token.
    pub(crate) error: Option<E>,
}

/// A stream of tokens with values of type `V`.
pub trait Source<V, E> {
    /// The next token, for a parser in this context.
    fn next(&mut self, context: Context<'_>) -> Read<V, E>;

    /// Up to `count` tokens after those that were taken, as far as the end.
    fn ahead(&mut self, count: usize) -> Vec<Lexeme>;

    /// The value of an inserted token.
    fn made_up(&self, sample: &'static str) -> Option<V>;
}

/// The tokens of a text.
#[derive(Debug)]
pub struct TextSource<'input> {
    vocabulary: &'static Vocabulary,
    input: &'input str,
    scanner: Scanner<'input>,
    /// The skipped pieces, if they are wanted.
    pub(crate) skipped: Option<Vec<Span>>,
}

impl<'input> TextSource<'input> {
    /// The tokens of `input`.
    pub fn new(vocabulary: &'static Vocabulary, input: &'input str) -> Self {
        Self { vocabulary, input, scanner: Scanner::new(vocabulary, input), skipped: None }
    }

    /// Invalid text takes in all that began like a token, so a broken string is one error.
    fn read(&mut self, context: Option<Context<'_>>) -> Lexeme {
        let mut token = self.scanner.next(
            self.vocabulary,
            || context,
            |span| self.skipped.iter_mut().for_each(|all| all.push(span)),
        );
        if let (Terminal::INVALID, Problem::NoToken(mode)) =
            (token.terminal, self.scanner.problem())
        {
            token.span.end =
                InvalidText::at(&self.vocabulary.lexer, self.input, token.span.start, mode)
                    .prefix
                    .end
                    .max(token.span.end);
            self.scanner.cursor.position = token.span.end;
        }
        token
    }
}

impl<'input, E> Source<&'input str, E> for TextSource<'input> {
    fn next(&mut self, context: Context<'_>) -> Read<&'input str, E> {
        let lexeme = self.read(Some(context));
        Read {
            lexeme,
            value: Some(&self.input[lexeme.span]),
            problem: self.scanner.problem(),
            error: None,
        }
    }

    fn ahead(&mut self, count: usize) -> Vec<Lexeme> {
        let mut copy = Self { scanner: self.scanner.clone(), skipped: None, ..*self };
        let after = |last: &Lexeme| (last.terminal != Terminal::END).then(|| copy.read(None));
        let start = Lexeme { terminal: Terminal::INVALID, span: Span::default() };
        core::iter::successors(Some(start), after).skip(1).take(count).collect()
    }

    fn made_up(&self, sample: &'static str) -> Option<&'input str> {
        Some(sample)
    }
}

/// The tokens of the user's lexer.
#[derive(Debug)]
pub struct ExternalSource<I, V, E> {
    tokens: core::iter::Fuse<I>,
    classify: fn(&V) -> Terminal,
    buffer: VecDeque<Read<V, E>>,
    end: usize,
}

impl<I: Iterator<Item = (Result<V, E>, Span)>, V, E> ExternalSource<I, V, E> {
    /// `classify` says which terminal a token is. The end of `input` is where the tokens end.
    pub fn new(tokens: I, classify: fn(&V) -> Terminal, input: &str) -> Self {
        Self { tokens: tokens.fuse(), classify, buffer: VecDeque::new(), end: input.len() }
    }

    fn read(&mut self) -> Read<V, E> {
        let (terminal, span, value, error) = match self.tokens.next() {
            Some((Ok(token), span)) => ((self.classify)(&token), span, Some(token), None),
            Some((Err(error), span)) => (Terminal::INVALID, span, None, Some(error)),
            None => (Terminal::END, Span::at(self.end), None, None),
        };
        self.end = self.end.max(span.end);
        Read { lexeme: Lexeme { terminal, span }, value, problem: Problem::Foreign, error }
    }
}

impl<I: Iterator<Item = (Result<V, E>, Span)>, V, E> Source<V, E> for ExternalSource<I, V, E> {
    fn next(&mut self, _: Context<'_>) -> Read<V, E> {
        self.buffer.pop_front().unwrap_or_else(|| self.read())
    }

    fn ahead(&mut self, count: usize) -> Vec<Lexeme> {
        while self.buffer.len() < count
            && self.buffer.back().is_none_or(|last| last.lexeme.terminal != Terminal::END)
        {
            let token = self.read();
            self.buffer.push_back(token);
        }
        self.buffer.iter().take(count).map(|token| token.lexeme).collect()
    }

    fn made_up(&self, _: &'static str) -> Option<V> {
        None
    }
}
