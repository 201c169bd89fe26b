//! The lexer's hot loop.
//!
//! It runs the DFA until it stops and remembers nothing on the way. Nearly always it stops in an
//! accepting state; otherwise a careful path reads the token again. Every feature beyond plain
//! patterns lives on that path, so it costs the other tokens nothing.

use super::fallback::{self, Failures};
use super::layout::Lines;
use super::{Cursor, Problem};
use crate::language::Vocabulary;
use crate::recogniser::{Context, Recogniser};
use crate::span::{Span, text_start};
use alloc::boxed::Box;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::{LexerTable, Mode, Move, State};

/// A token without its text.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub(crate) terminal: Terminal,
    pub(crate) span: Span,
}

/// What the careful path remembers between tokens.
#[derive(Clone, Debug, Default)]
pub(super) struct Notes {
    pub(super) failures: Failures,
    /// The modes that have been entered.
    pub(super) modes: Vec<Mode>,
    pub(super) lines: Lines,
    /// What was wrong with the last invalid token.
    pub(super) problem: Problem,
}

impl Notes {
    #[inline]
    pub(super) fn mode(&self) -> Mode {
        self.modes.last().copied().unwrap_or_default()
    }
}

/// What the careful path found.
pub(super) struct Piece {
    /// `None` for skipped text.
    pub(super) terminal: Option<Terminal>,
    pub(super) end: usize,
    /// Whether the next piece must take the careful path too.
    pub(super) is_hindered: bool,
    pub(super) notes: Option<Box<Notes>>,
}

/// A lexer at some place in its input.
#[derive(Clone, Debug)]
pub struct Scanner<'input> {
    input: &'input str,
    pub(crate) cursor: Cursor<'input>,
    mode: Mode,
    notes: Option<Box<Notes>>,
}

impl<'input> Scanner<'input> {
    #[inline(always)]
    pub(crate) fn new(vocabulary: &Vocabulary, input: &'input str) -> Self {
        let bytes = if vocabulary.features.is_some() { &[] } else { input.as_bytes() };
        Self {
            input,
            cursor: Cursor { bytes, position: text_start(input) },
            mode: Mode::default(),
            notes: None,
        }
    }

    /// The next token: `INVALID` for a character that starts none, and `END` ever after the last.
    #[inline(always)]
    pub(crate) fn next<'stack>(
        &mut self,
        vocabulary: &Vocabulary,
        context: impl Fn() -> Option<Context<'stack>>,
        mut skipped: impl FnMut(Span),
    ) -> Lexeme {
        loop {
            let start = self.cursor.position;
            let terminal = match self.scan(&vocabulary.lexer) {
                Move::Token(terminal) => Some(terminal),
                Move::Skip => None,
                _ => {
                    // The notes go by value: a reference to `self` would force it out of registers.
                    let piece = match vocabulary.features {
                        None if start == self.input.len() => {
                            return Lexeme { terminal: Terminal::END, span: Span::at(start) };
                        }
                        None => {
                            fallback::next(&vocabulary.lexer, self.input, start, self.notes.take())
                        }
                        Some(it) => (it.next)(
                            it,
                            vocabulary,
                            self.input,
                            start,
                            self.notes.take(),
                            context(),
                        ),
                    };
                    self.cursor.bytes = if piece.is_hindered { &[] } else { self.input.as_bytes() };
                    self.cursor.position = piece.end;
                    self.notes = piece.notes;
                    if vocabulary.lexer.has_modes() {
                        self.mode =
                            self.notes.as_ref().map_or(Mode::default(), |notes| notes.mode());
                    }
                    piece.terminal
                }
            };
            let span = Span { start, end: self.cursor.position };
            match terminal {
                Some(terminal) => return Lexeme { terminal, span },
                None => skipped(span),
            }
        }
    }

    /// The next token for a parser that is off the hot path.
    pub(crate) fn next_for(
        &mut self,
        vocabulary: &Vocabulary,
        recogniser: &Recogniser<'_>,
    ) -> Lexeme {
        self.next(vocabulary, || Some(recogniser.context()), |_| {})
    }

    pub(crate) fn mode(&self) -> Mode {
        self.mode
    }

    /// What is wrong with the last token, if it is invalid.
    pub(crate) fn problem(&self) -> Problem {
        self.notes.as_ref().map_or(Problem::default(), |notes| notes.problem)
    }

    #[inline(always)]
    fn scan(&mut self, table: &LexerTable<'_>) -> Move {
        let bytes = self.cursor.bytes;
        if self.cursor.position >= bytes.len() {
            return Move::Stuck;
        }
        let mut state = match table.first_move(self.mode, bytes[self.cursor.position]) {
            Move::Go(state) => {
                self.cursor.position += 1;
                state
            }
            Move::Decode => self.mode.start(),
            outcome => {
                self.cursor.position += 1;
                return outcome;
            }
        };
        loop {
            match table.run(&mut state, bytes, &mut self.cursor.position) {
                Move::Go(next) => {
                    state = next;
                    self.cursor.position += 1;
                }
                Move::Decode => {
                    match decoded_move(table, state, self.input, self.cursor.position) {
                        (Move::Go(next), width) => {
                            state = next;
                            self.cursor.position += width;
                        }
                        (outcome, _) => return outcome,
                    }
                }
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
