//! The names of derived types, variants and fields. `docs/reference.md` states these rules.

use super::Lowering;
use super::term::{Branch, Kind, Term};
use crate::diagnostic::Fault;
use crate::syntax::Name;
use crate::syntax::words::{is_reserved, starts_identifier};

impl Lowering<'_> {
    /// A branch is named by its `=>`, else by its first literal, else by all its symbols. Where
    /// that gives two the same name, those that were not named explicitly use all their symbols.
    pub(super) fn variant_names(&self, branches: &[&Branch]) -> Vec<String> {
        let long = |branch: &Branch| match branch.terms.as_slice() {
            [] => "Empty".to_owned(),
            terms => terms.iter().map(|term| self.describing_words(term)).collect(),
        };
        let short = |branch: &&Branch| match &branch.variant {
            Some(variant) => variant.text.clone(),
            None => (branch.terms.iter().find_map(|term| self.text_of(term)))
                .map_or_else(|| long(branch), literal_words),
        };
        let names: Vec<_> = branches.iter().map(short).collect();
        let unique = |(branch, name): (&&Branch, &String)| {
            let clashes = names.iter().filter(|&other| other == name).count() > 1;
            match if clashes && branch.variant.is_none() { long(branch) } else { name.clone() } {
                name if name == "Self" && branch.variant.is_none() => name + "_",
                name => name,
            }
        };
        branches.iter().zip(&names).map(unique).collect()
    }

    /// `term` in words, for the name of a variant or of a template's instance.
    pub(super) fn describing_words(&self, term: &Term) -> String {
        let words = |branch: &Branch| -> String {
            branch.terms.iter().map(|term| self.describing_words(term)).collect()
        };
        match &term.kind {
            Kind::Literal(_) | Kind::Symbol(_) => {
                self.text_of(term).map_or_else(|| pascal_case(&term.text), literal_words)
            }
            Kind::Optional(inner) => "Opt".to_owned() + &self.describing_words(inner),
            Kind::List(list) => self.describing_words(&list.item) + "List",
            Kind::Group(branches, _) => branches.iter().map(words).collect::<Vec<_>>().join("Or"),
        }
    }

    /// What `term` adds to the name of a type that is derived for it.
    pub(super) fn field_words(&self, term: &Term) -> String {
        pascal_case(
            &term.given_name().map_or_else(|| self.default_field(term), |name| name.text.clone()),
        )
    }

    fn default_field(&self, term: &Term) -> String {
        match (&term.kind, term.content()) {
            (Kind::Optional(inner), _) if inner.is_valueless() => {
                "has_".to_owned() + &snake_case(&self.describing_words(inner))
            }
            (Kind::List(_), Some(item)) => match self.default_field(item) {
                item if item.ends_with('s') => item + "_list",
                item => item + "s",
            },
            (_, Some(content)) => self.default_field(content),
            (Kind::Group(branches, _), None) if branches.len() > 1 => "choice".to_owned(),
            (Kind::Group(..), None) => "group".to_owned(),
            _ => snake_case(&self.describing_words(term)),
        }
    }

    /// The names of the fields for `terms`: none if the user named none.
    pub(super) fn field_names(&mut self, terms: &[&Term], has_span: bool) -> Vec<Name> {
        let given: Vec<_> = terms.iter().filter_map(|term| term.given_name()).collect();
        if given.is_empty() {
            return Vec::new();
        }
        let mut taken = if has_span { vec!["span".to_owned()] } else { Vec::new() };
        let mut names = Vec::new();
        for term in terms {
            let (base, origin) = match term.given_name() {
                Some(name) => (usable_field(&name.text), name.origin),
                None => (usable_field(&self.default_field(term)), term.origin),
            };
            if term.given_name().is_some() && taken.contains(&base) {
                let fault = Fault::NameClash {
                    what: "fields",
                    name: base.clone(),
                    remedy: "rename this one",
                };
                self.diagnostics.report(origin, fault);
            }
            let is_given = |text: &String| {
                term.given_name().is_none() && given.iter().any(|name| name.text == *text)
            };
            let (mut text, mut number) = (base.clone(), 1);
            while taken.contains(&text) || is_given(&text) {
                number += 1;
                text = format!("{base}{number}");
            }
            taken.push(text.clone());
            names.push(Name { text, origin });
        }
        names
    }
}

/// Other keywords can be raw identifiers, but these cannot.
fn usable_field(name: &str) -> String {
    match name {
        _ if name.is_empty() || is_reserved(name) => format!("{name}_"),
        _ if name.starts_with(|first: char| first.is_numeric()) => format!("_{name}"),
        _ => name.to_owned(),
    }
}

pub(super) fn is_type_name(name: &str) -> bool {
    usable_field(name) == name
}

/// `if_stmt`, `ifStmt` and `IF_STMT` as `IfStmt`.
pub fn pascal_case(name: &str) -> String {
    let mut result = String::new();
    for word in
        name.split(|letter: char| !letter.is_ascii_alphanumeric() && !is_in_identifier(letter))
    {
        let is_shouted = !word.chars().any(char::is_lowercase);
        let mut letters = word.chars();
        result.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        result += &if is_shouted { letters.as_str().to_lowercase() } else { letters.collect() };
    }
    result
}

/// `IfStmt` as `if_stmt`.
pub fn snake_case(name: &str) -> String {
    let mut result = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && !result.is_empty() && !result.ends_with('_') {
            result.push('_');
        }
        result.extend(letter.to_lowercase());
    }
    result
}

/// Whether `letter` lies outside ASCII and can start an identifier.
fn is_in_identifier(letter: char) -> bool {
    !letter.is_ascii() && starts_identifier(letter)
}

/// The text of a literal as a name: `let` as `Let`, and `<=` as `LessEqual`.
pub fn literal_words(text: &str) -> String {
    let mut words = String::new();
    let has_letters = text.chars().any(char::is_alphabetic);
    for character in text.chars() {
        if character.is_ascii_alphanumeric() || is_in_identifier(character) {
            words.push(character);
        } else if has_letters && matches!(character, '_' | ' ') {
            words.push(' ');
        } else {
            words += &match punctuation_name(character) {
                Some(name) => format!(" {name} "),
                None => format!(" U{:04x} ", character as u32),
            };
        }
    }
    let name = pascal_case(&words);
    if name.starts_with(|first: char| first.is_ascii_digit()) { format!("N{name}") } else { name }
}

fn punctuation_name(character: char) -> Option<&'static str> {
    const CHARACTERS: &str = "+-*/%^&|~!?<>=.,:;#$@_\\'\"`()[]{} \t\n\r";
    const NAMES: &str = "Plus Minus Star Slash Percent Caret Amp Pipe Tilde Bang Question Less \
        Greater Equal Dot Comma Colon Semicolon Hash Dollar At Underscore Backslash Quote \
        DoubleQuote Backtick Paren CloseParen Bracket CloseBracket Brace CloseBrace Space Tab \
        Newline Return";
    NAMES.split(' ').nth(CHARACTERS.find(character)?)
}
