//! As much of C as it takes to see what an action does: its tokens, macros and functions.

use super::fault::Source;
use grammar_core::collections::Map;

/// A word, a number, a literal, an operator, or a whole line of the preprocessor.
pub(super) type Token = String;

const OPERATORS: [&str; 7] = ["::", "->", "##", "==", "!=", "<=", ">="];
const STATEMENTS: [&str; 5] = ["if", "for", "while", "switch", "catch"];

pub(super) fn is_word(token: &str) -> bool {
    token.starts_with(|it: char| it.is_alphabetic() || it == '_')
}

/// Whether `token` comes before a condition in parentheses and a statement.
pub(super) fn is_conditional(token: &str) -> bool {
    STATEMENTS.contains(&token)
}

/// The pieces of `code`, comments and single white-space characters among them.
fn pieces(mut code: &str) -> impl Iterator<Item = &str> {
    let mut is_line_start = false;
    std::iter::from_fn(move || {
        let first = code.chars().next()?;
        let length = match first {
            '"' | '\'' => length_until(code, first),
            '#' if is_line_start => length_until(code, '\n'),
            '/' if code.starts_with("//") => code.find('\n').unwrap_or(code.len()),
            '/' if code.starts_with("/*") => code[2..].find("*/").map_or(code.len(), |at| at + 4),
            _ if first.is_alphanumeric() || first == '_' => {
                code.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(code.len())
            }
            _ if OPERATORS.iter().any(|it| code.starts_with(it)) => 2,
            _ => first.len_utf8(),
        };
        is_line_start = first == '\n' || (is_line_start && first.is_whitespace());
        let piece;
        (piece, code) = code.split_at(length);
        Some(piece)
    })
}

/// The length up to and with `closer`, or up to the end of the line. A backslash hides either.
fn length_until(code: &str, closer: char) -> usize {
    let mut characters = code.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' => return at,
            _ if character == closer => return at + 1,
            _ => {}
        }
    }
    code.len()
}

fn is_token(piece: &str) -> bool {
    let is_comment = piece.starts_with("//") || piece.starts_with("/*");
    !(is_comment || piece == "\\" || piece.starts_with(char::is_whitespace))
}

pub(super) fn tokens(code: &str) -> Vec<Token> {
    pieces(code).filter(|piece| is_token(piece)).map(Token::from).collect()
}

/// The length of `code` up to the first line break outside braces and comments.
pub(super) fn balanced_length(code: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let mut length = 0;
    for piece in pieces(code) {
        match piece {
            "\n" if depth == 0 => break,
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            _ if piece.starts_with("/*") && !piece[2..].ends_with("*/") => return None,
            _ => {}
        }
        length += piece.len();
    }
    (depth == 0).then_some(length)
}

/// The length of `code` up to the first line that is not indented, and not inside a comment.
pub(super) fn indented_length(code: &str) -> usize {
    let mut length = 0;
    for piece in pieces(code) {
        length += piece.len();
        if piece == "\n" && !code[length..].starts_with(char::is_whitespace) {
            break;
        }
    }
    length
}

/// The byte of the escape whose backslash is just before `text`, and its further length. There is
/// none where a character only stands for itself.
pub(super) fn escape_value(text: &str) -> Option<(u8, usize)> {
    let number = |start: usize, most: usize, radix: u32| {
        let digits = text[start..].chars().take(most).take_while(|it| it.is_digit(radix)).count();
        let value = u32::from_str_radix(&text[start..start + digits], radix).ok()?;
        Some((value as u8, start + digits))
    };
    match text.chars().next()? {
        'x' => number(1, 2, 16),
        '0'..='7' => number(0, 3, 8),
        // These are in the order of their codes, from 7.
        letter => "abtnvfr".find(letter).map(|index| (7 + index as u8, 1)),
    }
}

/// The value of an integer constant.
pub(super) fn number(token: &str) -> Option<u32> {
    match token.as_bytes() {
        [b'0', b'x' | b'X', ..] => u32::from_str_radix(&token[2..], 16).ok(),
        [b'0', ..] => u32::from_str_radix(token, 8).ok(),
        _ => token.parse().ok(),
    }
}

/// What the bracket at the start of `tokens` holds, and what follows its closer.
pub(super) fn bracketed(tokens: &[Token]) -> (&[Token], &[Token]) {
    let closer = outer_positions(tokens).nth(1).unwrap_or(tokens.len());
    (tokens.get(1..closer).unwrap_or_default(), tokens.get(closer + 1..).unwrap_or_default())
}

/// The places of the tokens that are not inside brackets, the outermost brackets included.
pub(super) fn outer_positions(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..tokens.len()).filter(move |&at| {
        let token = tokens[at].as_str();
        depth = depth.saturating_sub(usize::from(matches!(token, ")" | "]" | "}")));
        let is_outer = depth == 0;
        depth += usize::from(matches!(token, "(" | "[" | "{"));
        is_outer
    })
}

/// The arguments of a call, if `tokens` start with them, and what follows.
pub(super) fn arguments(tokens: &[Token]) -> Option<(Vec<&[Token]>, &[Token])> {
    tokens.first().filter(|it| *it == "(")?;
    let (inside, rest) = bracketed(tokens);
    let mut arguments = Vec::new();
    let mut start = 0;
    for end in outer_positions(inside).filter(|&at| inside[at] == ",").chain([inside.len()]) {
        arguments.push(&inside[start..end]);
        start = end + 1;
    }
    Some((arguments, rest))
}

