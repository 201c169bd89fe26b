//! What each token is to a reader: a keyword, a number, a string. That is a guess from its pattern
//! and its name, which `%highlight` overrides.

use crate::collections::IdVec;
use crate::lower::naming::{pascal_case, snake_case};
use crate::model::{Model, Terminal, TerminalId, TerminalKind};
use crate::syntax::{Expression, Pattern};
use grammar_tables::features::Bracket;
use grammar_tables::marks::Kind;

const QUOTES: [char; 3] = ['"', '\'', '`'];
/// A class of up to this many characters may be one letter in any case, as `[Kk]` with Kelvin's is.
const MOST_CASES: usize = 3;

/// The words in the name or the label of a token that give it away.
const TELLING_WORDS: [(Kind, &str); 4] = [
    (Kind::Comment, "comment"),
    (Kind::Regex, "regex regexp"),
    (Kind::String, "string str heredoc"),
    (Kind::Number, "number num int integer float real decimal hex"),
];

/// The kind of each terminal.
pub fn kinds(model: &Model) -> IdVec<TerminalId, Kind> {
    let lexicon = &model.lexicon;
    let of_literal = |terminal: &Terminal| match &terminal.kind {
        TerminalKind::Literal(literal) => of_text(&literal.text),
        _ => Kind::Punctuation,
    };
    let mut kinds: IdVec<_, _> = model.grammar.terminals.iter().map(of_literal).collect();
    for (pattern, terminal) in &lexicon.patterns {
        if let (Some(id), Ok(expression)) = (*terminal, &pattern.expression) {
            kinds[id] = of_pattern(&model.grammar.terminals[id], pattern, expression);
        }
    }
    for refinement in &lexicon.refinements {
        kinds[refinement.refined] = kinds[refinement.base];
    }
    for &(terminal, kind) in &lexicon.highlights {
        kinds[terminal] = kind;
    }
    kinds
}

fn of_text(text: &str) -> Kind {
    if text.contains(QUOTES) {
        Kind::String
    } else if text.contains(char::is_alphabetic) {
        Kind::Keyword
    } else if text.contains(char::is_numeric) {
        Kind::Number
    } else if Bracket::of(text).is_some() || matches!(text.trim(), "," | ";" | "") {
        Kind::Punctuation
    } else {
        Kind::Operator
    }
}

fn of_pattern(terminal: &Terminal, pattern: &Pattern, expression: &Expression) -> Kind {
    // `%token INT = "int"` is a keyword, whatever its name says.
    if pattern.finish.is_none()
        && let Some(text) = fixed_text(expression)
    {
        return of_text(&text);
    }
    let name = snake_case(&pascal_case(&terminal.name));
    let label = terminal.label.as_deref().unwrap_or_default();
    let is_called = |word| name.split('_').chain(label.split(' ')).any(|own| own == word);
    let told = TELLING_WORDS.iter().find(|(_, words)| words.split(' ').any(is_called));

    let can_begin = |characters: &[char]| characters.iter().any(|&it| can_begin(expression, it));
    let begins_as_word = can_begin(&['a', 'x', 'A', 'X', '_']);
    if let Some(&(kind, _)) = told {
        kind
    } else if can_begin(&QUOTES) || pattern.finish.is_some() {
        Kind::String
    } else if can_begin(&['0', '1']) && !begins_as_word {
        Kind::Number
    } else if has_word_character(expression) {
        Kind::Name
    } else {
        Kind::Operator
    }
}

/// The first of the texts that `expression` lists, if it is no more than a list of texts.
fn fixed_text(expression: &Expression) -> Option<String> {
    match expression {
        Expression::Text(text) => Some(text.clone()),
        Expression::Class(ranges) => {
            let mut members = ranges.iter().flat_map(|&(first, last)| first..=last);
            let first = members.next()?;
            (members.nth(MOST_CASES - 1).is_none() && !first.is_numeric()).then(|| first.into())
        }
        Expression::Sequence(parts) => parts.iter().map(fixed_text).collect(),
        Expression::Choice(branches) => {
            branches.iter().map(fixed_text).collect::<Option<Vec<_>>>()?.into_iter().next()
        }
        Expression::Repeat(inner, repeat) => fixed_text(inner).filter(|_| repeat.most == Some(1)),
    }
}

fn can_begin(expression: &Expression, character: char) -> bool {
    match expression {
        Expression::Text(text) => text.starts_with(character),
        Expression::Class(ranges) => ranges.iter().any(|it| (it.0..=it.1).contains(&character)),
        Expression::Sequence(parts) => {
            let leading = parts.iter().take_while(|it| it.matches_empty() == Some(true)).count();
            parts.iter().take(leading + 1).any(|part| can_begin(part, character))
        }
        Expression::Choice(branches) => branches.iter().any(|it| can_begin(it, character)),
        Expression::Repeat(inner, _) => can_begin(inner, character),
    }
}

fn has_word_character(expression: &Expression) -> bool {
    match expression {
        Expression::Text(text) => text.contains(char::is_alphanumeric),
        Expression::Class(ranges) => {
            ranges.iter().flat_map(|&(first, last)| first..=last).any(char::is_alphanumeric)
        }
        Expression::Sequence(parts) | Expression::Choice(parts) => {
            parts.iter().any(has_word_character)
        }
        Expression::Repeat(inner, _) => has_word_character(inner),
    }
}
