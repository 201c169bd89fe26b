//! The wording of syntax errors.

use super::width::{is_invisible, is_invisible_in_word};
use crate::Span;
use crate::language::{TerminalName, Vocabulary};
use crate::lexer::{InvalidText, Lexeme, Problem};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::Mode;

/// The most characters of a token that a message quotes.
const QUOTED_CHARACTERS: usize = 32;
/// The most expected tokens that a message lists.
const LISTED_TOKENS: usize = 24;

pub(super) struct Complaint {
    pub(super) message: String,
    pub(super) span: Span,
    pub(super) incomplete: bool,
}

pub(super) fn complain(
    vocabulary: &Vocabulary,
    input: &str,
    found: Lexeme,
    problem: Problem,
    expected: Option<&[Terminal]>,
) -> Complaint {
    let Span { start, end } = found.span;
    let (message, span, incomplete) = match (found.terminal, problem) {
        (Terminal::INVALID, Problem::NoToken(mode)) => {
            return complain_of_invalid_text(vocabulary, input, found.span, mode, expected);
        }
        (Terminal::INVALID, Problem::Unclosed(terminal, opening)) => {
            let what = terminal
                .map_or("comment", |terminal| without_article(vocabulary.name(terminal).label()));
            (
                format!("unclosed {what}: the input ends inside it"),
                Span { start, end: start + opening },
                true,
            )
        }
        (Terminal::INVALID, Problem::BadDedent) => {
            ("this line's indentation matches no enclosing block".into(), found.span, false)
        }
        (Terminal::INVALID, Problem::MixedIndentation) => (
            "this line's indentation mixes tabs and spaces differently from its block".into(),
            found.span,
            false,
        ),
        // Indentation adds empty tokens at the end of the input.
        (terminal, _) => {
            let is_at_end = terminal == Terminal::END || (start == end && end == input.len());
            (
                mismatch(vocabulary, expected, &describe(vocabulary, input, found)),
                found.span,
                is_at_end,
            )
        }
    };
    Complaint { message, span, incomplete }
}

/// `token` as a message names it.
pub(crate) fn describe(vocabulary: &Vocabulary, input: &str, token: Lexeme) -> String {
    match (vocabulary.name(token.terminal), input.get(token.span.start..token.span.end)) {
        (TerminalName::Pattern(_, label), Some(text)) if !text.is_empty() => {
            format!("{label} {}", quoted(text))
        }
        (name, _) => String::from(name.label()),
    }
}

/// The label of a rule that can come here and can begin with `terminal`.
pub(crate) fn label_covering(
    vocabulary: &Vocabulary,
    expected: &[Terminal],
    terminal: Terminal,
) -> Option<&'static str> {
    let is_expected = |first: &u16| expected.contains(&Terminal(u32::from(*first)));
    let fits = |(_, first): &&(_, &[u16])| {
        first.contains(&(terminal.0 as u16)) && first.iter().all(is_expected)
    };
    vocabulary.labels.iter().find(fits).map(|&(label, _)| label)
}

fn complain_of_invalid_text(
    vocabulary: &Vocabulary,
    input: &str,
    first_character: Span,
    mode: Mode,
    expected: Option<&[Terminal]>,
) -> Complaint {
    let invalid = InvalidText::at(&vocabulary.lexer, input, first_character.start, mode);
    let span = first_character.to(invalid.prefix);
    let text = &input[span];
    let fits = |terminal: &Terminal| expected.is_none_or(|expected| expected.contains(terminal));
    let is_quoted = text.starts_with(['"', '\'', '`']);
    let pattern = (invalid.candidates.iter())
        .filter(|&terminal| matches!(vocabulary.name(*terminal), TerminalName::Pattern(..)))
        .filter(|&terminal| is_quoted || fits(terminal))
        .min_by_key(|&terminal| (!fits(terminal), terminal.0))
        .map(|&terminal| without_article(vocabulary.name(terminal).label()));
    let is_comment = invalid.may_be_skipped && text.chars().nth(1).is_some();
    let adjective = if is_quoted || pattern.is_none() { "unclosed" } else { "unfinished" };
    let message = match (pattern.or(is_comment.then_some("comment")), invalid.obstacle) {
        (Some(what), None) => format!("{adjective} {what}: the input ends inside it"),
        (Some(what), Some('\n' | '\r')) => format!("{adjective} {what}: the line ends inside it"),
        (Some(what), Some(obstacle)) => {
            format!("invalid {what}: {} cannot follow {}", character(obstacle), quoted(text))
        }
        (None, _) => {
            let mut characters = text.chars();
            let description = match (characters.next(), characters.next()) {
                (Some(only), None) => format!("unknown character {}", character(only)),
                _ => format!("unknown text {}", quoted(text)),
            };
            mismatch(vocabulary, expected, &description)
        }
    };
    let could_go_on = invalid.may_be_skipped || invalid.candidates.iter().any(fits);
    Complaint { message, span, incomplete: invalid.obstacle.is_none() && could_go_on }
}

fn mismatch(vocabulary: &Vocabulary, expected: Option<&[Terminal]>, found: &str) -> String {
    let mut labels: Vec<&str> = Vec::new();
    for &terminal in expected.unwrap_or_default() {
        let of_rule = label_covering(vocabulary, expected.unwrap_or_default(), terminal);
        let label = of_rule.unwrap_or(vocabulary.name(terminal).label());
        if !labels.contains(&label) {
            labels.push(label);
        }
    }
    match labels.as_slice() {
        [] => format!("found {found}"),
        [only] => format!("expected {only}, found {found}"),
        [most @ .., last] if most.len() <= LISTED_TOKENS => {
            format!("expected {} or {last}, found {found}", most.join(", "))
        }
        all => {
            let (listed, others) = all.split_at(LISTED_TOKENS);
            format!("expected {} or {} others, found {found}", listed.join(", "), others.len())
        }
    }
}

pub(crate) fn without_article(label: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| label.strip_prefix(article)).unwrap_or(label)
}

fn character(character: char) -> String {
    let code = character as u32;
    if is_invisible(character) {
        format!("U+{code:04X}")
    } else if character.is_ascii() {
        format!("'{character}'")
    } else {
        format!("'{character}' (U+{code:04X})")
    }
}

/// `text` in backticks, on one line and cut short.
fn quoted(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut characters = text.chars();
    for character in characters.by_ref().take(QUOTED_CHARACTERS) {
        if is_invisible_in_word(character) {
            quoted.extend(character.escape_default());
        } else {
            quoted.push(character);
        }
    }
    quoted + if characters.next().is_some() { "…`" } else { "`" }
}
