//! Lua's tokens in logos. Its strings take any escape, so it checks less than ours does.

use logos::{Lexer, Logos, Skip};

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
enum Token {
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex(r#""([^"\\\r\n]|\\(?s:.))*"|'([^'\\\r\n]|\\(?s:.))*'"#)] String,
    #[regex(r"\[=*\[", long_string)] LongString,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|0[xX][0-9a-fA-F.]+([pP][+-]?[0-9]+)?")] Number,
    #[regex(r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?", logos::skip, allow_greedy = true)]
    #[regex(r"--\[=*\[", |lexer| long_string(lexer).map(|()| Skip).ok_or(()))] Comment,
    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] Floor,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Amp,
    #[token("~")] Tilde,
    #[token("|")] Pipe,
    #[token("<<")] Left,
    #[token(">>")] Right,
    #[token("==")] Same,
    #[token("~=")] Differs,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Equal,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("::")] Label,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] Concat,
    #[token("...")] Varargs,
}

fn long_string(lexer: &mut Lexer<'_, Token>) -> Option<()> {
    lexer.bump(crate::lua::syntax::long_bracket(lexer.slice(), lexer.remainder())?);
    Some(())
}

pub fn sum_of_ends(text: &str) -> Option<usize> {
    Token::lexer(text)
        .spanned()
        .try_fold(0, |sum, (token, span)| token.ok().map(|_| sum + span.end))
}
