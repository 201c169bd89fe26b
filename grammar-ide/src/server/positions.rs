//! Between offsets in bytes and the protocol's lines and columns.
//!
//! A line is never counted from its start, so a file of one huge line is no slower than another.
//! A byte-order mark counts as a character, as it does for an editor that sends one.

use crate::lines::Lines;
use gen_lsp_types::{Position, Range};
use grammar_runtime::Span;

/// What a column counts.
#[derive(Clone, Copy, Default)]
pub(super) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub(super) fn named(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|it| it.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    fn units(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// A character of several bytes. Between two of these, a byte is a unit.
struct Wide {
    bytes: Span,
    /// The same in units from the start of the text.
    units: Span,
}

pub(super) struct Positions {
    pub(super) lines: Lines,
    wide: Vec<Wide>,
    length: usize,
}

impl Positions {
    pub(super) fn of(text: &str, encoding: Encoding) -> Self {
        let mut wide = Vec::new();
        // How many more bytes than units there have been.
        let mut surplus = 0;
        let searched = if text.is_ascii() { "" } else { text };
        for (start, character) in searched.char_indices().filter(|(_, it)| !it.is_ascii()) {
            let bytes = Span { start, end: start + character.len_utf8() };
            let first_unit = start - surplus;
            let units = Span { start: first_unit, end: first_unit + encoding.units(character) };
            surplus = bytes.end - units.end;
            wide.push(Wide { bytes, units });
        }
        Self { lines: Lines::of(text), wide, length: text.len() }
    }

    /// An offset inside a character or a line break, or past the end, counts as the last before it.
    pub(super) fn position(&self, offset: usize) -> Position {
        let line = self.lines.around(offset);
        let column = self.units_before(offset.min(line.end)) - self.units_before(line.start);
        Position { line: narrow(self.lines.number(offset)), character: narrow(column) }
    }

    pub(super) fn range(&self, span: Span) -> Range {
        // A hook can make up any span.
        Range { start: self.position(span.start), end: self.position(span.end.max(span.start)) }
    }

    /// A position past the end of its line or of the text counts as that end, and one inside a
    /// character as its start.
    pub(super) fn offset(&self, position: Position) -> usize {
        let Some(line) = self.lines.get(position.line as usize) else { return self.length };
        let units = self.units_before(line.start).saturating_add(position.character as usize);
        self.bytes_before(units).min(line.end)
    }

    pub(super) fn span(&self, range: Range) -> Span {
        let start = self.offset(range.start);
        Span { start, end: self.offset(range.end).max(start) }
    }

    pub(super) fn splits_character(&self, position: Position) -> bool {
        let offset = self.offset(position);
        offset < self.lines.around(offset).end && self.position(offset) != position
    }

    fn units_before(&self, offset: usize) -> usize {
        let begun = self.wide.partition_point(|it| it.bytes.start <= offset);
        self.wide[..begun].last().map_or(offset, |it| convert(offset, it.bytes, it.units))
    }

    fn bytes_before(&self, units: usize) -> usize {
        let begun = self.wide.partition_point(|it| it.units.start <= units);
        self.wide[..begun].last().map_or(units, |it| convert(units, it.units, it.bytes))
    }
}

/// `count` in another measure. The last wide character to begin before it is `from` in its own
/// measure, and `to` in the other.
fn convert(count: usize, from: Span, to: Span) -> usize {
    count.checked_sub(from.end).map_or(to.start, |after| to.end.saturating_add(after))
}

pub(super) fn narrow(number: usize) -> u32 {
    u32::try_from(number).unwrap_or(u32::MAX)
}
