//! The names of derived types, variants and fields. `docs/types.md` states these rules.

use super::Lowering;
use super::term::{Branch, Kind, Term};
use crate::collections::Map;
use crate::diagnostic::Fault;
use crate::syntax::Name;
use crate::syntax::words::{is_reserved, starts_identifier};

impl Lowering<'_> {
    /// A branch is named by its `=>`, else by its first literal, else by all its symbols. Where
    /// that gives two the same name, those that were not named explicitly use all their symbols.
    pub(super) fn variant_names(&self, branches: &[&Branch]) -> Vec<String> {
        let short_names: Vec<_> = branches.iter().map(|branch| self.short_name(branch)).collect();
        let mut uses = Map::<&str, usize>::default();
        short_names.iter().for_each(|name| *uses.entry(name).or_default() += 1);
        let mut names = Vec::new();
        for (branch, short_name) in branches.iter().zip(&short_names) {
            if branch.variant.is_some() {
                names.push(short_name.clone());
                continue;
            }
            let clashes = uses[&short_name.as_str()] > 1;
            let name = if clashes { self.long_name(branch) } else { short_name.clone() };
            // The only keyword that a name in Pascal case can be.
            names.push(if name == "Self" { name + "_" } else { name });
        }
        names
    }

    fn short_name(&self, branch: &Branch) -> String {
        if let Some(variant) = &branch.variant {
            return variant.text.clone();
        }
        match branch.terms.iter().find_map(|term| self.text_of(term)) {
            Some(first_literal) => literal_words(first_literal),
            None => self.long_name(branch),
        }
    }

    fn long_name(&self, branch: &Branch) -> String {
        if branch.terms.is_empty() { "Empty".to_owned() } else { self.words_of_all(branch) }
    }

    fn words_of_all(&self, branch: &Branch) -> String {
        branch.terms.iter().map(|term| self.describing_words(term)).collect()
    }

    /// `term` in words, for the name of a variant or of a template's instance.
    pub(super) fn describing_words(&self, term: &Term) -> String {
        match &term.kind {
            Kind::Literal(_) | Kind::Symbol(_) => match self.text_of(term) {
                Some(text) => literal_words(text),
                None => pascal_case(&term.text),
            },
            Kind::Optional(inner) => "Opt".to_owned() + &self.describing_words(inner),
            Kind::List(list) => self.describing_words(&list.item) + "List",
            Kind::Group(branches, _) => {
                let words: Vec<_> = branches.iter().map(|it| self.words_of_all(it)).collect();
                words.join("Or")
            }
        }
    }

    /// What `term` adds to the name of a type that is derived for it.
    pub(super) fn field_words(&self, term: &Term) -> String {
        match term.given_name() {
            Some(name) => pascal_case(&name.text),
            None => pascal_case(&self.default_field(term)),
        }
    }

    /// The field's name if the user gives none: `stmts` for `stmt*`, and `has_mut` for `"mut"?`.
    pub(super) fn default_field(&self, term: &Term) -> String {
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
            // A name of ours also gives way to one that the user gives to a later field.
            let is_reserved_for_user = |text: &String| {
                term.given_name().is_none() && given.iter().any(|name| name.text == *text)
            };
            let mut text = base.clone();
            let mut number = 1;
            while taken.contains(&text) || is_reserved_for_user(&text) {
                number += 1;
                text = format!("{base}{number}");
            }
            taken.push(text.clone());
            names.push(Name { text, origin });
        }
        names
    }
}

/// `name`, changed if need be so that it is an identifier. Most keywords can be raw identifiers,
/// so only the few that cannot are changed.
fn usable_field(name: &str) -> String {
    if name.is_empty() || is_reserved(name) {
        format!("{name}_")
    } else if name.starts_with(char::is_numeric) {
        format!("_{name}")
    } else {
        name.to_owned()
    }
}

pub(super) fn is_type_name(name: &str) -> bool {
    usable_field(name) == name
}

/// `if_stmt`, `ifStmt` and `IF_STMT` as `IfStmt`.
pub fn pascal_case(name: &str) -> String {
    let mut result = String::new();
    for word in name.split(|character| !is_in_word(character)) {
        let mut letters = word.chars();
        let Some(first) = letters.next() else { continue };
        result.extend(first.to_uppercase());
        let rest = letters.as_str();
        if word.chars().any(char::is_lowercase) {
            result += rest;
        } else {
            result += &rest.to_lowercase();
        }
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

/// Whether `character` can stand in a word of a name. An underscore parts words, so it cannot.
fn is_in_word(character: char) -> bool {
    if character.is_ascii() {
        character.is_ascii_alphanumeric()
    } else {
        starts_identifier(character)
    }
}

/// The text of a literal as a name: `let` as `Let`, and `<=` as `LessEqual`.
pub fn literal_words(text: &str) -> String {
    let mut words = String::new();
    let has_letters = text.chars().any(char::is_alphabetic);
    for character in text.chars() {
        if is_in_word(character) {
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
    Some(match character {
        '+' => "Plus",
        '-' => "Minus",
        '*' => "Star",
        '/' => "Slash",
        '%' => "Percent",
        '^' => "Caret",
        '&' => "Amp",
        '|' => "Pipe",
        '~' => "Tilde",
        '!' => "Bang",
        '?' => "Question",
        '<' => "Less",
        '>' => "Greater",
        '=' => "Equal",
        '.' => "Dot",
        ',' => "Comma",
        ':' => "Colon",
        ';' => "Semicolon",
        '#' => "Hash",
        '$' => "Dollar",
        '@' => "At",
        '_' => "Underscore",
        '\\' => "Backslash",
        '\'' => "Quote",
        '"' => "DoubleQuote",
        '`' => "Backtick",
        '(' => "Paren",
        ')' => "CloseParen",
        '[' => "Bracket",
        ']' => "CloseBracket",
        '{' => "Brace",
        '}' => "CloseBrace",
        ' ' => "Space",
        '\t' => "Tab",
        '\n' => "Newline",
        '\r' => "Return",
        _ => return None,
    })
}
