//! The lexer's hot loop.
//!
//! It runs the DFA until it stops and remembers nothing on the way. Nearly always it stops in an
//! accepting state; otherwise [`fallback`] reads the token again.

use super::fallback::{self, Failures};
use crate::span::{Span, text_start};
use alloc::boxed::Box;
use grammar_tables::Terminal;
use grammar_tables::lexer::{LexerTable, Move, State};

/// A token without its text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub(crate) terminal: Terminal,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Scanner<'input> {
    input: &'input str,
    /// The input, or nothing while `failures` lie ahead. The check for the end of the input
    /// thereby also sends those tokens to the fallback.
    unhindered: &'input [u8],
    position: usize,
    failures: Option<Box<Failures>>,
}

impl<'input> Scanner<'input> {
    #[inline(always)]
    pub(crate) fn new(input: &'input str) -> Self {
        Self { input, unhindered: input.as_bytes(), position: text_start(input), failures: None }
    }

    /// The next token: `INVALID` for a character that starts none, and `END` ever after the last.
    #[inline(always)]
    pub(crate) fn next(&mut self, table: &LexerTable<'_>) -> Lexeme {
        loop {
            let start = self.position;
            let terminal = match self.scan(table) {
                Move::Token(terminal) => terminal,
                Move::Skip => continue,
                _ => {
                    // Passed by value: a reference to `self` would force it out of registers.
                    let (terminal, end, failures) =
                        fallback::longest_match(table, self.input, start, self.failures.take());
                    self.unhindered = if failures.is_some() { &[] } else { self.input.as_bytes() };
                    self.failures = failures;
                    self.position = end;
                    let Some(terminal) = terminal else { continue };
                    terminal
                }
            };
            return Lexeme { terminal, span: Span { start, end: self.position } };
        }
    }

    #[inline(always)]
    fn scan(&mut self, table: &LexerTable<'_>) -> Move {
        let bytes = self.unhindered;
        if self.position >= bytes.len() {
            return Move::Stuck;
        }
        let mut state = match table.first_move(bytes[self.position]) {
            Move::Go(state) => {
                self.position += 1;
                state
            }
            Move::Decode => State::START,
            outcome => {
                self.position += 1;
                return outcome;
            }
        };
        loop {
            match table.run(state, bytes, &mut self.position) {
                Move::Go(next) => {
                    state = next;
                    self.position += 1;
                }
                Move::Decode => match decoded_move(table, state, self.input, self.position) {
                    (Move::Go(next), width) => {
                        state = next;
                        self.position += width;
                    }
                    (outcome, _) => return outcome,
                },
                outcome => return outcome,
            }
        }
    }
}

/// The move on the character at `position`, and that character's length.
#[cold]
fn decoded_move(
    table: &LexerTable<'_>,
    state: State,
    input: &str,
    position: usize,
) -> (Move, usize) {
    match input[position..].chars().next() {
        Some(character) => (table.next(state, table.class_of(character)), character.len_utf8()),
        None => (Move::Stuck, 0),
    }
}
