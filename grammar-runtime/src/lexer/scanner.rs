//! The lexer's hot loop.
//!
//! It runs the DFA until it stops and remembers nothing on the way. Nearly always it stops in an
//! accepting state; otherwise a careful path takes over. Every feature but indentation lives on
//! that path, so it costs the other tokens nothing.

use super::cursor::Cursor;
use super::fallback;
use super::features::{Attempt, Caller, Features};
use super::lexeme::{Lexed, Lexeme, Problem};
use super::memory::{Found, Memory, Nesting};
use crate::readings::Readings;
use crate::recogniser::Context;
use crate::span::{Span, text_start};
use alloc::boxed::Box;
use grammar_tables::Terminal;
use grammar_tables::features::{FeatureTable, Layout};
use grammar_tables::lexer::{LexerTable, Mode, Move, State};

/// A grammar's lexer.
#[derive(Clone, Copy, Debug)]
pub struct Lexer {
    pub(crate) table: LexerTable<'static>,
    pub(crate) features: Option<&'static Features>,
    /// A copy of that in the features, which the optimiser sees as a constant.
    layout: Option<Layout>,
}

impl Lexer {
    /// The lexer with the DFA in `table`, and with what it needs beyond that.
    pub const fn new(table: LexerTable<'static>, features: Option<&'static Features>) -> Self {
        let layout = if let Some(features) = features { features.table.layout() } else { None };
        Self { table, features, layout }
    }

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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(lexer: &Lexer, input: &'input str) -> Self {
        // The first token takes the careful path, which makes the memory.
        let bytes = if lexer.layout.is_some() { &[] } else { input.as_bytes() };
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
        // Without modes the optimiser thus sees which rows of the table are meant.
        let mode =
            |scanner: &Self| if lexer.table.has_modes() { scanner.mode } else { Mode::default() };
        loop {
            let gap = self.cursor.position;
            while self.cursor.byte().is_some_and(|byte| lexer.table.is_blank(mode(self), byte)) {
                self.cursor.position += 1;
            }
            let start = self.cursor.position;
            if start > gap {
                skipped(Span { start: gap, end: start });
            }

            let mut state = mode(self).start();
            let first = self.cursor.byte().map(|byte| lexer.table.first_move(mode(self), byte));
            if let (Some(Move::Token(terminal)), None) = (first, lexer.layout) {
                self.cursor.position += 1;
                return Lexeme { terminal, span: Span { start, end: start + 1 } };
            }
            let terminal = match self.scan(&lexer.table, first.unwrap_or(Move::Stuck), &mut state) {
                Move::Token(terminal) => self.lay_out(lexer, terminal, start),
                Move::Skip => None,
                _ => {
                    let piece = match lexer.features {
                        None if start == self.input.len() => {
                            return Lexeme { terminal: Terminal::END, span: Span::at(start) };
                        }
                        None => fallback::next(&lexer.table, self.input, start, self.memory.take()),
                        Some(features) => {
                            let span = Span { start, end: self.cursor.position };
                            let attempt = Attempt { span, state };
                            let memory = self.memory.take();
                            let table = &lexer.table;
                            (features.next)(features, table, self.input, attempt, memory, caller())
                        }
                    };
                    self.cursor.bytes =
                        if piece.next_needs_care { &[] } else { self.input.as_bytes() };
                    self.cursor.position = piece.found.end;
                    self.memory = piece.memory;
                    if lexer.table.has_modes() {
                        self.mode = self.nesting().map_or(Mode::default(), Nesting::mode);
                    }
                    piece.found.terminal
                }
            };
            let span = Span { start, end: self.cursor.position };
            match terminal {
                Some(terminal) => return Lexeme { terminal, span },
                None => skipped(span),
            }
        }
    }

    /// What `%indent` makes of the `terminal` that has just been matched from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lay_out(&mut self, lexer: &Lexer, terminal: Terminal, start: usize) -> Option<Terminal> {
        let (Some(tokens), Some(features), Some(memory)) =
            (lexer.layout, lexer.features, &mut self.memory)
        else {
            return Some(terminal);
        };
        let span = Span { start, end: self.cursor.position };
        let Some(Found { terminal, end }) = memory.lay_out(tokens, self.input, terminal, span)
        else {
            memory.nesting.lines.count(features.table.depth_change(terminal));
            return Some(terminal);
        };
        self.cursor.position = end;
        if memory.nesting.lines.owes_dedent() {
            self.cursor.bytes = &[];
        }
        terminal
    }

    /// The next token as it is matched, for a `parser` that is off the hot path.
    pub(crate) fn next_for(
        &mut self,
        lexer: &Lexer,
        parser: Context<'_>,
        skipped: impl FnMut(Span),
    ) -> Lexed {
        let token = self.next(lexer, || Caller::Chooser(parser), skipped);
        self.described(token)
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
        // Only on the careful path can the token have changed the mode that it was matched in.
        let last_piece = self.memory.as_ref().map(|memory| memory.last_piece);
        let mode = match last_piece {
            Some((start, mode)) if start == span.start => mode,
            _ => self.mode,
        };
        Lexed { terminal, span, mode: Some(mode), problem }
    }

    /// The modes and blocks that the scanner is in. Without features there are none.
    #[inline]
    pub(crate) fn nesting(&self) -> Option<&Nesting> {
        Some(&self.memory.as_ref()?.nesting)
    }

    /// A copy that finds the same tokens. It leaves out what only makes that quicker, and may be large.
    #[inline(always)]
    pub(crate) fn checkpoint(&self) -> Self {
        Self { memory: self.memory.as_deref().map(Memory::without_cache), ..*self }
    }

    /// Goes to a place where this scanner has been, and where it had this `nesting`.
    pub(crate) fn go_to(&mut self, position: usize, nesting: Nesting) {
        // The careful path finds out again whether the hot loop can take over.
        self.cursor = Cursor { bytes: &[], position };
        self.mode = nesting.mode();
        self.memory.get_or_insert_default().nesting = nesting;
    }

    /// Runs the DFA from its `first` move on, and leaves in `state` where it stopped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(&mut self, table: &LexerTable<'_>, first: Move, state: &mut State) -> Move {
        let bytes = self.cursor.bytes;
        match first {
            Move::Stuck => return first,
            Move::Go(next) => {
                self.cursor.position += 1;
                *state = next;
            }
            Move::Decode => {}
            outcome => {
                self.cursor.position += 1;
                return outcome;
            }
        }
        loop {
            match table.run(state, bytes, &mut self.cursor.position) {
                Move::Decode => {
                    match decoded_move(table, *state, self.input, self.cursor.position) {
                        (Move::Go(next), width) => {
                            *state = next;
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
