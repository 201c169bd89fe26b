//! The declarations that concern tokens, as written.

use super::{Action, Atom, Expression, Name, Type};
use crate::collections::id;
use crate::diagnostic::{Fault, Origin};
use grammar_tables::marks::Kind;
use grammar_tables::recovery::Strategy;
use std::rc::Rc;

id! {
    /// A Rust pattern or path.
    pub SnippetId
}

/// `%token` or `%skip`.
#[derive(Clone, Debug, Default)]
pub struct TokenDeclaration {
    /// The token's name; none for `%skip`.
    pub name: Option<Name>,
    /// What messages call it.
    pub label: Option<String>,
    /// The type of its value.
    pub value_type: Option<Type>,
    /// What it matches, unless that could not be read or the file has no lexer.
    pub definition: Option<Definition>,
    /// What makes its value.
    pub action: Option<Action>,
}

impl TokenDeclaration {
    /// A token with nothing but its name.
    pub fn of(name: Option<Name>) -> Self {
        Self { name, ..Self::default() }
    }
}

/// What a token matches.
#[derive(Clone, Debug)]
pub enum Definition {
    /// Text.
    Pattern(Pattern),
    /// Another token, where an action says so.
    Refinement(Name, Action),
    /// Those of the user's own tokens that match this Rust pattern.
    External(SnippetId),
    /// Indentation.
    Layout,
    /// The end of the input.
    End,
}

/// The text of a token.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What it matches, or what is wrong with it.
    pub expression: Result<Rc<Expression>, Fault>,
    /// What must come next, or with `false` must not.
    pub context: Option<(Box<Pattern>, bool)>,
    /// What reads the rest of the token.
    pub finish: Option<Finish>,
    /// For a `%skip` in a `%mode`, that mode.
    pub mode: Option<String>,
    /// For such a `%skip`, the change of mode that it makes.
    pub change: Option<ModeChange>,
    /// Its place.
    pub origin: Origin,
}

impl Pattern {
    /// A pattern with nothing but its expression.
    pub fn of(expression: Result<Expression, Fault>, origin: Origin) -> Self {
        Self {
            expression: expression.map(Rc::new),
            context: None,
            finish: None,
            mode: None,
            change: None,
            origin,
        }
    }
}

/// What reads the rest of a token.
#[derive(Clone, Debug)]
pub enum Finish {
    /// It nests, and ends with this text.
    Nested(String),
    /// The user's function.
    Code(SnippetId),
}

/// `%mode`.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name.
    pub name: Name,
    /// Its tokens, each with the change of mode that it makes.
    pub tokens: Vec<(Atom, Option<ModeChange>)>,
}

/// What follows `=>` in a `%mode`.
#[derive(Clone, Debug)]
pub enum ModeChange {
    /// A mode to enter.
    Push(Name),
    /// `%pop`.
    Pop,
}

/// What is declared about tokens beside their definitions.
#[derive(Clone, Debug, Default)]
pub struct Lexical {
    /// `%mode`.
    pub modes: Vec<Mode>,
    /// `%contextual`.
    pub contextual: Vec<Atom>,
    /// `%soft`.
    pub soft: Vec<(Atom, Atom)>,
    /// `%extern`: the type of the user's own tokens.
    pub external: Option<Type>,
    /// The Rust pattern of each literal, under `%extern`.
    pub external_literals: Vec<(Atom, SnippetId)>,
    /// `%sample`.
    pub samples: Vec<(Atom, String)>,
    /// `%highlight`.
    pub highlights: Vec<(Atom, Kind)>,
    /// `%recover`, with its synchronising tokens.
    pub recovery: Option<(Strategy, Vec<Atom>)>,
}
