//! Lines such as `%left + -`, and `%prec` in an alternative. They are spelled as in Bison or in
//! `grammar!`, so that the fix of a conflict can be pasted here too.

use super::operators::Stated;
use super::symbols::Symbols;
use super::token::{Kind, Token, is_among};
use super::{Read, refuse, words};
use grammar_core::diagnostic::Fault;
use grammar_core::syntax::{
    Algorithm, Alternative, Associativity, Grammar, Name, Number, PrecedenceLevel, Preference,
};

const DECLARATIONS: &str = "left right nonassoc precedence start token expect expect_rr algorithm define ambiguous bnf ebnf";
const ANNOTATIONS: &str = "prec shift reduce prefer avoid empty";

pub(super) fn is_keyword(word: &str) -> bool {
    is_among(word, DECLARATIONS) || is_among(word, ANNOTATIONS)
}

/// The length of the keyword that `text` starts with. Any other `%` is a terminal.
pub(super) fn keyword_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('%')?;
    if rest.starts_with("expect-rr") {
        return Some("%expect-rr".len());
    }
    let word = rest.split(|it: char| !it.is_alphanumeric() && it != '_').next()?;
    is_keyword(word).then_some(1 + word.len())
}

/// Whether a line that starts with `token` is a declaration.
pub(super) fn starts(token: &Token) -> bool {
    matches!(token.kind, Kind::Keyword(_)) && !is_among(&token.text[1..], ANNOTATIONS)
}

pub(super) fn read(
    lines: &[&[Token]],
    symbols: &mut Symbols,
    grammar: &mut Grammar,
) -> Read<Option<Stated>> {
    let mut stated = None;
    for line in lines {
        let keyword = &line[0];
        let origin = Token::joined(line).origin;
        let mut arguments = line[1..].to_vec();
        arguments.pop_if(|last| last.is(";") && last.is_glued());
        words::join(&mut arguments, symbols);
        let settings = &mut grammar.settings;
        let mut level = |associativity| {
            let tokens = arguments.iter().map(|token| symbols.terminal_or_rule(token)).collect();
            PrecedenceLevel { associativity, tokens, keyword: keyword.origin }
        };
        match (&keyword.text[1..], arguments.as_slice()) {
            ("bnf", []) => stated = Some(Stated::Bnf),
            ("ebnf", []) => stated = Some(Stated::Ebnf),
            ("ambiguous", []) => settings.ambiguous = Some(origin),
            ("bnf" | "ebnf" | "ambiguous", [extra, ..]) => {
                return expected("the end of the line", extra);
            }
            (_, []) => return expected("more on this line", keyword),
            ("left", _) => grammar.precedence.push(level(Associativity::Left)),
            ("right", _) => grammar.precedence.push(level(Associativity::Right)),
            ("nonassoc", _) => grammar.precedence.push(level(Associativity::None)),
            ("precedence", _) => grammar.precedence.push(level(Associativity::Unspecified)),
            ("token", tokens) => tokens.iter().for_each(|token| symbols.confirm(token)),
            ("start", [name]) => {
                let text = symbols.rule(&name.text).unwrap_or(&name.text).to_owned();
                grammar.starts = vec![Name { text, origin: name.origin }];
            }
            ("start", [_, extra, ..]) => return expected("only one rule to start at", extra),
            ("expect", tokens) => settings.expect = Some(number(tokens)?),
            ("expect_rr" | "expect-rr", tokens) => settings.expect_rr = Some(number(tokens)?),
            (_, tokens) => settings.algorithm = Some((algorithm(tokens)?, origin)),
        }
    }
    Ok(stated)
}

fn expected<T>(what: &'static str, token: &Token) -> Read<T> {
    refuse(token.origin, Fault::Expected { what, found: format!("`{}`", token.text) })
}

fn number(tokens: &[Token]) -> Read<Number> {
    let token = Token::joined(tokens);
    let Ok(value) = token.text.parse() else { return expected("a number", &token) };
    Ok(Number { value, origin: token.origin })
}

/// What follows `%algorithm` or `%define`.
fn algorithm(tokens: &[Token]) -> Read<Algorithm> {
    let token = Token::joined(tokens);
    let name = token.text.trim_start_matches("lr.type ").replace("canonical-lr", "lr1");
    Algorithm::named(&name).map_or_else(|| expected("an algorithm, such as `lalr`", &token), Ok)
}

/// Makes each annotation one token with its arguments, so that no pass takes those for symbols.
pub(super) fn fold_annotations(body: &mut Vec<Token>) -> Read<()> {
    let mut tokens = std::mem::take(body).into_iter().peekable();
    while let Some(mut token) = tokens.next() {
        if starts(&token) {
            let fault =
                Fault::Misplaced { what: "a declaration", place: "needs a line of its own" };
            return refuse(token.origin, fault);
        }
        if token.text == "%empty" {
            token = Token { kind: Kind::Word, text: "ε".to_owned(), ..token };
        }
        if let Kind::Keyword(arguments) = &mut token.kind {
            let is_argument =
                |next: &Token| !next.is("|") && !matches!(next.kind, Kind::Keyword(_));
            let most = if token.text == "%prec" { 1 } else { usize::MAX };
            arguments.extend(std::iter::from_fn(|| tokens.next_if(is_argument)).take(most));
        }
        body.push(token);
    }
    Ok(())
}

/// Gives `alternative` the annotation that starts with `keyword`.
pub(super) fn annotate(
    alternative: &mut Alternative,
    keyword: &Token,
    arguments: &[Token],
    symbols: &mut Symbols,
) -> Read<()> {
    let mut atoms = arguments.iter().map(|token| symbols.terminal_or_rule(token));
    match (&keyword.text[1..], arguments) {
        ("prefer", []) => alternative.preference = Some((Preference(1), keyword.origin)),
        ("avoid", []) => alternative.preference = Some((Preference(-1), keyword.origin)),
        ("prefer" | "avoid", [extra, ..]) => return expected("the end of the alternative", extra),
        (_, []) => return expected("a terminal after this", keyword),
        ("prec", _) if alternative.precedence.is_some() => {
            return refuse(keyword.origin, Fault::Repeated { what: "`%prec`".to_owned() });
        }
        ("prec", _) => alternative.precedence = atoms.next(),
        ("shift", _) => alternative.shifts.extend(atoms),
        _ => alternative.reduces.extend(atoms),
    }
    Ok(())
}
