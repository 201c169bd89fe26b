//! Reading literals and regular expressions, and ranking them.

use crate::collections::{IdVec, id};
use crate::diagnostic::{Diagnostics, Fault, Origin};
use crate::model::{Model, TerminalId, TerminalKind};
use crate::syntax::{Literal, Pattern};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};
use std::rc::Rc;

id! {
    /// A [`Matcher`]. Of two that match the same text, the lower wins.
    pub MatcherId
}

/// A literal, a pattern, or the default skip.
#[derive(Clone, Debug)]
pub struct Matcher {
    /// What it matches.
    pub expression: Rc<Hir>,
    /// Its terminal, unless it is skipped.
    pub terminal: Option<TerminalId>,
    /// Its place.
    pub origin: Origin,
}

pub(super) fn matchers(model: &Model, diagnostics: &mut Diagnostics) -> IdVec<MatcherId, Matcher> {
    let mut matchers = IdVec::default();
    let mut add = |expression, terminal, origin| {
        matchers.push(Matcher { expression: Rc::new(expression), terminal, origin });
    };
    for ignores_case in [false, true] {
        for (id, terminal) in model.grammar.terminals.entries() {
            if let TerminalKind::Literal(literal) = &terminal.kind
                && literal.ignores_case == ignores_case
            {
                add(literal_expression(literal), Some(id), terminal.origin);
            }
        }
    }
    for (pattern, terminal) in &model.patterns {
        let name = terminal.map_or("%skip", |terminal| &model.grammar.terminals[terminal].name);
        match parse(pattern, format!("`{name}`")) {
            Ok(expression) => add(expression, *terminal, pattern.origin),
            Err(fault) => diagnostics.report(pattern.origin, fault),
        }
    }
    if !model.settings.keep_whitespace {
        add(regex_syntax::parse(r"\s").expect("a valid pattern"), None, model.grammar.origin);
    }
    matchers
}

fn literal_expression(literal: &Literal) -> Hir {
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

fn parse(pattern: &Pattern, name: String) -> Result<Hir, Fault> {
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
        let reason = r"a token cannot hold `^`, `$` or `\b`; the longest match makes them needless";
        return Err(Fault::InvalidPattern { reason: reason.to_owned() });
    }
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
