//! Reading regular expressions, with the parser of the `regex` crate.

use grammar_core::diagnostic::Fault;
use grammar_core::syntax::{Expression, Repeat};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

pub(crate) fn parse(regex: &str, ignores_case: bool) -> Result<Expression, Fault> {
    let mut parser = ParserBuilder::new().case_insensitive(ignores_case).nest_limit(100).build();
    let hir = parser.parse(regex).map_err(|error| {
        let (cause, span) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), *error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), *error.span()),
            _ => return Fault::InvalidPattern { reason: error.to_string() },
        };
        let (before, rest) = regex.split_at(span.start.offset);
        let excerpt: String =
            rest.chars().take_while(|&character| character != '\n').take(20).collect();
        let place = before.chars().count() + 1;
        Fault::InvalidPattern { reason: format!("{cause}, at character {place}: `{excerpt}`") }
    })?;
    // Lex and sed take these for the signs themselves.
    let looks = hir.properties().look_set();
    for (sign, look) in [('<', Look::WordStartUnicode), ('>', Look::WordEndUnicode)] {
        if looks.contains(look) && regex.contains(&format!("\\{sign}")) {
            let reason =
                format!("`\\{sign}` is the edge of a word; for the sign write just `{sign}`");
            return Err(Fault::InvalidPattern { reason });
        }
    }
    if !hir.properties().look_set().is_empty() {
        let reason = r"a token cannot hold `^`, `$` or `\b`; say what must follow with `/`";
        return Err(Fault::InvalidPattern { reason: reason.to_owned() });
    }
    Ok(expression(&hir))
}

/// What matches `text` in any case.
pub(crate) fn in_any_case(text: &str) -> Expression {
    let single = |character| ClassUnicodeRange::new(character, character);
    // Unicode folds `ſ` to `s` and the Kelvin sign to `k`, which nobody wants in a keyword.
    let either_case = |character: char| {
        let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
        let mut class = ClassUnicode::new(cases.map(single));
        if !character.is_ascii() {
            class.case_fold_simple();
        }
        one_of(&class)
    };
    Expression::Sequence(text.chars().map(either_case).collect())
}

fn expression(hir: &Hir) -> Expression {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Expression::Sequence(Vec::new()),
        HirKind::Literal(literal) => Expression::Text(String::from_utf8_lossy(&literal.0).into()),
        HirKind::Class(Class::Unicode(class)) => one_of(class),
        // The parser allows only ASCII here, since a match must be UTF-8.
        HirKind::Class(Class::Bytes(class)) => {
            Expression::Class(class.iter().map(|it| (it.start().into(), it.end().into())).collect())
        }
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Concat(parts) => Expression::Sequence(parts.iter().map(expression).collect()),
        HirKind::Alternation(parts) => Expression::Choice(parts.iter().map(expression).collect()),
        HirKind::Repetition(it) => Expression::Repeat(
            Box::new(expression(&it.sub)),
            Repeat { fewest: it.min, most: it.max, is_greedy: it.greedy },
        ),
    }
}

fn one_of(class: &ClassUnicode) -> Expression {
    Expression::Class(class.iter().map(|range| (range.start(), range.end())).collect())
}
