//! Places in the input.

use core::ops::Range;

/// A stretch of the input, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    /// The number of bytes.
    #[must_use]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether the span covers no text.
    #[must_use]
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    /// From the start of this span to the end of a `later` one. An empty span adds nothing, so
    /// the result never begins or ends in skipped text.
    #[must_use]
    #[inline]
    pub const fn to(self, later: Self) -> Self {
        if later.is_empty() {
            self
        } else if self.is_empty() {
            later
        } else {
            Self { start: self.start, end: later.end }
        }
    }

    #[inline]
    pub(crate) const fn at(offset: usize) -> Self {
        Self { start: offset, end: offset }
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.start..span.end
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// `&source[span]` is the text that a span covers.
impl core::ops::Index<Span> for str {
    type Output = str;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(&self, span: Span) -> &str {
        // Unlike indexing by a range, this is inlined into large functions.
        self.split_at(span.end).0.split_at(span.start).1
    }
}

impl core::ops::Index<Span> for alloc::string::String {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self.as_str()[span]
    }
}

/// The offset at which the text proper begins: past a byte-order mark, if there is one.
#[inline]
pub(crate) fn text_start(input: &str) -> usize {
    if input.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 }
}

/// The characters that end a line, each alone or together as CRLF.
pub(crate) const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// The offset at which the line that holds `offset` begins. A line holds the break that ends it.
pub(crate) fn line_start(input: &str, offset: usize) -> usize {
    let before = &input[..outside_crlf(input, offset)];
    // A search for one character is far quicker than one for either, and lines can be huge.
    let last_break = LINE_BREAKS.into_iter().filter_map(|character| before.rfind(character)).max();
    last_break.map_or(text_start(input).min(offset), |last_break| last_break + 1)
}

/// The offset at which the text of the line that holds `offset` ends, before its break. That is
/// `offset` or later, unless `offset` lies inside a CRLF.
pub(crate) fn line_end(input: &str, offset: usize) -> usize {
    let offset = outside_crlf(input, offset);
    input[offset..].find(LINE_BREAKS).map_or(input.len(), |length| offset + length)
}

/// `offset`, or the start of the CRLF that it lies inside.
fn outside_crlf(input: &str, offset: usize) -> usize {
    let is_inside = input[..offset].ends_with('\r') && input[offset..].starts_with('\n');
    if is_inside { offset - 1 } else { offset }
}

/// The number of line breaks in `text`.
fn count_line_breaks(text: &str) -> usize {
    let line_feeds = text.bytes().filter(|&byte| byte == b'\n').count();
    let lone_returns = text.split('\r').skip(1).filter(|after| !after.starts_with('\n')).count();
    line_feeds + lone_returns
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Position {
    pub(crate) fn of(input: &str, offset: usize) -> Self {
        // The user's own lexer or action may give an offset that is not in the text.
        let inside =
            (0..=offset.min(input.len())).rfind(|&at| input.is_char_boundary(at)).unwrap_or(0);
        let start = line_start(input, inside);
        Self {
            line: count_line_breaks(&input[..start]) + 1,
            column: (input[start..inside].chars().count() + 1)
                .saturating_add(offset.saturating_sub(input.len())),
        }
    }
}
