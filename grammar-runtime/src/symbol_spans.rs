//! The spans of the symbols on a parser's stack.
//!
//! [`span_of`] is their one definition. It gives `@$`, `@1` and the spans on nodes through
//! [`Spans`], which keeps only what is read, and the place of an action's error through
//! [`SpanStack`], which keeps everything.

use crate::span::Span;
use crate::values::Stack;
use alloc::vec::Vec;
use core::ops::Range;

/// The span of a `part` of a production that has just been completed. `symbols` are the spans of
/// all its symbols, and the last token with any text ended at `consumed`.
///
/// It runs from the first text in the part to the last, so it never begins or ends in skipped text.
/// A part without text has an empty span.
#[inline(always)]
fn span_of(symbols: &[Span], part: Range<usize>, consumed: usize) -> Span {
    let (before, rest) = symbols.split_at(part.start);
    let (own, after) = rest.split_at(part.len());
    let has_text = |span: &&Span| !span.is_empty();
    match own {
        [only] => *only,
        [first, ..] => {
            let Some(opening) = own.iter().find(has_text) else { return *first };
            let end = match after {
                [] => consumed,
                _ => own.iter().rfind(has_text).unwrap_or(opening).end,
            };
            // The user's own lexer may give spans in any order.
            Span { start: opening.start.min(end), end }
        }
        [] if after.is_empty() => Span::at(consumed),
        // An absent optional, say. It lies next to the production's text, and inside it.
        [] => {
            let end_before = before.iter().rfind(has_text).map(|span| span.end);
            let start_after = after.iter().find(has_text).map(|span| span.start);
            Span::at(end_before.or(start_after).unwrap_or(consumed))
        }
    }
}

/// Where the last token with any text ends, once the token at `span` is consumed too.
#[inline(always)]
fn consumed_after(span: Span, consumed: usize) -> usize {
    if span.is_empty() { consumed } else { span.end }
}

/// The spans that generated code keeps: of those symbols that a span which is read can depend on.
#[derive(Debug, Default)]
pub struct Spans {
    /// The spans.
    pub stack: Stack<Span>,
    /// The spans of all symbols of the production in hand, if those that are kept may not do; see
    /// `Event::Spans`.
    pub all: Vec<Span>,
    consumed: usize,
}

impl Spans {
    /// What stands in for the span of a symbol that is not kept.
    pub const NOT_KEPT: Span = Span::at(0);

    /// Notes that the token at `span` was consumed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn consume(&mut self, span: Span) {
        self.consumed = consumed_after(span, self.consumed);
    }

    /// The span of a `part` of the production whose symbols have the spans `kept`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(&self, kept: &[Span], part: Range<usize>) -> Span {
        if self.all.is_empty() { span_of(kept, part, self.consumed) } else { self.of_all(part) }
    }

    #[cold]
    fn of_all(&self, part: Range<usize>) -> Span {
        span_of(&self.all, part, self.consumed)
    }
}

/// A span for every symbol on the parser's stack.
#[derive(Clone, Default)]
pub(crate) struct SpanStack {
    spans: Vec<Span>,
    consumed: usize,
}

impl SpanStack {
    #[inline]
    pub(crate) fn shift(&mut self, span: Span) {
        self.spans.push(span);
        self.consumed = consumed_after(span, self.consumed);
    }

    /// Replaces the newest `length` spans by that of their rule.
    #[inline]
    pub(crate) fn reduce(&mut self, length: usize) {
        // A single symbol keeps its span.
        if length == 1 {
            return;
        }
        let whole = span_of(self.newest(length), 0..length, self.consumed);
        self.discard(length);
        self.spans.push(whole);
    }

    #[inline]
    pub(crate) fn discard(&mut self, length: usize) {
        self.spans.truncate(self.spans.len() - length);
    }

    #[inline]
    pub(crate) fn newest(&self, length: usize) -> &[Span] {
        &self.spans[self.spans.len() - length..]
    }

    /// The span of a `part` of the newest `length` symbols, or else of them all.
    pub(crate) fn of(&self, length: usize, part: Option<Range<usize>>) -> Span {
        span_of(self.newest(length), part.unwrap_or(0..length), self.consumed)
    }

    /// The empty span at the end of the last token with any text.
    pub(crate) fn here(&self) -> Span {
        Span::at(self.consumed)
    }
}
