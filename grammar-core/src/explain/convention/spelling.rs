//! What each token looks like, however it is declared: `'+'`, `PLUS = r"\+"`, `PLUS "+"` and a bare
//! `PLUS` are all spelled `+`.

use crate::collections::{IdVec, Map};
use crate::model::{Grammar, Terminal, TerminalId, TerminalKind};
use crate::syntax::{self, Definition, Expression, TokenDeclaration};

/// A class of more characters than this is no set of operators.
const LARGEST_CLASS: usize = 6;

/// Each spelling, and then the names that its token is commonly given. `…` stands for any text.
const NAMES: &str = "\
    … id ident identifier name var variable num number int integer float string str char literal
    + plus add addop\n- minus sub dash\n* times star mul mult multiply asterisk mulop
    / slash divide\n% percent modulo\n^ caret hat\n** pow power exp starstar\n! bang
    = equals equal eq\n== eqeq\n!= ne neq noteq notequal\n< lt less relop cmp comparison
    > gt greater\n<= le leq lte\n>= ge geq gte\n<< shl lshift\n>> shr rshift
    && andand ampamp land\n|| oror barbar lor\n& amp ampersand bitand\n| bar pipe bitor
    := assign becomes\n-> arrow rarrow\n=> darrow fatarrow\n<- larrow\n:: cons coloncolon
    ; semi semicolon\n, comma\n: colon\n? question qmark\n. dot period\n.. dotdot concat
    ++ inc incr plusplus\n-- dec decr minusminus\n~ tilde\n\\ backslash
    ( lparen lpar lp\n) rparen rpar rp\n[ lbracket lbrack\n] rbracket rbrack\n{ lbrace\n} rbrace";

/// Parts of a token's name that say nothing of its text, as in `T_PLUS`.
const AFFIXES: &str = "t tk tok token k kw op sym";

/// Whether `word` is among the `words`, which have spaces between them.
pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// For each terminal its text in lower case. One that carries a value, such as a name, has none.
pub(super) fn spellings(
    source: &syntax::Grammar,
    grammar: &Grammar,
) -> IdVec<TerminalId, Option<String>> {
    let mut declarations = Map::default();
    for token in &source.tokens {
        declarations.extend(token.name.as_ref().map(|name| (name.text.as_str(), token)));
    }
    let mut by_name = Map::default();
    for line in NAMES.lines() {
        let mut words = line.split_whitespace();
        let spelling = words.next().filter(|&spelling| spelling != "…");
        by_name.extend(words.map(|name| (name, spelling)));
    }
    let spelling = |terminal: &Terminal| match &terminal.kind {
        TerminalKind::Literal(literal) => Some(literal.text.to_lowercase()),
        TerminalKind::Named => {
            let declaration = declarations.get(terminal.name.as_str()).copied();
            of_named(&terminal.name, declaration, &by_name)
        }
        _ => Some(terminal.name.clone()),
    };
    grammar.terminals.iter().map(spelling).collect()
}

/// The pattern knows best, then a label that quotes the token, then the name.
fn of_named(
    name: &str,
    declaration: Option<&TokenDeclaration>,
    by_name: &Map<&str, Option<&str>>,
) -> Option<String> {
    if let Some(Definition::Pattern(pattern)) = declaration.and_then(|it| it.definition.as_ref()) {
        return first_text(pattern.expression.as_ref().ok()?).map(|text| text.to_lowercase());
    }
    if let Some(label) = declaration.and_then(|it| it.label.as_ref()) {
        let quoted = label.trim_matches(['"', '\'', '`']);
        if !quoted.is_empty() && !quoted.contains(char::is_alphanumeric) {
            return Some(quoted.to_owned());
        }
    }
    let name = name.to_lowercase();
    let stem: String = name.split('_').filter(|part| !is_among(part, AFFIXES)).collect();
    match by_name.get(stem.as_str()) {
        Some(spelling) => spelling.map(str::to_owned),
        None => Some(if stem.is_empty() { name } else { stem }),
    }
}

/// One text of a pattern that has only a few, such as `[+-]` or `(?i)and`.
fn first_text(expression: &Expression) -> Option<String> {
    match expression {
        Expression::Text(text) => Some(text.clone()),
        Expression::Class(ranges) => {
            let characters = ranges.iter().flat_map(|&(first, last)| first..=last);
            let is_small = characters.clone().nth(LARGEST_CLASS).is_none();
            characters.map(String::from).next().filter(|_| is_small)
        }
        Expression::Sequence(parts) => parts.iter().map(first_text).collect(),
        Expression::Choice(branches) => first_text(branches.first()?),
        Expression::Repeat(_, repeat) => (repeat.most == Some(1)).then(String::new),
    }
}
