//! The logos lexer, and pomelo on top of it. pomelo's own token type is the lexer's, so nothing
//! is converted.

use super::Value;
use logos::Logos;
pub use parser::Token;

pomelo::pomelo! {
    %include { use super::Value; }
    %token #[derive(logos::Logos, Clone, Debug)] #[logos(skip r"[ \t\r\n]+")] pub enum Token<'input> {};
    %stack_size 10000;
    %type #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())] Number f64;
    %type #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Text &'input str;
    %type #[token("null")] Null;
    %type #[token("true")] True;
    %type #[token("false")] False;
    %type #[token("[")] OpenArray;
    %type #[token("]")] CloseArray;
    %type #[token("{")] OpenObject;
    %type #[token("}")] CloseObject;
    %type #[token(",")] Comma;
    %type #[token(":")] Colon;
    %type all Value<'input>;
    %type value Value<'input>;
    %type items Vec<Value<'input>>;
    %type members Vec<(&'input str, Value<'input>)>;

    all ::= value(value) { value }
    value ::= Null { Value::Null }
    value ::= True { Value::Bool(true) }
    value ::= False { Value::Bool(false) }
    value ::= Number(number) { Value::Number(number) }
    value ::= Text(text) { Value::String(text) }
    value ::= OpenArray CloseArray { Value::Array(Vec::new()) }
    value ::= OpenArray items(items) CloseArray { Value::Array(items) }
    value ::= OpenObject CloseObject { Value::Object(Vec::new()) }
    value ::= OpenObject members(members) CloseObject { Value::Object(members) }
    items ::= value(item) { super::super::first(item) }
    items ::= items(mut items) Comma value(item) { items.push(item); items }
    members ::= Text(key) Colon value(value) { super::super::first((key, value)) }
    members ::= members(mut members) Comma Text(key) Colon value(value) { members.push((key, value)); members }
}

pub fn pomelo(text: &str) -> Option<Value<'_>> {
    let mut parser = parser::Parser::new();
    for token in Token::lexer(text) {
        parser.parse(token.ok()?).ok()?;
    }
    parser.end_of_input().ok()
}

pub fn spanned(text: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), ()>> {
    Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