/// The tokens of a macro, with those beside each `##` joined.
pub(super) fn pasted(mut tokens: impl Iterator<Item = Token>) -> Vec<Token> {
    let mut pasted: Vec<Token> = Vec::new();
    while let Some(token) = tokens.next() {
        match (token.as_str(), pasted.last_mut()) {
            ("##", Some(last)) => last.extend(tokens.next()),
            ("#", _) => pasted.extend(tokens.next().map(|it| format!("{it:?}"))),
            _ => pasted.push(token),
        }
    }
    pasted
}

/// A macro or a function.
pub(super) struct Definition {
    pub(super) source: Source,
    pub(super) line: usize,
    /// None for a macro without parentheses.
    pub(super) parameters: Option<Vec<Token>>,
    pub(super) body: Vec<Token>,
}

impl Definition {
    /// Its body, with `arguments` for its parameters.
    pub(super) fn applied<'a>(
        &'a self,
        arguments: &'a [&'a [Token]],
    ) -> impl Iterator<Item = Token> {
        self.body.iter().flat_map(|token| {
            let index = self.parameters.iter().flatten().position(|it| it == token);
            let argument = index.and_then(|index| arguments.get(index).copied());
            argument.unwrap_or(std::slice::from_ref(token)).iter().cloned()
        })
    }
}

/// What the code outside the rules defines.
#[derive(Default)]
pub(super) struct Definitions {
    pub(super) macros: Map<Token, Definition>,
    pub(super) functions: Map<Token, Definition>,
}

impl Definitions {
    /// Adds what `code` defines. It starts on `line` of `source`.
    pub(super) fn read(&mut self, source: Source, mut line: usize, code: &str) {
        let code = format!("\n{code}");
        let mut tokens = Vec::new();
        let mut lines = Vec::new();
        for piece in pieces(&code).skip(1) {
            let directive = piece.strip_prefix('#').map(str::trim_start);
            match directive.and_then(|it| it.strip_prefix("define")) {
                Some(definition) => self.define(source, line, definition.trim_start()),
                None if is_token(piece) => {
                    tokens.push(Token::from(piece));
                    lines.push(line);
                }
                None => {}
            }
            line += piece.matches('\n').count();
        }
        let mut rest = tokens.as_slice();
        while let [name, after @ ..] = rest {
            let line = lines[tokens.len() - rest.len()];
            rest = self.function(source, line, name, after);
        }
    }

    fn define(&mut self, source: Source, line: usize, text: &str) {
        let tokens = tokens(text);
        let Some((name, rest)) = tokens.split_first() else { return };
        let has_parameters = text.strip_prefix(name).is_some_and(|it| it.starts_with('('));
        let (parameters, body) = match arguments(rest).filter(|_| has_parameters) {
            Some((names, body)) => (Some(names.iter().map(|it| it.concat()).collect()), body),
            None => (None, rest),
        };
        let new = Definition { source, line, parameters, body: body.to_vec() };
        let known = self.macros.entry(name.clone()).or_insert(new);
        // Which of a file's two definitions holds is up to an `#if`, so both are conditional.
        if known.source == source && known.line != line && known.body != body {
            let arm =
                |opening, body: &[Token]| [&self::tokens(opening), body, &["}".into()]].concat();
            known.body = [arm("if () {", &known.body), arm("else {", body)].concat();
        }
    }

    /// Adds the function `name`, if `tokens` go on to define it. Returns the tokens that are left.
    fn function<'a>(
        &mut self,
        source: Source,
        line: usize,
        name: &Token,
        tokens: &'a [Token],
    ) -> &'a [Token] {
        let call = (is_word(name) && !is_conditional(name)).then(|| arguments(tokens)).flatten();
        let Some((parameters, rest)) = call else { return tokens };
        // The oldest C declares the parameters here, and C++ may have `const`.
        let is_between = |token: &&Token| is_word(token) || ["*", ",", ";"].contains(&&***token);
        let (between, block) = rest.split_at(rest.iter().take_while(is_between).count());
        let is_prototype = between.first().is_some_and(|it| !is_word(it));
        if is_prototype || block.first().is_none_or(|it| it != "{") {
            return rest;
        }
        let (body, rest) = bracketed(block);
        // A parameter that is assigned no longer stands for its argument.
        let name_of = |parameter: &&[Token]| {
            let is_kept = |name: &&Token| !changes(body, name);
            parameter.iter().rfind(|it| is_word(it)).filter(is_kept).cloned().unwrap_or_default()
        };
        let parameters = Some(parameters.iter().map(name_of).collect());
        self.functions.entry(name.clone()).or_insert(Definition {
            source,
            line,
            parameters,
            body: body.to_vec(),
        });
        rest
    }
}

/// Whether `code` may assign to the variable `name`, or step it.
fn changes(code: &[Token], name: &str) -> bool {
    let words: Vec<_> = code.iter().map(Token::as_str).collect();
    (0..words.len()).any(|at| match words[at..] {
        [it, "=", ..]
        | [it, "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^", "=", ..]
        | [it, "+", "+", ..]
        | [it, "-", "-", ..] => it == name,
        ["+", "+", it, ..] | ["-", "-", it, ..] => it == name,
        _ => false,
    })
}
