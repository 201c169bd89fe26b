//! The Rust code in a grammar. The core passes it by id, and the macro pastes it.

use super::attribute::Attribute;
use super::generics::{Bound, Generic};
use super::types::TypeCode;
use grammar_core::collections::{IdVec, Map};
use grammar_core::diagnostic::Origin;
use grammar_core::syntax::{AttributesId, CodeId, Read, SnippetId, TypeId};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// All the Rust code of one grammar, and the meaning of its origins.
#[derive(Debug, Default)]
pub struct Fragments {
    spans: Vec<Span>,
    pub(super) type_ids: Map<String, TypeId>,
    /// The types.
    pub types: IdVec<TypeId, TypeCode>,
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
    /// The bounds of its parameters, wherever they are written.
    pub bounds: Vec<Bound>,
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

/// One entry of `%derive` or of `#[derive]`.
#[derive(Clone, Debug)]
pub struct Derive {
    /// The path of the derive macro.
    pub path: TokenStream,
    /// The path's last word.
    pub name: String,
    /// Whether it has a `!`, which removes a default derive.
    pub is_removed: bool,
}

impl Derive {
    pub(super) fn of(path: &syn::Path) -> Self {
        let name = path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        Self { path: path.to_token_stream(), name, is_removed: false }
    }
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
    /// The dot after which it breaks off, if it is half typed in that way.
    pub final_dot: Option<Span>,
    /// Where it first uses `$$`, if it does.
    pub result: Option<Span>,
    /// What `$$` is at first.
    pub result_start: ResultStart,
    /// The pattern that takes apart one of the user's own tokens, which is its first read.
    pub pattern: Option<SnippetId>,
    /// Whether it has `$report` or `$resume`.
    pub takes_notes: bool,
    /// The attributes of its `%token`. The core knows those of rules and alternatives.
    pub attributes: Option<AttributesId>,
}

/// What `$$` is when an action begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResultStart {
    /// Nothing: the action assigns it.
    Unset,
    /// `$1`, since the action reads it first.
    First,
    /// `$1` if that has its type, since the action first hands it to a macro that may do either.
    FirstIfItFits,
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
