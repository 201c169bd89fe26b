//! Showing an error under its line of source.

use super::width::columns;
use crate::span::{Position, Span, line_end, line_start};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;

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
    let Some(rest) = source.get(span.start..) else { return heading };
    let before = &source[line_start(source, span.start)..span.start];
    let after = &rest[..line_end(source, span.start).saturating_sub(span.start)];

    let (mut text, mut marks) = (String::new(), String::new());
    let hidden = before.chars().count().saturating_sub(CONTEXT);
    for character in (hidden > 0).then_some('…').into_iter().chain(before.chars().skip(hidden)) {
        show(character, ' ', &mut text, &mut marks);
    }
    let mut characters = after.char_indices();
    for (offset, character) in characters.by_ref().take(CONTEXT) {
        if offset < span.len() {
            show(character, '^', &mut text, &mut marks);
        } else {
            text.push(printable(character));
        }
    }
    if characters.next().is_some() {
        text.push('…');
    }
    if !marks.contains('^') {
        marks.push('^');
    }
    format!("{heading}{gutter} |\n{number} | {text}\n{gutter} | {}\n", marks.trim_end())
}

/// Adds `character` to the line, and as many of `mark` under it as it is wide.
fn show(character: char, mark: char, text: &mut String, marks: &mut String) {
    let character = printable(character);
    text.push(character);
    if character != '\t' {
        marks.extend(core::iter::repeat_n(mark, columns(character)));
    } else if mark == '^' && !marks.contains('^') {
        marks.push('^');
    } else {
        // A tab under a tab lines up whatever the terminal's tab stops are.
        marks.push('\t');
    }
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
