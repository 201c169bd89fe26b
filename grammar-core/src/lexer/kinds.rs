//! What each token is to a reader: a keyword, a number, a string. That is a guess from its pattern
//! and its name, which `%highlight` overrides.

use crate::collections::IdVec;
use crate::lower::naming::{pascal_case, snake_case};
use crate::model::{Model, Terminal, TerminalId, TerminalKind};
use crate::syntax::{Expression, Pattern};
use grammar_tables::features::Bracket;
use grammar_tables::marks::Kind;

const QUOTES: [char; 3] = ['"', '\'', '`'];
const COMMENT_OPENERS: [&str; 6] = ["//", "/*", "(*", "{-", "--", "<!--"];
/// A class of up to this many characters may be one letter in any case, as `[Kk]` with Kelvin's is.
const MOST_CASES: usize = 3;

/// The words in the name or the label of a token that give it away. The first line that has one
/// counts, so `STRING_VAR` is a name.
const TELLING_WORDS: [(Kind, &str); 5] = [
    (Kind::Comment, "comment"),
    (Kind::Name, "name id ident identifier var variable"),
    (Kind::Regex, "regex regexp"),
    (Kind::String, "string str heredoc escape"),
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
    // A Lex file can leave a token with no pattern but those of the tokens that are read as it.
    for &[soft, fallback] in &lexicon.soft {
        let is_named = matches!(model.grammar.terminals[fallback].kind, TerminalKind::Named);
        if is_named && lexicon.patterns.iter().all(|&(_, own)| own != Some(fallback)) {
            kinds[fallback] = kinds[soft];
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

    told.map_or_else(|| of_shape(pattern, expression), |&(kind, _)| kind)
}

fn of_shape(pattern: &Pattern, expression: &Expression) -> Kind {
    let begins = |test: fn(char) -> bool| at_edge(expression, Edge::Start, test);
    let ends = |test: fn(char) -> bool| at_edge(expression, Edge::End, test);
    let holds = |test: fn(char) -> bool| {
        any_class(expression, &|class| class.iter().flat_map(|it| it.0..=it.1).any(test))
    };
    let is_quote = |character| QUOTES.contains(&character);
    let begins_as_word = begins(|it| it.is_alphabetic() || it == '_');
    // A class such as `[^"]` is for any text, where one such as `[a-z ]` is still for a name.
    let takes_text = any_class(expression, &|class| {
        [' ', 'e', '~']
            .iter()
            .all(|it| class.iter().any(|&(first, last)| (first..=last).contains(it)))
    });
    let is_open_ended = takes_text || pattern.finish.is_some();
    let opening = fixed_start(expression);

    if is_open_ended && COMMENT_OPENERS.iter().any(|it| opening.starts_with(it)) {
        Kind::Comment
    } else if takes_text && opening == "/" {
        Kind::Regex
    } else if takes_text && matches!(expression, Expression::Class(_)) {
        // Lex's closing `.` is for the signs that have no rule.
        Kind::Punctuation
    } else if is_open_ended || (begins(is_quote) && ends(is_quote) && !begins_as_word) {
        Kind::String
    } else if !holds(|it| !it.is_whitespace()) {
        Kind::Punctuation
    } else if !holds(char::is_alphanumeric) {
        Kind::Operator
    } else if begins_as_word {
        Kind::Name
    } else if begins(char::is_numeric) || (holds(char::is_numeric) && !holds(is_past_hexadecimal)) {
        Kind::Number
    } else {
        Kind::Name
    }
}

fn is_past_hexadecimal(character: char) -> bool {
    character.is_alphabetic() && !character.is_ascii_hexdigit()
}

/// The first of the texts that `expression` lists, if it is no more than a list of texts.
fn fixed_text(expression: &Expression) -> Option<String> {
    match expression {
        Expression::Text(text) => Some(text.clone()),
        Expression::Class(ranges) => {
            let members = || ranges.iter().flat_map(|&(first, last)| first..=last);
            let first = members().next()?;
            let is_like_first = |other: char| {
                let is_same_letter = first.to_lowercase().eq(other.to_lowercase())
                    || first.to_uppercase().eq(other.to_uppercase());
                is_same_letter || !(first.is_alphanumeric() || other.is_alphanumeric())
            };
            (members().nth(MOST_CASES).is_none() && members().all(is_like_first))
                .then(|| first.into())
        }
        Expression::Sequence(parts) => parts.iter().map(fixed_text).collect(),
        Expression::Choice(branches) => {
            branches.iter().map(fixed_text).collect::<Option<Vec<_>>>()?.into_iter().next()
        }
        Expression::Repeat(inner, repeat) => fixed_text(inner).filter(|_| repeat.most == Some(1)),
    }
}

/// A text that every match of `expression` starts with.
fn fixed_start(expression: &Expression) -> &str {
    match expression {
        Expression::Text(text) => text,
        Expression::Sequence(parts) => parts.first().map_or("", fixed_start),
        _ => "",
    }
}

#[derive(Clone, Copy)]
enum Edge {
    Start,
    End,
}

/// Whether a match can have a character that passes `test` at this `edge`.
fn at_edge(expression: &Expression, edge: Edge, test: fn(char) -> bool) -> bool {
    match (expression, edge) {
        (Expression::Text(text), Edge::Start) => text.starts_with(test),
        (Expression::Text(text), Edge::End) => text.ends_with(test),
        (Expression::Class(ranges), _) => ranges.iter().flat_map(|it| it.0..=it.1).any(test),
        (Expression::Sequence(parts), _) => {
            let mut parts: Vec<_> = parts.iter().collect();
            if matches!(edge, Edge::End) {
                parts.reverse();
            }
            let optional = parts.iter().take_while(|it| it.matches_empty() == Some(true)).count();
            parts.iter().take(optional + 1).any(|part| at_edge(part, edge, test))
        }
        (Expression::Choice(branches), _) => branches.iter().any(|it| at_edge(it, edge, test)),
        (Expression::Repeat(inner, _), _) => at_edge(inner, edge, test),
    }
}

/// Whether any class of `expression` passes `test`. A character of a text is a class of one.
fn any_class(expression: &Expression, test: &impl Fn(&[(char, char)]) -> bool) -> bool {
    match expression {
        Expression::Text(text) => text.chars().any(|it| test(&[(it, it)])),
        Expression::Class(ranges) => test(ranges),
        Expression::Sequence(parts) | Expression::Choice(parts) => {
            parts.iter().any(|part| any_class(part, test))
        }
        Expression::Repeat(inner, _) => any_class(inner, test),
    }
}
