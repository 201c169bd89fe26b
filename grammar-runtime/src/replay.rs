//! Turning a stopped parse into an error, by reading the input a second time.
//!
//! The expected tokens depend on the stack as it was after the last shift, and an action's error
//! needs the span of its rule. Keeping either would slow every parse, so a failed one repeats its
//! steps without the actions.

use crate::diagnosis::Diagnoser;
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::{Lexed, Scanner};
use crate::recogniser::ParserTable;
use crate::span::Span;
use crate::step::Refusal;
use crate::symbol_spans::SpanStack;
use core::ops::Range;
use grammar_tables::{Entry, Production, Terminal};

/// Why a driver stopped.
#[derive(Debug)]
pub enum Halt<E> {
    /// The token cannot come.
    Unexpected,
    /// The token here passes this limit.
    TooDeep(Span, usize),
    /// The work for the token here failed.
    InShift(Refusal<E>, Span),
    /// The work of a reduction failed, after this many others that were no renamings.
    InReduction(Refusal<E>, usize),
}

#[cold]
#[inline(never)]
pub(crate) fn explain<E>(
    halt: Halt<E>,
    language: &Language<impl ParserTable>,
    entry: Entry,
    input: &str,
) -> ParseError<E> {
    let replay = Replay {
        diagnoser: Diagnoser::new(&language.vocabulary, &language.parser, entry, input),
        scanner: Scanner::new(&language.vocabulary.lexer, input),
    };
    match halt {
        Halt::Unexpected => replay.syntax_error().widen(),
        Halt::TooDeep(span, limit) => ParseError::too_deep(input, span, limit),
        Halt::InShift(refusal, span) => refusal.into_error(input, language.max_depth, |_| span),
        Halt::InReduction(refusal, earlier) => {
            refusal.into_error(input, language.max_depth, |part| {
                replay.span_of_reduction(earlier, part)
            })
        }
    }
}

struct Replay<'a> {
    diagnoser: Diagnoser<'a>,
    scanner: Scanner<'a>,
}

impl Replay<'_> {
    fn syntax_error(mut self) -> ParseError {
        loop {
            if let Err(found) = self.take_token(&mut |_| {}) {
                return self.diagnoser.diagnose(found).error();
            }
        }
    }

    /// The span of a `part` of the reduction that follows `earlier` others.
    fn span_of_reduction(mut self, earlier: usize, part: Option<Range<usize>>) -> Span {
        let table = self.diagnoser.recogniser.table;
        let mut spans = SpanStack::default();
        let mut count = 0;
        let mut wanted = None;
        loop {
            let outcome = self.take_token(&mut |production| {
                let length = table.symbols(production);
                if !table.renames(production) {
                    if count == earlier {
                        wanted = Some(spans.of(length, part.clone()));
                    }
                    count += 1;
                }
                spans.reduce(length);
            });
            match (wanted, outcome) {
                (Some(span), _) => return span,
                (None, Ok(token)) => spans.shift(token.span),
                // Only a `then` function that changes its mind can lead here.
                (None, Err(last)) => return last.span,
            }
        }
    }

    /// Repeats the driver's steps for one token. It is an `Err` if the parse ends there.
    fn take_token(&mut self, reduced: &mut dyn FnMut(Production)) -> Result<Lexed, Lexed> {
        let lexer = &self.diagnoser.vocabulary.lexer;
        let recogniser = &mut self.diagnoser.recogniser;
        let token = self.scanner.next_for(lexer, recogniser.context(), |_| {});
        let reading = lexer.readings().choose(token.terminal, |it| recogniser.allows(it)).best();
        let is_taken = self.diagnoser.feed(token, reading, reduced);
        if is_taken && reading != Terminal::END { Ok(token) } else { Err(token) }
    }
}
