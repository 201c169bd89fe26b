//! Sets of characters: `[a-z]`, `#x20` and `0 | 1 | … | 9`.
//!
//! A set becomes a choice between single characters. One token for the whole set would be wrong,
//! since sets overlap one another and the terminals in quotes.

use grammar_core::collections::distinct;
use std::ops::RangeInclusive;

/// The most characters of a set that is written out in full.
const MOST_MEMBERS: usize = 256;

/// The character of the `#x20` that `text` starts with, and the length of that.
pub(super) fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("#x")?;
    let count = digits.find(|it: char| !it.is_ascii_hexdigit()).unwrap_or(digits.len());
    let character = char::from_u32(u32::from_str_radix(&digits[..count], 16).ok()?)?;
    Some((character, "#x".len() + count))
}

/// The length of what `line` starts with, if that can only be a class, and no optional part such as
/// `[else-part]`.
pub(super) fn length(line: &str) -> Option<usize> {
    /// As in `[0-9eE]`.
    const MOST_SINGLE_LETTERS: usize = 2;
    let (inner, _) = line.strip_prefix('[')?.split_once(']')?;
    let ranges = ranges(inner);
    let is_usual = |range: &RangeInclusive<char>| {
        matches!(range.start(), 'a' | 'A' | '0' | '1') && is_run(*range.start(), *range.end())
    };
    let letters = ranges.iter().filter(|it| it.start() == it.end() && it.start().is_alphabetic());
    let is_class = (inner.starts_with('^') && inner.len() > 1)
        || inner.contains("#x")
        || matches!(inner, "'\"" | "\"'")
        || (ranges.iter().any(is_usual) && letters.count() <= MOST_SINGLE_LETTERS);
    let is_spaced = inner.starts_with(' ') || (inner.starts_with("^ ") && inner.len() > 2);
    (is_class && !is_spaced).then_some(inner.len() + 2)
}

/// Whether `first` and `last` are the ends of a run of digits, or of letters of one case.
pub(super) fn is_run(first: char, last: char) -> bool {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    first < last && kinds.iter().any(|is_of_kind| is_of_kind(&first) && is_of_kind(&last))
}

pub(super) enum Members {
    All(Vec<char>),
    /// The class is too large, and these are its visible characters of ASCII.
    Visible(Vec<char>),
}

/// The characters of a `class`, which has its brackets.
pub(super) fn members(class: &str) -> Members {
    let inner = &class[1..class.len() - 1];
    let excluded = inner.strip_prefix('^');
    let ranges = ranges(excluded.unwrap_or(inner));
    let all = || ranges.iter().cloned().flatten();
    if excluded.is_none() && all().nth(MOST_MEMBERS).is_none() {
        return Members::All(distinct(all()));
    }
    let is_member = |it: &char| ranges.iter().any(|range| range.contains(it)) != excluded.is_some();
    Members::Visible(('!'..='~').filter(is_member).collect())
}

fn ranges(mut text: &str) -> Vec<RangeInclusive<char>> {
    let mut ranges = Vec::new();
    while let Some((first, rest)) = member(text) {
        let (last, rest) = rest.strip_prefix('-').and_then(member).unwrap_or((first, rest));
        ranges.push(first..=last);
        text = rest;
    }
    ranges
}

/// The first character that `text` stands for, and the rest.
fn member(text: &str) -> Option<(char, &str)> {
    let first = text.chars().next()?;
    let (character, length) = match text.get(..2) {
        Some(r"\n") => ('\n', 2),
        Some(r"\r") => ('\r', 2),
        Some(r"\t") => ('\t', 2),
        _ => code_point(text).unwrap_or((first, first.len_utf8())),
    };
    Some((character, &text[length..]))
}
