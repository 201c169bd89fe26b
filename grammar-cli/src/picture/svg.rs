//! What all drawings share: the frame, and the measure of their text.

use unicode_width::UnicodeWidthStr;

/// The pixels of one column of the drawings' monospaced font.
const COLUMN_WIDTH: usize = 8;

/// The width of `text` in pixels.
pub(super) fn width(text: &str) -> usize {
    text.width() * COLUMN_WIDTH
}

pub(super) fn svg(width: usize, height: usize, title: &str, content: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"drawing\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"monospace\" font-size=\"13\" text-anchor=\"middle\" \
         fill=\"currentColor\"><title>{title}</title>{content}</svg>"
    )
}
