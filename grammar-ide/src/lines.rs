//! The lines of a text. One ends with LF, CRLF or a lone CR, as in the parser's messages.

use grammar_runtime::Span;

pub(crate) struct Lines {
    /// Each line without its line break.
    spans: Vec<Span>,
}

impl Lines {
    pub(crate) fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut spans = Vec::new();
        let mut start = 0;
        while let Some(length) = bytes[start..].iter().position(|it| matches!(it, b'\n' | b'\r')) {
            let end = start + length;
            spans.push(Span { start, end });
            start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
        }
        spans.push(Span { start, end: text.len() });
        Self { spans }
    }

    /// The number of the line of `offset`, from 0.
    pub(crate) fn number(&self, offset: usize) -> usize {
        self.spans.partition_point(|line| line.start <= offset) - 1
    }

    /// The line of `offset`.
    pub(crate) fn around(&self, offset: usize) -> Span {
        self.spans[self.number(offset)]
    }

    /// Where the line after that of `offset` starts, or else where the text ends.
    pub(crate) fn next_start(&self, offset: usize) -> usize {
        let number = self.number(offset);
        self.spans.get(number + 1).map_or(self.spans[number].end, |next| next.start)
    }

    /// Whether `span` has a line break in it.
    pub(crate) fn are_several_in(&self, span: Span) -> bool {
        self.number(span.start) < self.number(span.end)
    }
}

#[cfg(feature = "server")]
impl Lines {
    /// The line with this `number`, if the text has so many.
    pub(crate) fn get(&self, number: usize) -> Option<Span> {
        self.spans.get(number).copied()
    }
}
