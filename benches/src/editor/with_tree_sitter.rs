//! tree-sitter's incremental parse of the same keystrokes.

use crate::typing::{Keystroke, Place};
use std::time::{Duration, Instant};
use tree_sitter::{InputEdit, Parser, Point};

/// For each keystroke, the time to edit the old tree and parse with it. No message is made or sent.
pub fn times(file: &str, keys: &[Keystroke]) -> Vec<Duration> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("a matching version");
    let mut text = file.to_owned();
    let mut tree = parser.parse(&text, None).expect("a tree");
    let point = |place: Place| Point { row: place.line, column: place.column };
    let time = |key: &Keystroke| {
        text.replace_range(key.replaced(), &key.text);
        let start = Instant::now();
        tree.edit(&InputEdit {
            start_byte: key.start.offset,
            old_end_byte: key.old_end.offset,
            new_end_byte: key.new_end.offset,
            start_position: point(key.start),
            old_end_position: point(key.old_end),
            new_end_position: point(key.new_end),
        });
        tree = parser.parse(&text, Some(&tree)).expect("a tree");
        start.elapsed()
    };
    keys.iter().map(time).collect()
}
