//! The standard input, which can hold the grammar or the input to parse, but not both.

use super::decode::{self, Document};
use crate::outcome::WrongCall;
use crate::render;
use std::io::IsTerminal;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

/// A second reader would find it empty, and take that for an empty text.
static HOLDS_GRAMMAR: AtomicBool = AtomicBool::new(false);

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call the file at `path`.
pub(crate) fn name_of(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// The file of a grammar.
pub(crate) fn read_grammar(path: &Path) -> Result<Document, WrongCall> {
    if is_standard_input(path) {
        HOLDS_GRAMMAR.store(true, Ordering::Relaxed);
        if std::io::stdin().is_terminal() {
            let key = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
            render::note(&format!("note: no file is named, so type the grammar, and then {key}"));
        }
    }
    Document::read(path)
}

/// The text of a further file, with `\n` for every kind of line ending.
pub(crate) fn read_text(path: &Path) -> Result<String, WrongCall> {
    check_is_unread(path).and_then(|()| decode::read_text(path))
}

/// The text of an input to parse, with its own line endings.
pub(crate) fn read_input(path: &Path) -> Result<String, WrongCall> {
    check_is_unread(path).and_then(|()| decode::read_input(path))
}

/// The same for the standard input.
pub(crate) fn read_standard_input() -> Result<String, WrongCall> {
    check_is_unread(Path::new("-")).and_then(|()| decode::read_standard_input())
}

fn check_is_unread(path: &Path) -> Result<(), WrongCall> {
    let is_read = is_standard_input(path) && HOLDS_GRAMMAR.load(Ordering::Relaxed);
    if is_read { Err(WrongCall::StandardInputTaken) } else { Ok(()) }
}
