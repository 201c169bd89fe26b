//! The Rust code in a grammar. The core passes it by id, and the macro pastes it.

use grammar_core::collections::{IdVec, Map};
use grammar_core::diagnostic::Origin;
use grammar_core::syntax::{AttributesId, CodeId, Read, SnippetId, TypeId};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// All the Rust code of one grammar, and the meaning of its origins.
#[derive(Debug, Default)]
pub struct Fragments {
    spans: Vec<Span>,
    pub(super) type_ids: Map<String, TypeId>,
    /// The types.
    pub types: IdVec<TypeId, TokenStream>,
    /// The actions.
    pub code: IdVec<CodeId, Code>,
    /// The attributes of rules and alternatives.
    pub attributes: IdVec<AttributesId, Vec<Attribute>>,
    /// The attributes of `struct Name;`.
    pub header_attributes: Vec<Attribute>,
    /// The visibility in `struct Name;`, if that line is there.
    pub visibility: Option<TokenStream>,
    /// The patterns of the user's own tokens, and the paths after `then`.
    pub snippets: IdVec<SnippetId, TokenStream>,
    /// The parser's generic parameters, but for `'input`.
    pub generics: Vec<Generic>,
    /// The declaration of `'input`, if the parser has it among its parameters.
    pub input_lifetime: Option<TokenStream>,
    /// The parser's `where` clause.
    pub where_clause: TokenStream,
    /// `%param`.
    pub parameters: Vec<Parameter>,
    /// `%error`.
    pub error_type: Option<TokenStream>,
    /// `%derive`.
    pub derives: Vec<Derive>,
}

impl Fragments {
    pub(super) fn origin(&mut self, span: Span) -> Origin {
        let index = self.spans.len() as u32;
        self.spans.push(span);
        Origin { first: index, last: index }
    }

    /// The first and the last token of `origin`.
    pub fn spans(&self, origin: Origin) -> (Span, Span) {
        (self.spans[origin.first as usize], self.spans[origin.last as usize])
    }
}

/// An outer attribute.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// Its first word, such as `doc`.
    pub name: String,
    /// All of it, from the `#`.
    pub tokens: TokenStream,
}

impl Attribute {
    /// Its line of documentation, if it is one.
    #[cfg(feature = "tools")]
    pub fn doc(&self) -> Option<String> {
        use super::{cursor::Cursor, literal::Value};
        let TokenTree::Group(brackets) = self.tokens.clone().into_iter().last()? else {
            return None;
        };
        let mut inside = Cursor::inside(&brackets);
        match (inside.eat_word("doc") && inside.eat("="), inside.literal()?) {
            (true, Value::String(line, _)) => Some(line),
            _ => None,
        }
    }

    /// Whether it silences the grammar's own warnings.
    pub(super) fn allows_warnings(&self) -> bool {
        let text = self.tokens.to_string();
        let mut words =
            text.split(|character: char| !character.is_alphanumeric() && character != '_');
        self.name == "allow"
            && words.any(|word| matches!(word, "unused" | "dead_code" | "deprecated" | "warnings"))
    }
}

/// One entry of `%derive`.
#[derive(Debug)]
pub struct Derive {
    /// The path of the derive macro.
    pub path: TokenStream,
    /// The path's last word.
    pub name: String,
    /// Whether it has a `!`, which removes a default derive.
    pub is_removed: bool,
}

/// A generic parameter.
#[derive(Debug)]
pub struct Generic {
    /// Its kind.
    pub kind: GenericKind,
    /// Its name.
    pub name: TokenStream,
    /// Its name with its bounds.
    pub declaration: TokenStream,
}

/// A kind of generic parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GenericKind {
    /// `'a`.
    Lifetime,
    /// `T`.
    Type,
    /// `const N`.
    Const,
}

/// A `%param`.
#[derive(Debug)]
pub struct Parameter {
    /// Its name.
    pub name: Ident,
    /// Its type.
    pub value_type: TokenStream,
    /// How it gets to the actions.
    pub passing: Passing,
}

/// How a parameter gets to the actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// It is a reference, which each call borrows again.
    Reborrowed,
    /// It may not be `Copy`, so each action takes it and puts it back.
    Lent,
}

/// The body of an action.
#[derive(Debug)]
pub struct Code {
    /// The place of its braces.
    pub span: Span,
    /// What is between them.
    pub pieces: Vec<Piece>,
    /// Where it first uses `$$`, if it does.
    pub result: Option<Span>,
    /// Whether `$$` starts out as `$1`, because it is used but never assigned.
    pub starts_with_first: bool,
    /// The pattern that takes apart one of the user's own tokens, which is its first read.
    pub pattern: Option<SnippetId>,
    /// Whether it has `$report` or `$resume`.
    pub takes_notes: bool,
}

/// A token of an action.
#[derive(Debug)]
pub enum Piece {
    /// Plain Rust.
    Token(TokenTree),
    /// Brackets.
    Group(Delimiter, Span, Vec<Piece>),
    /// Something that starts with `$` or `@`.
    Placeholder(Placeholder, Span),
    /// The string in `return Err(…)`, which is to be converted as `?` would convert it.
    Message(Vec<Piece>),
}

/// What a `$` or an `@` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placeholder {
    /// `$$`.
    Result,
    /// A symbol's value, or a span.
    Read(Read),
    /// `$report`.
    Report,
    /// `$resume`.
    Resume,
    /// Nothing: a fault has been reported.
    Unresolved,
}
