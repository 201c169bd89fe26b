//! Sets of characters, written as in a regular expression.

use grammar_core::lexer::{Alphabet, ClassId};

/// A Unicode class has hundreds of ranges, which nobody reads.
const MOST_RANGES: usize = 8;

/// The characters of the classes that are `wanted`: `a`, `[0-9a-f]` or `[^"]`.
pub(super) fn label(alphabet: &Alphabet, wanted: impl Fn(ClassId) -> bool) -> String {
    let inside = ranges(alphabet, &wanted);
    let outside = ranges(alphabet, &|class| !wanted(class));
    match inside[..] {
        _ if outside.is_empty() => "any".to_owned(),
        [(first, last)] if first == last => shown(first, ""),
        _ if outside.len() < inside.len() => format!("[^{}]", listed(&outside)),
        _ => format!("[{}]", listed(&inside)),
    }
}

/// The first and the last character of each range, with neighbours joined.
fn ranges(alphabet: &Alphabet, wanted: &dyn Fn(ClassId) -> bool) -> Vec<(char, char)> {
    let mut ranges = Vec::new();
    let mut open = None;
    for &(start, class) in &alphabet.runs {
        if wanted(class) {
            open.get_or_insert(start);
        } else if let Some(first) = open.take() {
            ranges.push((first, (first..start).next_back().unwrap_or(first)));
        }
    }
    ranges.extend(open.map(|first| (first, char::MAX)));
    ranges
}

fn listed(ranges: &[(char, char)]) -> String {
    let mut text = String::new();
    for &(first, last) in ranges.iter().take(MOST_RANGES) {
        let [from, to] = [first, last].map(|character| shown(character, "[]^-"));
        text += &match (first..=last).count() {
            1 => from,
            2 => from + &to,
            _ => format!("{from}-{to}"),
        };
    }
    if ranges.len() > MOST_RANGES { text + "…" } else { text }
}

/// `special` has the characters that need a backslash here.
fn shown(character: char, special: &str) -> String {
    match character {
        ' ' => "␣".to_owned(),
        '"' | '\'' => character.to_string(),
        _ if special.contains(character) => format!("\\{character}"),
        _ => character.escape_debug().to_string(),
    }
}
