//! What the code of a direct-coded LR parser calls.
//!
//! That code holds the tables' decisions, and this its data. The data is meant for registers, so it
//! owns nothing that needs dropping, and no reference to it reaches a function that is not inlined.

use super::stack::States;
use crate::language::{Language, Vocabulary};
use crate::lexer::{Caller, Cursor, Lexeme, Scanner};
use crate::replay::{self, Halt};
use crate::step::Refusal;
use crate::{ParseError, Span};
use alloc::vec::Vec;
use grammar_tables::lr::{LrTable, State};
use grammar_tables::{Entry, Terminal};

/// A parse in progress.
#[derive(Debug)]
pub struct Direct<'a, 'input> {
    /// The place in the input.
    pub cursor: Cursor<'input>,
    scanner: &'a mut Scanner<'input>,
    /// The token in hand starts here, and ends at the cursor.
    start: usize,
    terminal: Terminal,
    states: States<'a>,
    reductions: usize,
}

/// Parses `input` with `run`, the code for `entry`. The parser's table serves only to explain
/// errors.
#[inline(always)]
pub fn parse_direct<'input, E>(
    language: &Language<LrTable<'static>>,
    entry: Entry,
    input: &'input str,
    run: impl FnOnce(Direct<'_, 'input>) -> Result<(), Halt<E>>,
) -> Result<(), ParseError<E>> {
    let mut scanner = Scanner::new(&language.vocabulary.lexer, input);
    let mut frames = Vec::new();
    let parser = Direct {
        cursor: scanner.cursor,
        scanner: &mut scanner,
        start: 0,
        terminal: Terminal::END,
        states: States::new(&mut frames, language.max_depth),
        reductions: 0,
    };
    run(parser).map_err(|halt| replay::explain(halt, language, entry, input))
}

/// Reads the token at `start` with the table. Generated code wraps it once, for its own table.
#[inline(always)]
pub fn rescan(scanner: &mut Scanner<'_>, start: usize, vocabulary: &Vocabulary) -> Lexeme {
    scanner.cursor.position = start;
    scanner.next(&vocabulary.lexer, || Caller::Blind, |_| {})
}

impl<'input> Direct<'_, 'input> {
    /// Begins a token.
    #[inline(always)]
    pub fn begin(&mut self) {
        self.start = self.cursor.position;
    }

    /// Ends it, as `terminal`.
    #[inline(always)]
    pub fn finish(&mut self, terminal: Terminal) {
        self.terminal = terminal;
    }

    /// Reads the rest of it with `scan`, which returns its terminal and its end.
    #[inline(always)]
    pub fn scan(&mut self, scan: impl FnOnce(Cursor<'input>) -> (Terminal, usize)) {
        (self.terminal, self.cursor.position) = scan(self.cursor);
    }

    /// Reads it again, with a function that calls [`rescan`].
    #[inline(always)]
    pub fn rescan(&mut self, rescan: fn(&mut Scanner<'input>, usize) -> Lexeme) {
        let token = rescan(self.scanner, self.start);
        (self.terminal, self.start, self.cursor) =
            (token.terminal, token.span.start, self.scanner.cursor);
    }

    /// The terminal of the token in hand.
    #[inline(always)]
    pub fn terminal(&self) -> Terminal {
        self.terminal
    }

    /// Where the token in hand is.
    #[inline(always)]
    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.cursor.position }
    }

    /// Makes room for one more symbol.
    #[inline(always)]
    pub fn deepen<E>(&mut self) -> Result<(), Halt<E>> {
        self.states.deepen(self.span())
    }

    /// Puts `state` on top of the stack.
    #[inline(always)]
    pub fn store(&mut self, state: State) {
        self.states.set_top(state);
    }

    /// The state under the top of the stack.
    #[inline(always)]
    pub fn exposed(&self) -> State {
        self.states.exposed()
    }

    /// Takes `count` symbols off the stack.
    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.states.pop(count);
    }

    /// Takes note of how the work of a shift ended.
    #[inline(always)]
    pub fn shifted<E>(&self, outcome: Result<(), Refusal<E>>) -> Result<(), Halt<E>> {
        match outcome {
            Ok(()) => Ok(()),
            Err(refusal) => Err(Halt::InShift(refusal, self.span())),
        }
    }

    /// Takes note of how the work of a reduction ended.
    #[inline(always)]
    pub fn reduced<E>(&mut self, outcome: Result<(), Refusal<E>>) -> Result<(), Halt<E>> {
        if let Err(refusal) = outcome {
            return Err(Halt::InReduction(refusal, self.reductions));
        }
        self.reductions += 1;
        Ok(())
    }
}
