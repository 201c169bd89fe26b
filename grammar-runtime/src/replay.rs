//! Turning a stopped parse into an error, by reading the input a second time.
//!
//! The expected tokens depend on the stack as it was after the last shift, and an action's error
//! needs the span of its rule. Keeping either would slow every parse, so a failed one repeats its
//! steps without the actions.

use crate::error::{Openers, misspelt_keyword};
use crate::language::{Language, Vocabulary};
use crate::lexer::{InvalidText, Lexeme, Scanner};
use crate::recogniser::{ParserTable, Recogniser};
use crate::session::SpanStack;
use crate::step::Refusal;
use crate::{ParseError, Span};
use alloc::collections::VecDeque;
use core::ops::Range;
use grammar_tables::{Entry, Terminal};

/// How many tokens before an error may be the real mistake.
pub(crate) const LOOK_BACK: usize = 24;

/// Why a driver stopped.
#[derive(Debug)]
pub enum Halt<E> {
    /// The token cannot come.
    Unexpected,
    /// The token here passes this limit.
    TooDeep(Span, usize),
    /// The work for the token here failed.
    InShift(Refusal<E>, Span),
    /// The work of a reduction failed, after this many others.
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
    let (vocabulary, recogniser) = (&language.vocabulary, Recogniser::new(&language.parser, entry));
    match halt {
        Halt::Unexpected => syntax_error(vocabulary, recogniser, input).widen(),
        Halt::TooDeep(span, limit) => ParseError::too_deep(input, span, limit),
        Halt::InShift(refusal, span) => refusal.into_error(input, language.max_depth, |_| span),
        Halt::InReduction(refusal, earlier) => {
            refusal.into_error(input, language.max_depth, |symbols| {
                span_of_reduction(earlier, symbols, vocabulary, recogniser, input)
            })
        }
    }
}

fn syntax_error(
    vocabulary: &Vocabulary,
    mut recogniser: Recogniser<'_>,
    input: &str,
) -> ParseError {
    let mut scanner = Scanner::new(vocabulary, input);
    let (mut behind, mut recent, mut openers) =
        (recogniser.clone(), VecDeque::<Lexeme>::new(), Openers::default());
    let found = loop {
        let token = scanner.next_for(vocabulary, &recogniser);
        if !recogniser.feed(token.terminal, &mut |_| {}) || token.terminal == Terminal::END {
            break token;
        }
        openers.see(vocabulary, token);
        recent.push_back(token);
        if recent.len() > LOOK_BACK {
            recent.pop_front().map(|oldest| behind.feed(oldest.terminal, &mut |_| {}));
        }
    };
    let expected = recogniser.expected(vocabulary);
    // An unclosed `/*` is read as `/` and `*` where those are tokens.
    let may_open_comment = |token: &&Lexeme| {
        let text = InvalidText::at(&vocabulary.lexer, input, token.span.start, scanner.mode());
        text.may_be_skipped && text.obstacle.is_none() && text.prefix.end > token.span.end
    };
    if let Some(opener) = recent.back().into_iter().chain([&found]).find(may_open_comment) {
        return ParseError::unexpected(
            vocabulary,
            input,
            Lexeme { terminal: Terminal::INVALID, ..*opener },
            scanner.problem(),
            Some(&expected),
        );
    }
    let error =
        ParseError::unexpected(vocabulary, input, found, scanner.problem(), Some(&expected));
    recent.push_back(found);
    match misspelt_keyword(vocabulary, input, behind, recent.make_contiguous()) {
        Some((word, keyword)) => error.suggesting(input, word, keyword),
        None => openers.note(error, vocabulary, input, found.terminal, &expected),
    }
}

/// The span of some `symbols` of the reduction that follows `earlier` others.
fn span_of_reduction(
    earlier: usize,
    symbols: Range<usize>,
    vocabulary: &Vocabulary,
    mut recogniser: Recogniser<'_>,
    input: &str,
) -> Span {
    let mut scanner = Scanner::new(vocabulary, input);
    let table = recogniser.table;
    let mut spans = SpanStack::default();
    let (mut count, mut found) = (0, None);
    loop {
        let token = scanner.next_for(vocabulary, &recogniser);
        let fed = recogniser.feed(token.terminal, &mut |production| {
            if count == earlier {
                found = Some(spans.joined(table.symbols(production), symbols.clone()));
            }
            count += 1;
            spans.reduce(table.symbols(production));
        });
        if found.is_some() || !fed || token.terminal == Terminal::END {
            return found.unwrap_or(token.span);
        }
        spans.shift(token.span);
    }
}
