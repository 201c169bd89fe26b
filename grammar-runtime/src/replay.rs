//! Turning a stopped parse into an error, by reading the input a second time.
//!
//! The expected tokens depend on the stack as it was after the last shift, and an action's error
//! needs the span of its rule. Keeping either would slow every parse, so a failed one repeats its
//! steps without the actions.

use crate::language::{Language, Vocabulary};
use crate::lexer::{Lexeme, Scanner};
use crate::recogniser::{ParserTable, Recogniser};
use crate::step::Refusal;
use crate::{ParseError, Span};
use alloc::vec::Vec;
use core::ops::Range;
use grammar_tables::{Entry, Terminal};

/// Why a driver stopped.
pub(crate) enum Halt<E> {
    Unexpected(Lexeme),
    /// With the limit.
    TooDeep(Span, usize),
    InShift(Refusal<E>, Span),
    /// With the number of reductions that came before.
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
    let (vocabulary, recogniser) =
        (&language.vocabulary, &mut Recogniser::new(&language.parser, entry));
    let (refusal, span) = match halt {
        Halt::Unexpected(found) => {
            let expected = expected_at(found.span.start, vocabulary, recogniser, input);
            return ParseError::unexpected(vocabulary, input, found, Some(&expected));
        }
        Halt::TooDeep(span, limit) => return ParseError::too_deep(input, span, limit),
        Halt::InShift(refusal, span) => (refusal, span),
        Halt::InReduction(refusal, earlier) => {
            let symbols = match &refusal {
                Refusal::Action(_, symbols) => symbols.clone(),
                Refusal::TooDeep => 0..usize::MAX,
            };
            (refusal, span_of_reduction(earlier, symbols, vocabulary, recogniser, input))
        }
    };
    match refusal {
        Refusal::Action(error, _) => ParseError::from_action(input, span, error),
        Refusal::TooDeep => ParseError::too_deep(input, span, language.max_depth),
    }
}

fn expected_at(
    offset: usize,
    vocabulary: &Vocabulary,
    recogniser: &mut Recogniser<'_>,
    input: &str,
) -> Vec<Terminal> {
    let mut scanner = Scanner::new(input);
    loop {
        let token = scanner.next(&vocabulary.lexer);
        if token.span.start >= offset || !recogniser.feed(token.terminal, &mut |_| {}) {
            return vocabulary.terminals().filter(|&next| recogniser.allows(next)).collect();
        }
    }
}

/// The span of some `symbols` of the reduction that follows `earlier` others.
fn span_of_reduction(
    earlier: usize,
    symbols: Range<usize>,
    vocabulary: &Vocabulary,
    recogniser: &mut Recogniser<'_>,
    input: &str,
) -> Span {
    let mut scanner = Scanner::new(input);
    let table = recogniser.table;
    let mut spans: Vec<Span> = Vec::new();
    let mut here = Span::at(0);
    let (mut count, mut found) = (0, None);
    loop {
        let token = scanner.next(&vocabulary.lexer);
        let fed = recogniser.feed(token.terminal, &mut |production| {
            let length = table.symbols(production);
            let first = spans.len() - length;
            let join = |part: Range<usize>| {
                let part = spans[first..].iter().take(part.end).skip(part.start);
                part.fold(here, |joined, &span| joined.to(span))
            };
            if count == earlier {
                found = Some(join(symbols.clone()));
            }
            count += 1;
            let whole = join(0..length);
            spans.truncate(first);
            spans.push(whole);
        });
        if found.is_some() || !fed || token.terminal == Terminal::END {
            return found.unwrap_or(token.span);
        }
        spans.push(token.span);
        here = Span::at(token.span.end);
    }
}
