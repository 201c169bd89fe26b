//! Keeping a grammar's text from being taken for markup or for control codes, in each output.

/// For a terminal, and wherever text must stay on one line.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}

/// For HTML or SVG, in an element or an attribute.
pub(crate) fn html(text: &str) -> String {
    let is_forbidden = |character: char| match character {
        '\n' => false,
        '\u{FFFE}' | '\u{FFFF}' => true,
        _ => character.is_control(),
    };
    text.replace(is_forbidden, "\u{FFFD}")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// A spreadsheet would run a cell that starts like a formula, unless an apostrophe comes first.
pub(crate) fn csv(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if text.contains(['"', ',', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        if "\\`*_[]<>|&~$#!".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// For a quoted label in DOT, where Graphviz still reads entities.
pub(crate) fn dot(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// For a line comment in Rust, which refuses some control characters even there.
pub(crate) fn comment(text: &str) -> String {
    let reorders =
        |character| matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.replace(|character: char| character.is_control() || reorders(character), " ")
}

/// A string of Lua 5.1, with its quotes.
pub(crate) fn lua(text: &str) -> String {
    quoted(text, |code| format!("\\{code:03}"))
}

/// A string of TOML, with its quotes.
pub(crate) fn toml(text: &str) -> String {
    quoted(text, |code| format!("\\u{code:04X}"))
}

fn quoted(text: &str, control: impl Fn(u32) -> String) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_ascii_control() => control(character.into()),
        _ => character.into(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
