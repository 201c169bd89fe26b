//! Literals that were meant as patterns, as they are in LALRPOP's rules.
//!
//! Operators are made of the same signs as regexes, so no sign counts by itself. What counts is a
//! whole construct that no keyword or operator has, such as `[a-z]` or `\d+`.

use crate::diagnostic::{Diagnostics, Warning};
use crate::model::{Model, TerminalKind};
use crate::syntax::Dialect;

pub(crate) fn report_regex_literals(model: &Model, diagnostics: &mut Diagnostics) {
    // Where the lexer is not ours, a literal is only a token's name.
    if model.dialect != Dialect::Macro || model.lexicon.external.is_some() {
        return;
    }
    for terminal in model.grammar.terminals.iter() {
        if let TerminalKind::Literal(literal) = &terminal.kind
            && looks_like_regex(&literal.text)
        {
            let warning = Warning::RegexAsLiteral { literal: literal.spelling.clone() };
            diagnostics.warn(terminal.origin, warning);
        }
    }
}

fn looks_like_regex(text: &str) -> bool {
    has_class(text) || has_repeated_escape(text) || has_wildcard(text) || is_choice_of_words(text)
}

fn begins_with_repetition(text: &str) -> bool {
    let is_count = |rest: &str| rest.starts_with(|first: char| first.is_ascii_digit());
    text.starts_with(['+', '*']) || text.strip_prefix('{').is_some_and(is_count)
}

/// As in `[0-9]`, `[^"]*` and `[01]+`.
fn has_class(text: &str) -> bool {
    let is_range = |three: &[u8]| {
        let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
        three[1] == b'-'
            && three[0] < three[2]
            && kinds.iter().any(|is_kind| is_kind(&three[0]) && is_kind(&three[2]))
    };
    text.split('[').skip(1).filter_map(|rest| rest.split_once(']')).any(|(members, after)| {
        members.as_bytes().windows(3).any(is_range)
            || (members.len() > 1 && begins_with_repetition(after))
    })
}

/// As in `\d+` and `\p{L}*`. A bare `\d` may be a command of TeX.
fn has_repeated_escape(text: &str) -> bool {
    text.split('\\').skip(1).any(|escape| {
        let after_property = escape.strip_prefix("p{").and_then(|rest| rest.split_once('}'));
        let after = (after_property.map(|(_, after)| after))
            .or_else(|| escape.strip_prefix("pL"))
            .or_else(|| escape.strip_prefix(['d', 'w', 's', 'S']));
        after.is_some_and(begins_with_repetition)
    })
}

/// As in `".*"` and `//.*`. Operators such as `.*`, `.**` and `.*=` begin with their dot.
fn has_wildcard(text: &str) -> bool {
    text.starts_with(['"', '\'', '#', '/']) && (text.contains(".*") || text.contains(".+"))
}

/// As in `true|false`.
fn is_choice_of_words(text: &str) -> bool {
    let is_word = |part: &str| part.len() > 1 && part.chars().all(char::is_alphabetic);
    text.contains('|') && text.trim_matches(['(', ')']).split('|').all(is_word)
}
