//! Drawings in SVG. They take their colours from the page, or from a style of their own.

mod automaton;
mod railroad;
mod tree;

pub(crate) use automaton::automaton;
pub(crate) use railroad::rule_diagram;
pub(crate) use tree::{Labelled, trees};

/// The width of one character of the drawings' monospaced font.
const CHARACTER_WIDTH: usize = 8;

/// `text` for HTML or SVG, in an element or an attribute.
pub(crate) fn escaped(text: &str) -> String {
    let text = text.replace(
        |it: char| (it.is_control() && it != '\n') || matches!(it, '\u{FFFE}' | '\u{FFFF}'),
        "\u{FFFD}",
    );
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

fn width(text: &str) -> usize {
    text.chars()
        .map(|character| if character < '\u{2E80}' { CHARACTER_WIDTH } else { 2 * CHARACTER_WIDTH })
        .sum()
}

fn svg(width: usize, height: usize, title: &str, content: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"drawing\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"monospace\" font-size=\"13\" text-anchor=\"middle\" \
         fill=\"currentColor\"><title>{title}</title>{content}</svg>"
    )
}
