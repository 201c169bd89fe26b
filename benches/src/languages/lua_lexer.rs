//! A hand-written lexer for Lua. Its strings take any escape and its numbers any digits, so it checks
//! less than the example does.

use crate::lua::syntax::{ExprBinaryOp as Operator, long_bracket};
use grammar_runtime::Span;

#[rustfmt::skip]
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Name, Number, String, Binary(Operator),
    Break, Do, Else, Elseif, End, False, For, Function, Goto, If, In, Local, Nil, Not, Repeat, Return,
    Then, True, Until, While,
    Assign, Brace, Bracket, CloseBrace, CloseBracket, CloseParen, Colon, Colons, Comma, Dot, Dots, Hash,
    Paren, Semicolon,
    EndOfInput, Invalid,
}

#[derive(Clone)]
pub struct Lexer<'input> {
    pub input: &'input str,
    /// The token in hand.
    pub kind: Kind,
    pub span: Span,
}

const IS_IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0_u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

impl<'input> Lexer<'input> {
    pub fn new(input: &'input str) -> Self {
        let mut lexer = Self { input, kind: Kind::Invalid, span: Span::default() };
        lexer.advance();
        lexer
    }

    pub fn advance(&mut self) {
        let mut start = self.span.end;
        let (kind, end) = loop {
            match self.byte(start) {
                b' ' | b'\t'..=b'\r' => start += 1,
                b'-' if self.byte(start + 1) == b'-' => start = self.comment_end(start + 2),
                _ => break self.token(start),
            }
        };
        self.kind = kind;
        self.span = Span { start, end };
    }

    fn byte(&self, at: usize) -> u8 {
        self.input.as_bytes().get(at).copied().unwrap_or(0)
    }

    fn run_end(&self, start: usize, goes_on: impl Fn(u8) -> bool) -> usize {
        let rest = &self.input.as_bytes()[start..];
        start + rest.iter().position(|&byte| !goes_on(byte)).unwrap_or(rest.len())
    }

    fn comment_end(&self, start: usize) -> usize {
        let to_line_end =
            || self.input[start..].find('\n').map_or(self.input.len(), |it| start + it);
        self.long_end(start).unwrap_or_else(to_line_end)
    }

    fn long_end(&self, start: usize) -> Option<usize> {
        if self.byte(start) != b'[' {
            return None;
        }
        let second = self.run_end(start + 1, |byte| byte == b'=');
        if self.byte(second) != b'[' {
            return None;
        }
        let (opening, rest) = self.input[start..].split_at(second + 1 - start);
        Some(second + 1 + long_bracket(opening, rest)?)
    }

    /// The token at `start`, and its end.
    fn token(&self, start: usize) -> (Kind, usize) {
        let one = |kind| (kind, start + 1);
        let two = |kind| (kind, start + 2);
        match (self.byte(start), self.byte(start + 1)) {
            (b'a'..=b'z' | b'A'..=b'Z' | b'_', _) => {
                let end = self.run_end(start + 1, |byte| IS_IN_NAME[usize::from(byte)]);
                (word(&self.input.as_bytes()[start..end]), end)
            }
            (b'0'..=b'9', _) | (b'.', b'0'..=b'9') => (Kind::Number, self.number_end(start)),
            (quote @ (b'"' | b'\''), _) => self.string(start + 1, quote),
            (b'[', _) => self.long_end(start).map_or(one(Kind::Bracket), |end| (Kind::String, end)),
            (b'.', b'.') if self.byte(start + 2) == b'.' => (Kind::Dots, start + 3),
            (b'.', b'.') => two(Kind::Binary(Operator::DotDot)),
            (b'=', b'=') => two(Kind::Binary(Operator::EqualEqual)),
            (b'~', b'=') => two(Kind::Binary(Operator::TildeEqual)),
            (b'<', b'=') => two(Kind::Binary(Operator::LessEqual)),
            (b'>', b'=') => two(Kind::Binary(Operator::GreaterEqual)),
            (b'<', b'<') => two(Kind::Binary(Operator::LessLess)),
            (b'>', b'>') => two(Kind::Binary(Operator::GreaterGreater)),
            (b'/', b'/') => two(Kind::Binary(Operator::SlashSlash)),
            (b':', b':') => two(Kind::Colons),
            (b'<', _) => one(Kind::Binary(Operator::Less)),
            (b'>', _) => one(Kind::Binary(Operator::Greater)),
            (b'|', _) => one(Kind::Binary(Operator::Pipe)),
            (b'~', _) => one(Kind::Binary(Operator::Tilde)),
            (b'&', _) => one(Kind::Binary(Operator::Amp)),
            (b'+', _) => one(Kind::Binary(Operator::Plus)),
            (b'-', _) => one(Kind::Binary(Operator::Minus)),
            (b'*', _) => one(Kind::Binary(Operator::Star)),
            (b'/', _) => one(Kind::Binary(Operator::Slash)),
            (b'%', _) => one(Kind::Binary(Operator::Percent)),
            (b'^', _) => one(Kind::Binary(Operator::Caret)),
            (b'=', _) => one(Kind::Assign),
            (b'{', _) => one(Kind::Brace),
            (b'}', _) => one(Kind::CloseBrace),
            (b']', _) => one(Kind::CloseBracket),
            (b'(', _) => one(Kind::Paren),
            (b')', _) => one(Kind::CloseParen),
            (b':', _) => one(Kind::Colon),
            (b',', _) => one(Kind::Comma),
            (b'.', _) => one(Kind::Dot),
            (b'#', _) => one(Kind::Hash),
            (b';', _) => one(Kind::Semicolon),
            _ if start == self.input.len() => (Kind::EndOfInput, start),
            _ => (Kind::Invalid, start),
        }
    }

    fn number_end(&self, start: usize) -> usize {
        let exponent = if self.byte(start + 1).eq_ignore_ascii_case(&b'x') { b'p' } else { b'e' };
        let mut end = start;
        loop {
            end = self.run_end(end, |byte| IS_IN_NAME[usize::from(byte)] || byte == b'.');
            let is_sign = matches!(self.byte(end), b'+' | b'-');
            if !is_sign || !self.byte(end - 1).eq_ignore_ascii_case(&exponent) {
                return end;
            }
            end += 1;
        }
    }

    fn string(&self, mut end: usize, quote: u8) -> (Kind, usize) {
        loop {
            end = self.run_end(end, |byte| byte != quote && byte != b'\\' && byte != b'\n');
            match self.byte(end) {
                b'\\' if end + 2 <= self.input.len() => end += 2,
                byte if byte == quote => return (Kind::String, end + 1),
                _ => return (Kind::Invalid, end),
            }
        }
    }
}

fn word(text: &[u8]) -> Kind {
    match text {
        b"and" => Kind::Binary(Operator::And),
        b"or" => Kind::Binary(Operator::Or),
        b"break" => Kind::Break,
        b"do" => Kind::Do,
        b"else" => Kind::Else,
        b"elseif" => Kind::Elseif,
        b"end" => Kind::End,
        b"false" => Kind::False,
        b"for" => Kind::For,
        b"function" => Kind::Function,
        b"goto" => Kind::Goto,
        b"if" => Kind::If,
        b"in" => Kind::In,
        b"local" => Kind::Local,
        b"nil" => Kind::Nil,
        b"not" => Kind::Not,
        b"repeat" => Kind::Repeat,
        b"return" => Kind::Return,
        b"then" => Kind::Then,
        b"true" => Kind::True,
        b"until" => Kind::Until,
        b"while" => Kind::While,
        _ => Kind::Name,
    }
}
