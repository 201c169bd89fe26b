//! The TextMate grammar.
//!
//! TextMate takes the first rule that matches, by backtracking, in one line at a time. So the rules
//! are not the user's patterns. They are read off the lexer's automaton, which has already settled
//! ties, lazy repetitions, case and the power of openings.

mod automaton;
mod closer;
mod elimination;
mod lines;
mod longest;
mod regex;
mod rules;

use super::gaps::Gap;
use super::language::Language;
use super::lexer::Lexer;
use grammar_tables::marks::Kind;
use serde_json::{Value, json};

/// The grammar, and where it departs from the lexer.
pub(super) fn grammar(lexer: &Lexer<'_>, language: &Language) -> (Value, Vec<Gap>) {
    let mut rules = rules::Rules::new(lexer, &language.id);
    let modes = 0..lexer.model.lexicon.modes.len();
    modes.for_each(|mode| rules.add_mode(mode));
    let grammar = json!({
        "name": language.name,
        "scopeName": language.scope(),
        "fileTypes": language.extensions,
        "patterns": [rules.include(0)],
        "repository": rules.repository,
    });
    (grammar, rules.gaps)
}

/// The scope that themes know `kind` by.
fn scope(kind: Kind) -> &'static str {
    match kind {
        Kind::Keyword => "keyword.control",
        Kind::Operator => "keyword.operator",
        Kind::Punctuation => "punctuation",
        Kind::String => "string.quoted",
        Kind::Number => "constant.numeric",
        Kind::Regex => "string.regexp",
        Kind::Comment => "comment",
        Kind::Constant => "variable.other.constant",
        Kind::Parameter => "variable.parameter",
        Kind::Function | Kind::Method => "entity.name.function",
        Kind::Class | Kind::Struct | Kind::Enum | Kind::Interface | Kind::Type => {
            "entity.name.type"
        }
        Kind::Variant => "variable.other.enummember",
        Kind::Module => "entity.name.namespace",
        Kind::Field => "variable.other.property",
        Kind::Label => "entity.name.label",
        Kind::Macro => "entity.name.function.preprocessor",
        _ => "variable.other",
    }
}
