//! The lexer's hot loop.
//!
//! It runs the DFA until it stops and remembers nothing on the way. Nearly always it stops in an
//! accepting state; otherwise a careful path reads the token again. Every feature beyond plain
//! patterns lives on that path, so it costs the other tokens nothing.

use super::cursor::Cursor;
use super::fallback;
use super::features::{Caller, Features};
use super::lexeme::{Lexed, Lexeme, Problem};
use super::memory::{Memory, Nesting};
use crate::readings::Readings;
use crate::recogniser::Context;
use crate::span::{Span, text_start};
use alloc::boxed::Box;
use grammar_tables::Terminal;
use grammar_tables::features::FeatureTable;
use grammar_tables::lexer::{LexerTable, Mode, Move, State};

/// A grammar's lexer.
#[derive(Clone, Copy, Debug)]
pub struct Lexer {
    /// Its DFA.
    pub table: LexerTable<'static>,
    /// What it needs beyond that.
    pub features: Option<&'static Features>,
}

impl Lexer {
    #[inline]
    pub(crate) fn feature_table(&self) -> Option<&'static FeatureTable<'static>> {
        Some(&self.features?.table)
    }

    #[inline]
    pub(crate) fn readings(&self) -> Readings<'static> {
        Readings::new(self.feature_table())
    }
}

/// A lexer at some place in its input.
#[derive(Clone, Debug)]
pub struct Scanner<'input> {
    input: &'input str,
    pub(crate) cursor: Cursor<'input>,
    /// A copy of the mode in the memory, where the hot loop can reach it.
    mode: Mode,
    /// `None` until the careful path has something to remember.
    memory: Option<Box<Memory>>,
}

impl<'input> Scanner<'input> {
    #[inline(always)]
    pub(crate) fn new(lexer: &Lexer, input: &'input str) -> Self {
        // Layout must see the first token, whatever it is.
        let bytes = if lexer.features.is_some() { &[] } else { input.as_bytes() };
        Self {
            input,
            cursor: Cursor { bytes, position: text_start(input) },
            mode: Mode::default(),
            memory: None,
        }
    }

    /// The next token: `INVALID` for a character that starts none, and `END` ever after the last.
    /// Only the careful path asks for the `caller`.
    #[inline(always)]
    pub(crate) fn next<'stack>(
        &mut self,
        lexer: &Lexer,
        caller: impl Fn() -> Caller<'stack>,
        mut skipped: impl FnMut(Span),
    ) -> Lexeme {
        loop {
            let start = self.cursor.position;
            let terminal = match self.scan(&lexer.table) {
                Move::Token(terminal) => Some(terminal),
                Move::Skip => None,
                _ => {
                    let piece = match lexer.features {
                        None if start == self.input.len() => {
                            return Lexeme { terminal: Terminal::END, span: Span::at(start) };
                        }
                        None => fallback::next(&lexer.table, self.input, start, self.memory.take()),
                        Some(features) => {
                            let memory = self.memory.take();
                            (features.next)(
                                features,
                                &lexer.table,
                                self.input,
                                start,
                                memory,
                                caller(),
                            )
                        }
                    };
                    self.cursor.bytes =
                        if piece.next_needs_care { &[] } else { self.input.as_bytes() };
                    self.cursor.position = piece.end;
                    self.memory = piece.memory;
                    if lexer.table.has_modes() {
                        self.mode = self.nesting().map_or(Mode::default(), Nesting::mode);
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

    /// The next token as it is matched, for a `parser` that is off the hot path.
    pub(crate) fn next_for(
        &mut self,
        lexer: &Lexer,
        parser: Context<'_>,
        skipped: impl FnMut(Span),
    ) -> Lexed {
        // Skipped text leaves the mode as it is, but the token itself may change it.
        let mode = self.mode;
        let token = self.next(lexer, || Caller::Chooser(parser), skipped);
        Lexed { mode: Some(mode), ..self.described(token) }
    }

    /// The next token, for whoever surveys the input without a parser.
    #[inline(never)]
    pub(crate) fn next_blindly(&mut self, lexer: &Lexer) -> Lexeme {
        self.next(lexer, || Caller::Blind, |_| {})
    }

    /// The token that was just read, with what is wrong with it if it is invalid.
    #[inline]
    pub(crate) fn described(&self, Lexeme { terminal, span }: Lexeme) -> Lexed {
        let problem = self.memory.as_ref().map_or(Problem::default(), |memory| memory.problem);
        Lexed { terminal, span, mode: Some(self.mode), problem }
    }

    /// The modes and blocks that the scanner is in. Without features there are none.
    #[inline]
    pub(crate) fn nesting(&self) -> Option<&Nesting> {
        Some(&self.memory.as_ref()?.nesting)
    }

    /// Goes to a place where this scanner has been, and where it had this `nesting`.
    pub(crate) fn go_to(&mut self, position: usize, nesting: Nesting) {
        // The careful path finds out again whether the hot loop can take over.
        self.cursor = Cursor { bytes: &[], position };
        self.mode = nesting.mode();
        self.memory.get_or_insert_default().nesting = nesting;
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
