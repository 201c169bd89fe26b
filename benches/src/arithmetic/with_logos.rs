//! The logos lexer, and pomelo on top of it. pomelo's own token type is the lexer's, so nothing
//! is converted.

use logos::Logos;
pub use parser::Token;

pomelo::pomelo! {
    %token #[derive(logos::Logos, Clone, Debug)] #[logos(skip r"[ \t\r\n]+")] pub enum Token {};
    %stack_size 10000;
    %type #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Num i64;
    %type #[token("+")] Plus;
    %type #[token("-")] Minus;
    %type #[token("*")] Star;
    %type #[token("(")] Open;
    %type #[token(")")] Close;
    %type #[token("~")] Negate;
    %type all i64;
    %type expr i64;
    %left Plus Minus;
    %left Star;
    %right Negate;

    all ::= expr(value) { value }
    expr ::= expr(left) Plus expr(right) { left.wrapping_add(right) }
    expr ::= expr(left) Minus expr(right) { left.wrapping_sub(right) }
    expr ::= expr(left) Star expr(right) { left.wrapping_mul(right) }
    expr ::= Minus expr(operand) [Negate] { operand.wrapping_neg() }
    expr ::= Open expr(value) Close { value }
    expr ::= Num(value) { value }
}

pub fn pomelo(text: &str) -> Option<i64> {
    let mut parser = parser::Parser::new();
    for token in Token::lexer(text) {
        parser.parse(token.ok()?).ok()?;
    }
    parser.end_of_input().ok()
}

pub fn spanned(text: &str) -> impl Iterator<Item = Result<(usize, Token, usize), ()>> {
    Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
