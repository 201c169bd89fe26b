//! Reading literals and regular expressions.

use crate::diagnostic::{Fault, Limit};
use crate::limits;
use crate::syntax::{Literal, Pattern};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};

pub(super) fn literal_expression(literal: &Literal) -> Hir {
    if !literal.ignores_case {
        return Hir::literal(literal.text.as_bytes());
    }
    let single = |character| ClassUnicodeRange::new(character, character);
    // Unicode folds `ſ` to `s` and the Kelvin sign to `k`, which nobody wants in a keyword.
    let either_case = |character: char| {
        let mut class = ClassUnicode::new(
            [character.to_ascii_lowercase(), character.to_ascii_uppercase()].map(single),
        );
        if !character.is_ascii() {
            class.case_fold_simple();
        }
        Hir::class(Class::Unicode(class))
    };
    Hir::concat(literal.text.chars().map(either_case).collect())
}

pub(crate) fn parse_regex(pattern: &Pattern) -> Result<Hir, Fault> {
    let mut parser =
        ParserBuilder::new().case_insensitive(pattern.ignores_case).nest_limit(100).build();
    let expression = parser.parse(&pattern.regex).map_err(|error| {
        let (cause, span) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), *error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), *error.span()),
            _ => return Fault::InvalidPattern { reason: error.to_string() },
        };
        let (before, rest) = pattern.regex.split_at(span.start.offset);
        let excerpt: String =
            rest.chars().take_while(|&character| character != '\n').take(20).collect();
        let place = before.chars().count() + 1;
        Fault::InvalidPattern { reason: format!("{cause}, at character {place}: `{excerpt}`") }
    })?;
    if !expression.properties().look_set().is_empty() {
        let reason = r"a token cannot hold `^`, `$` or `\b`; say what must follow with `/`";
        return Err(Fault::InvalidPattern { reason: reason.to_owned() });
    }
    Ok(expression)
}

pub(super) fn parse_context(pattern: &Pattern) -> Result<Hir, Fault> {
    let expression = parse_token(pattern, "/")?;
    let is_bounded = expression
        .properties()
        .maximum_len()
        .is_some_and(|length| length <= limits::CONTEXT_LENGTH);
    if is_bounded { Ok(expression) } else { Err(Fault::PastLimit(Limit::ContextLength)) }
}

pub(super) fn parse_token(pattern: &Pattern, name: &str) -> Result<Hir, Fault> {
    let (expression, name) = (parse_regex(pattern)?, format!("`{name}`"));
    match shortest_is_empty(&expression) {
        Some(true) => Err(Fault::MatchesEmpty { name }),
        Some(false) => Ok(expression),
        None => Err(Fault::MatchesNothing { name }),
    }
}

/// `None` if nothing matches. The parser's own `minimum_len` gives up as soon as one branch does.
fn shortest_is_empty(expression: &Hir) -> Option<bool> {
    use regex_syntax::hir::HirKind;
    match expression.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(true),
        HirKind::Literal(_) => Some(false),
        HirKind::Class(class) => (!class.is_empty()).then_some(false),
        HirKind::Repetition(repetition) if repetition.min == 0 => Some(true),
        HirKind::Repetition(repetition) => shortest_is_empty(&repetition.sub),
        HirKind::Capture(capture) => shortest_is_empty(&capture.sub),
        HirKind::Concat(parts) => {
            parts.iter().try_fold(true, |all, part| Some(shortest_is_empty(part)? && all))
        }
        HirKind::Alternation(branches) => branches.iter().filter_map(shortest_is_empty).max(),
    }
}
