//! What each name stands for. A name is a rule if it stands before an arrow, and else a terminal.

use super::layout::Written;
use super::token::{Kind, Token, subscript};
use grammar_core::collections::{Map, Set};
use grammar_core::syntax::words::{is_keyword, is_reserved};
use grammar_core::syntax::{
    Atom, Definition, Expression, Literal, Name, Pattern, TokenDeclaration,
};

pub(super) struct Symbols {
    /// The name of each rule as it is first written, by its [`key`].
    rules: Map<String, String>,
    /// The terminals that are in quotes somewhere, or that a `%token` lists.
    confirmed: Set<String>,
    quoted: Set<String>,
    /// The terminals that are names, and so stand for a kind of token.
    named: Map<String, Name>,
}

/// `S₁` and `S1` are one name.
fn key(name: &str) -> String {
    name.chars().map(|it| subscript(it).unwrap_or(it)).collect()
}

/// Whether `name` is one letter, perhaps with a number or primes: `S`, `A1` or `E'`.
pub(super) fn is_letter(name: &str) -> bool {
    let stem = name.trim_end_matches(|it: char| it.is_numeric() || "'_".contains(it));
    stem.chars().count() == 1
}

impl Symbols {
    pub(super) fn of(written: &[Written]) -> Self {
        let mut rules = Map::default();
        for Written { name, .. } in written {
            rules.entry(key(&name.text)).or_insert(name.text.clone());
        }
        let quoted = written.iter().flat_map(|rule| &rule.body).filter_map(|it| match &it.kind {
            Kind::Quoted(text) => Some(text.clone()),
            _ => None,
        });
        let confirmed = quoted.clone().collect();
        Self { rules, confirmed, quoted: quoted.collect(), named: Map::default() }
    }

    /// The rule that `name` stands for. Brackets may be left out where the rule is defined.
    pub(super) fn rule(&self, name: &str) -> Option<&str> {
        let bare = name.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(name);
        self.rules.get(&key(name)).or_else(|| self.rules.get(&key(bare))).map(String::as_str)
    }

    /// The same for a token.
    pub(super) fn rule_of(&self, token: &Token) -> Option<&str> {
        self.rule(&token.text).filter(|_| matches!(token.kind, Kind::Word | Kind::Bracketed))
    }

    pub(super) fn rules(&self) -> impl ExactSizeIterator<Item = &str> {
        self.rules.values().map(String::as_str)
    }

    /// Whether every rule has one letter for its name, so that symbols need no spaces between them.
    pub(super) fn are_letters(&self) -> bool {
        self.rules().all(is_letter)
    }

    pub(super) fn confirm(&mut self, token: &Token) {
        self.confirmed.insert(token.text.clone());
    }

    pub(super) fn is_confirmed(&self, text: &str) -> bool {
        self.confirmed.contains(text)
    }

    pub(super) fn is_quoted(&self, text: &str) -> bool {
        self.quoted.contains(text)
    }

    pub(super) fn terminal_or_rule(&mut self, token: &Token) -> Atom {
        let Token { kind, text, origin, .. } = token;
        if let Some(rule) = self.rule_of(token) {
            return Atom::Name(Name { text: rule.to_owned(), origin: *origin });
        }
        // `id` may be given a pattern one day, but `if` and `+` are their own text.
        let is_own_text = is_letter(text)
            || text.starts_with(char::is_numeric)
            || is_keyword(text)
            || is_reserved(text)
            || text == "error"
            || self.is_quoted(text);
        let literal = |text: &str, spelling: &str| {
            let (text, spelling) = (text.to_owned(), spelling.to_owned());
            Atom::Literal(Literal { text, in_any_case: None, spelling }, *origin)
        };
        match kind {
            Kind::Quoted(value) => literal(value, text),
            Kind::Bracketed | Kind::Word if !is_own_text => {
                let name = Name { text: text.clone(), origin: *origin };
                self.named.entry(text.clone()).or_insert(name.clone());
                Atom::Name(name)
            }
            // In every answer a bare `$` is the end of the input.
            _ if text == "$" => literal(text, "'$'"),
            _ => literal(text, text),
        }
    }

    pub(super) fn declarations(&self) -> Vec<TokenDeclaration> {
        let declaration = |name: &Name| {
            // In an input, `<number>` may be typed without its brackets.
            let bare = name.text.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
            let bare = bare.filter(|&bare| !self.named.contains_key(bare));
            let pattern = |it: &str| Pattern::of(Ok(Expression::Text(it.to_owned())), name.origin);
            let definition = bare.map(pattern).map(Definition::Pattern);
            TokenDeclaration { definition, ..TokenDeclaration::of(Some(name.clone())) }
        };
        self.named.values().map(declaration).collect()
    }
}
