//! The wording of syntax errors.

use super::width::{is_invisible, is_invisible_in_word};
use crate::language::{TerminalName, Vocabulary};
use crate::lexer::{InvalidText, Lexed, Problem};
use crate::span::{LINE_BREAKS, Span};
use alloc::format;
use alloc::string::String;
use grammar_tables::Terminal;
use grammar_tables::lexer::Mode;

/// The most characters of a token that a message quotes.
const QUOTED_CHARACTERS: usize = 32;
/// The most expected tokens that a message lists.
const LISTED_TOKENS: usize = 24;

/// What could have come at an error.
#[derive(Clone, Copy, Default)]
pub(crate) struct Expected<'a> {
    pub(crate) terminals: &'a [Terminal],
    /// What the message calls them. One name may stand for many.
    pub(crate) names: &'a [&'static str],
}

pub(super) struct Complaint {
    pub(super) message: String,
    pub(super) span: Span,
    pub(super) incomplete: bool,
}

pub(super) fn complain(
    vocabulary: &Vocabulary,
    input: &str,
    found: Lexed,
    expected: Option<Expected<'_>>,
) -> Complaint {
    let Some(mode) = found.mode.filter(|_| found.terminal == Terminal::INVALID) else {
        return Complaint {
            message: mismatch(expected, &describe(vocabulary, input, found)),
            span: found.span,
            incomplete: stands_for_end(input, found),
        };
    };
    let of_indentation = |what: &str, span| Complaint {
        message: format!("this line's indentation {what}"),
        span,
        incomplete: false,
    };
    match found.problem {
        Problem::NoToken => complain_of_invalid_text(vocabulary, input, found.span, mode, expected),
        Problem::Unclosed { terminal, opening_length } => {
            let what = terminal
                .map_or("comment", |terminal| without_article(vocabulary.name(terminal).label()));
            Complaint {
                message: format!("unclosed {what}: the input ends inside it"),
                span: Span { start: found.span.start, end: found.span.start + opening_length },
                incomplete: true,
            }
        }
        Problem::BadDedent => of_indentation("matches no enclosing block", found.span),
        Problem::MixedIndentation => {
            of_indentation("mixes tabs and spaces differently from its block", found.span)
        }
        Problem::OddIndentation(odd, start) => of_indentation(
            &format!("holds {}, which is neither a space nor a tab", character(odd)),
            Span { start, end: start + odd.len_utf8() },
        ),
    }
}

/// Whether `token` is the end of the input, or one of the empty tokens that indentation adds there.
/// Without any text there are none of those: such a token is the user's own, and has no span.
fn stands_for_end(input: &str, token: Lexed) -> bool {
    token.terminal == Terminal::END || (!input.is_empty() && token.span == Span::at(input.len()))
}

/// `token` as a message names it.
pub(crate) fn describe(vocabulary: &Vocabulary, input: &str, token: Lexed) -> String {
    match (vocabulary.name(token.terminal), input.get(token.span.start..token.span.end)) {
        (TerminalName::Pattern(_, label), Some(text)) if !text.is_empty() => {
            format!("{label} {}", quoted(text))
        }
        (name, _) => String::from(name.label()),
    }
}

fn complain_of_invalid_text(
    vocabulary: &Vocabulary,
    input: &str,
    first_character: Span,
    mode: Mode,
    expected: Option<Expected<'_>>,
) -> Complaint {
    let invalid = InvalidText::at(&vocabulary.lexer.table, input, first_character.start, mode);
    let continuations = invalid.continuations(&vocabulary.lexer.table);
    let span = first_character.to(invalid.prefix);
    let text = &input[span];
    let fits =
        |terminal: &Terminal| expected.is_none_or(|expected| expected.terminals.contains(terminal));
    let is_quoted = text.starts_with(['"', '\'', '`']);
    let pattern = (continuations.terminals.iter())
        .filter(|&terminal| matches!(vocabulary.name(*terminal), TerminalName::Pattern(..)))
        .filter(|&terminal| is_quoted || fits(terminal))
        .min_by_key(|&terminal| (!fits(terminal), terminal.0))
        .map(|&terminal| without_article(vocabulary.name(terminal).label()));
    let is_comment = continuations.may_be_skipped && text.chars().nth(1).is_some();
    let adjective = if is_quoted || pattern.is_none() { "unclosed" } else { "unfinished" };
    let message = match (pattern.or(is_comment.then_some("comment")), invalid.obstacle) {
        (Some(what), None) => format!("{adjective} {what}: the input ends inside it"),
        (Some(what), Some(obstacle)) if LINE_BREAKS.contains(&obstacle) => {
            format!("{adjective} {what}: the line ends inside it")
        }
        (Some(what), Some(obstacle)) => {
            format!("invalid {what}: {} cannot follow {}", character(obstacle), quoted(text))
        }
        (None, _) => {
            let mut characters = text.chars();
            let description = match (characters.next(), characters.next()) {
                (Some(only), None) => format!("unknown character {}", character(only)),
                _ => format!("unknown text {}", quoted(text)),
            };
            mismatch(expected, &description)
        }
    };
    let could_go_on = continuations.may_be_skipped || continuations.terminals.iter().any(fits);
    Complaint { message, span, incomplete: invalid.obstacle.is_none() && could_go_on }
}

fn mismatch(expected: Option<Expected<'_>>, found: &str) -> String {
    match expected.unwrap_or_default().names {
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

/// `text` in backticks, [shortened].
fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text))
}

/// `text` on one line and cut short.
pub(crate) fn shortened(text: &str) -> String {
    let mut shown = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(QUOTED_CHARACTERS) {
        if is_invisible_in_word(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown + if characters.next().is_some() { "…" } else { "" }
}
