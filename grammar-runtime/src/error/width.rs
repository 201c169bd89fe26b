//! How text looks in a terminal: the columns that it takes, and the characters that do not show.

use core::ops::Range;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The columns of `text`. They can differ from the sum over its characters, because some
/// sequences, such as an emoji with its skin tone, are drawn as one glyph.
pub(super) fn columns(text: &str) -> usize {
    text.width()
}

/// `range`, widened until neither of its ends cuts a glyph of `line` in two.
pub(super) fn whole_glyphs(line: &str, range: Range<usize>) -> Range<usize> {
    let total = columns(line);
    let is_between_glyphs = |&offset: &usize| {
        line.split_at_checked(offset)
            .is_some_and(|(left, right)| columns(left) + columns(right) == total)
    };
    let start = (0..=range.start).rfind(is_between_glyphs).unwrap_or(0);
    let end = (range.end..=line.len()).find(is_between_glyphs).unwrap_or(line.len());
    start..end
}

/// Whether a reader could not tell what `character` is by looking at it alone.
pub(super) fn is_invisible(character: char) -> bool {
    is_blank(character) || matches!(character.width(), None | Some(0))
}

/// The same, where `character` stands in a word. A vowel sign has no column of its own, but it
/// shows on its consonant.
pub(super) fn is_invisible_in_word(character: char) -> bool {
    is_blank(character) || (is_invisible(character) && !character.is_alphabetic())
}

/// Whether `character` looks like a space, or like nothing, although it is no space.
fn is_blank(character: char) -> bool {
    match character {
        ' ' => false,
        // Hangul's fillers, which count as letters, and Braille's empty cell.
        '\u{115F}' | '\u{1160}' | '\u{3164}' | '\u{FFA0}' | '\u{2800}' => true,
        // Controls of annotations, of hieroglyphs and of Tifinagh, which count as one column.
        '\u{FFF9}'..='\u{FFFB}' | '\u{13430}'..='\u{1343F}' | '\u{2D7F}' => true,
        _ => character.is_whitespace(),
    }
}
