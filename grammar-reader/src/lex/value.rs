//! The token that the expression after a `return` stands for.

use super::c::{self, Token};
use super::fault::Obstacle;
use super::vocabulary::{Value, Vocabulary};

/// What Bison's C++ parsers call a token, and so what makes one of its first argument.
const CONVERSIONS: [&str; 4] = ["int", "token_type", "token_kind_type", "symbol_type"];
/// The most layers that are taken off an expression.
const MOST_LAYERS: usize = 32;

/// The part of `expression` that gives its value, without parentheses, casts or namespaces.
pub(super) fn core(mut expression: &[Token]) -> &[Token] {
    for _ in 0..MOST_LAYERS {
        let outer = |wanted: &[&str]| {
            c::outer_positions(expression).filter(|&at| wanted.contains(&&*expression[at])).last()
        };
        if outer(&["?"]).is_some() {
            break;
        }
        expression = match (outer(&[",", "="]), expression) {
            (Some(at), _) => &expression[at + 1..],
            (_, [first, rest @ ..]) if first == "::" => rest,
            (_, [_, second, rest @ ..]) if second == "::" => rest,
            (_, [first, ..]) if first == "static_cast" => &expression[outer(&["("]).unwrap_or(0)..],
            (_, [first, rest @ ..]) if CONVERSIONS.contains(&first.as_str()) => {
                match c::arguments(rest) {
                    Some((arguments, [])) => arguments[0],
                    _ => break,
                }
            }
            (_, [first, ..]) if first == "(" => match c::bracketed(expression) {
                (inside, []) => inside,
                (cast, rest) if cast.iter().all(|it| c::is_word(it) || it == "::") => rest,
                _ => break,
            },
            _ => break,
        };
    }
    expression
}

/// The value of the [`core`] of an expression.
pub(super) fn of(expression: &[Token], vocabulary: &Vocabulary<'_>) -> Result<Value, Obstacle> {
    let words: Vec<_> = expression.iter().map(Token::as_str).collect();
    let named = |name: &str| vocabulary.named(name).ok_or(Obstacle::UnknownToken(name.to_owned()));
    match words[..] {
        ["yytext", "[", "0", "]"]
        | ["*", "yytext"]
        | ["*", "(", "yytext", ")"]
        | ["YYText", "(", ")", "[", "0", "]"]
        | ["*", "YYText", "(", ")"] => Ok(Value::FirstCharacter),
        ["EOF" | "YY_NULL" | "NULL"] | ["-", "1"] => Ok(Value::End),
        [name] if c::is_word(name) => named(name),
        [constant] => {
            let code = c::number(constant).or(code_of(constant).map(u32::from));
            code.and_then(|code| vocabulary.numbered(code))
                .ok_or(Obstacle::UnknownToken(constant.to_owned()))
        }
        _ if words.contains(&"?") => Err(Obstacle::ConditionalReturn),
        [function, ..] if matches!(c::arguments(&expression[1..]), Some((_, []))) => {
            function.strip_prefix("make_").map_or(Err(Obstacle::ComputedToken), named)
        }
        _ => Err(Obstacle::ComputedToken),
    }
}

/// The code of a character in single quotes.
fn code_of(constant: &str) -> Option<u8> {
    let quoted = constant.strip_prefix('\'')?;
    match quoted.as_bytes() {
        [b'\\', itself, ..] => Some(c::escape_value(&quoted[1..]).map_or(*itself, |it| it.0)),
        [only, b'\''] => Some(*only),
        _ => None,
    }
}
