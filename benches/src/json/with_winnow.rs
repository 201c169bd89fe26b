use super::Value;
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated, separated_pair,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};

type Parsed<T> = Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<Value<'_>> {
    value.parse(text).ok()
}

fn value<'input>(input: &mut &'input str) -> Parsed<Value<'input>> {
    let member = || separated_pair(delimited(multispace0, string, multispace0), ':', value);
    let bare = dispatch! { peek(any);
        '"' => string.map(Value::String),
        '-' | '0'..='9' => number.map(Value::Number),
        '{' => delimited('{', separated(0.., member(), ','), (multispace0, '}')).map(Value::Object),
        '[' => delimited('[', separated(0.., value, ','), (multispace0, ']')).map(Value::Array),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        'n' => "null".map(|_| Value::Null),
        _ => fail,
    };
    delimited(multispace0, bare, multispace0).parse_next(input)
}

fn string<'input>(input: &mut &'input str) -> Parsed<&'input str> {
    let plain = || take_while(0.., |it: char| it >= ' ' && it != '"' && it != '\\');
    let escape = dispatch! { any;
        '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't' => empty,
        'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let rest = repeat::<_, _, (), _, _>(0.., ('\\', escape, plain()));
    ('"', plain(), rest, '"').take().parse_next(input)
}

fn number(input: &mut &str) -> Parsed<f64> {
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    let parts = (opt('-'), alt(("0", digit1)), opt(('.', digit1)), opt(exponent));
    parts.take().parse_to().parse_next(input)
}
