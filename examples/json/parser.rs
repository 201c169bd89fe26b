//! JSON, as RFC 8259 defines it.

use grammar_runtime::grammar;
use std::borrow::Cow;

#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'input, str>),
    Array(Vec<Value<'input>>),
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

grammar! {
    pub struct Json;

    // JSON has only four kinds of whitespace.
    %keep_whitespace;
    %skip r"[ \t\r\n]+";
    %token NUMBER as "a number" -> f64
        = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" { $text.parse()? };
    %token STRING as "a string" -> Cow<'input, str>
        = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# { unescape($text)? };
    // Dropping a `Value` recurses, so its depth must suit the stack.
    %max_depth 4096;

    value -> Value<'input>
        : "null"                      { Value::Null }
        | "true"                      { Value::Bool(true) }
        | "false"                     { Value::Bool(false) }
        | NUMBER                      { Value::Number($1) }
        | STRING                      { Value::String($1) }
        | '[' list(value, ',') ']'    { Value::Array($2) }
        | '{' list((STRING ':' value), ',') '}' { Value::Object($2) }
        ;
}

/// The text that a string token stands for.
fn unescape(token: &str) -> Result<Cow<'_, str>, Box<dyn std::error::Error>> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut units: Vec<u16> = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (code, after) = escape.split_at(if escape.starts_with('u') { 5 } else { 1 });
        units.push(match code.as_bytes()[0] {
            b'u' => u16::from_str_radix(&code[1..], 16)?,
            b'b' => 0x08,
            b'f' => 0x0C,
            b'n' => 0x0A,
            b'r' => 0x0D,
            b't' => 0x09,
            itself => itself.into(),
        });
        rest = after;
    }
    units.extend(rest.encode_utf16());
    Ok(String::from_utf16(&units).map_err(|_| "this string holds half of a surrogate pair")?.into())
}
