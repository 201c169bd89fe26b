//! The tokens of the user's own lexer.

use super::queue::Queue;
use super::{Lookahead, Peeked, Place, Source, SourceToken};
use crate::lexer::Lexed;
use crate::recogniser::Context;
use crate::span::Span;
use core::iter::Fuse;
use grammar_tables::Terminal;

/// The tokens of the user's lexer.
#[derive(Debug)]
pub struct ExternalSource<I, V, E> {
    lexer: UserLexer<I, V>,
    queue: Queue<SourceToken<V, E>>,
}

#[derive(Debug)]
struct UserLexer<I, V> {
    tokens: Fuse<I>,
    classify: fn(&V) -> Terminal,
    /// Where the last token ends, or the input if that is later.
    end: usize,
}

impl<I: Iterator<Item = (Result<V, E>, Span)>, V, E> ExternalSource<I, V, E> {
    /// `classify` says which terminal a token is. The end of `input` is where the tokens end.
    pub fn new(tokens: I, classify: fn(&V) -> Terminal, input: &str) -> Self {
        let lexer = UserLexer { tokens: tokens.fuse(), classify, end: input.len() };
        Self { lexer, queue: Queue::new() }
    }
}

impl<I: Iterator<Item = (Result<V, E>, Span)>, V, E> UserLexer<I, V> {
    fn read(&mut self) -> SourceToken<V, E> {
        let (terminal, span, value, error) = match self.tokens.next() {
            Some((Ok(token), span)) => ((self.classify)(&token), span, Some(token), None),
            Some((Err(error), span)) => (Terminal::INVALID, span, None, Some(error)),
            None => (Terminal::END, Span::at(self.end), None, None),
        };
        self.end = self.end.max(span.end);
        SourceToken { lexed: Lexed::foreign(terminal, span), value, error, before: None }
    }
}

impl<I: Iterator<Item = (Result<V, E>, Span)>, V, E> Lookahead for ExternalSource<I, V, E> {
    fn place(&self) -> Place {
        self.queue.place()
    }

    fn peek(&mut self, place: &Place, _: Context<'_>) -> Peeked {
        self.queue.peek(place, || self.lexer.read(), |token| token.lexed)
    }
}

impl<I: Iterator<Item = (Result<V, E>, Span)>, V, E> Source<V, E> for ExternalSource<I, V, E> {
    fn next(&mut self, _: Context<'_>) -> SourceToken<V, E> {
        self.queue.next(|| self.lexer.read())
    }

    fn put_back(&mut self, token: SourceToken<V, E>) {
        self.queue.put_back(token);
    }

    fn made_up(&self, _: &'static str) -> Option<V> {
        None
    }

    fn sees_actions(&self) -> bool {
        true
    }
}
