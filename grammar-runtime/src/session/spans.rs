//! A span for every symbol on the parser's stack.

use crate::Span;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(crate) struct SpanStack {
    spans: Vec<Span>,
    /// The empty span at the end of the last token that had any text.
    pub(crate) here: Span,
}

impl SpanStack {
    pub(crate) fn shift(&mut self, span: Span) {
        self.spans.push(span);
        if !span.is_empty() {
            self.here = Span::at(span.end);
        }
    }

    pub(crate) fn reduce(&mut self, length: usize) {
        let whole = self.joined(length, 0..length);
        self.spans.truncate(self.spans.len() - length);
        self.spans.push(whole);
    }

    pub(crate) fn pop(&mut self) {
        self.spans.pop();
    }

    /// The span of some `symbols` among the newest `length`.
    pub(crate) fn joined(&self, length: usize, symbols: Range<usize>) -> Span {
        let part =
            self.spans[self.spans.len() - length..].iter().take(symbols.end).skip(symbols.start);
        part.fold(self.here, |joined, &span| joined.to(span))
    }
}
