//! Showing an error under its line of source.

use super::width::{columns, whole_glyphs};
use crate::span::{Position, Span, line_end, line_start};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

/// The most characters shown on each side of the span's start.
const CONTEXT: usize = 100;

impl Span {
    /// Shows `message` under this span of `source`, in the style of a parse error. It is for the
    /// errors that later stages find.
    #[must_use]
    pub fn render(self, message: impl Display, file_name: impl Display, source: &str) -> String {
        render("error", &message, &file_name, source, self, Position::of(source, self.start))
    }
}

pub(super) fn render(
    level: &str,
    message: &dyn Display,
    file_name: &dyn Display,
    source: &str,
    span: Span,
    Position { line, column }: Position,
) -> String {
    let number = line.to_string();
    let gutter = " ".repeat(number.len());
    let heading = format!("{level}: {message}\n{gutter}--> {file_name}:{line}:{column}\n");
    // The caller may pass another text than the one that was parsed.
    if !source.is_char_boundary(span.start) {
        return heading;
    }
    let excerpt = Excerpt::of(source, span);
    format!("{heading}{gutter} |\n{number} | {}\n{gutter} | {}\n", excerpt.text, excerpt.carets())
}

/// What is shown of the line on which a span starts.
struct Excerpt {
    text: String,
    /// The bytes of `text` that the span covers.
    marked: Range<usize>,
}

impl Excerpt {
    fn of(source: &str, span: Span) -> Self {
        let end = line_end(source, span.start);
        // A span that starts inside a CRLF lies past the end of its line's text.
        let start = span.start.min(end);
        let before = &source[line_start(source, start)..start];
        let after = &source[start..end];
        let mut text = String::new();

        let hidden = before.chars().count().saturating_sub(CONTEXT);
        if hidden > 0 {
            text.push('…');
        }
        text.extend(before.chars().skip(hidden).map(printable));

        let mut marked = text.len()..text.len();
        let mut characters = after.char_indices();
        for (offset, character) in characters.by_ref().take(CONTEXT) {
            text.push(printable(character));
            if offset < span.len() {
                marked.end = text.len();
            }
        }
        if characters.next().is_some() {
            text.push('…');
        }
        Self { marked: whole_glyphs(&text, marked), text }
    }

    /// The line to print under the text. A span that takes no column still gets one caret.
    fn carets(&self) -> String {
        let indent = underline(&self.text[..self.marked.start], " ");
        let carets = underline(&self.text[self.marked.clone()], "^");
        indent + if carets.contains('^') { carets.trim_end() } else { "^" }
    }
}

/// One `mark` for each column of `text`. A tab stays a tab, so that it lines up whatever the
/// terminal's tab stops are.
fn underline(text: &str, mark: &str) -> String {
    let stretches: Vec<_> = text.split('\t').map(|stretch| mark.repeat(columns(stretch))).collect();
    stretches.join("\t")
}

/// Keeps the input from moving the terminal's cursor or reordering the line.
fn printable(character: char) -> char {
    match character {
        '\t' => '\t',
        '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
