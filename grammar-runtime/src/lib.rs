//! Write a grammar in your Rust source and get a fast, typed parser.
//!
//! ```
//! use grammar_runtime::grammar;
//!
//! grammar! {
//!     pub struct Calc;
//!
//!     %token NUM as "a number" -> i64 = r"[0-9]+" { $text.parse()? };
//!     %left '+';
//!     %left '*';
//!
//!     expr -> i64
//!         : expr '+' expr { $1 + $3 }
//!         | expr '*' expr { $1 * $3 }
//!         | '(' expr ')'
//!         | NUM
//!         ;
//! }
//!
//! assert_eq!(Calc::parse("2 * (3 + 4)").unwrap(), 14);
//! assert_eq!(
//!     Calc::parse("2 * )").unwrap_err().to_string(),
//!     "1:5: expected a number or '(', found ')'",
//! );
//! ```
//!
//! The tables are built at compile time. This crate holds the loops that drive them, and needs
//! only `core` and `alloc`.
#![cfg_attr(
    feature = "macro",
    doc = "
Start with [the tutorial](manual::tutorial). [The reference](manual::reference) describes all that
[`grammar!`] takes and generates, and [the manual](manual) has more pages."
)]
#![no_std]

extern crate alloc;

#[cfg(feature = "arena")]
mod arena;
mod completions;
mod diagnosis;
mod error;
mod explore;
mod forks;
mod glr;
mod language;
mod lexer;
mod line;
mod ll;
mod lr;
mod printing;
mod readings;
mod recogniser;
mod recovery;
mod reflection;
mod replay;
mod session;
mod source;
mod span;
mod step;
mod symbol_spans;
mod tokens;
mod tree;
mod values;

/// The arena of a grammar with `%arena`.
#[cfg(feature = "arena")]
pub use bumpalo::Bump;
pub use error::ParseError;
pub use printing::Printable;
pub use reflection::Syntax;
pub use session::PushParser;
pub use span::Span;
pub use tokens::{Token, TokenKind, Tokens};
pub use tree::{SyntaxNode, SyntaxTree};

/// The manual: a tutorial, a reference, and a page for each larger topic.
///
/// [The tutorial](manual::tutorial) goes from an empty crate to a small running language, and
/// [the reference](manual::reference) leads to the other pages. The modules hold no code.
// Only rustdoc reads the pages. Their examples need other crates, so `grammar-tests` runs them.
#[cfg(all(doc, not(doctest), feature = "macro"))]
pub mod manual {
    grammar_macro::manual_pages!();
}

/// Turns a grammar into a parser.
///
/// [The tutorial](manual::tutorial) shows how, and [the reference](manual::reference) describes the
/// language.
// The wrapper hands over `$crate`, which is how a renamed dependency is found.
#[cfg(feature = "macro")]
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__private::expand! { $crate $($grammar)* }
    };
}

/// The type of the arena.
#[cfg(feature = "arena")]
#[doc(hidden)]
#[macro_export]
macro_rules! __arena_type {
    () => {
        $crate::Bump
    };
}

/// The error for `%arena` without its feature.
#[cfg(not(feature = "arena"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __arena_type {
    () => {
        ::core::compile_error!(
            "`%arena` needs a feature: add `features = [\"arena\"]` to `grammar-runtime` in Cargo.toml"
        )
    };
}

/// What generated code and the `grammar` command call. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use crate::__arena_type as arena_type;
    #[cfg(feature = "arena")]
    pub use crate::arena::{copy_all, place, place_all};
    pub use crate::glr::{Glr, parse as parse_glr, parse_reading, readings};
    pub use crate::language::{Labels, Language, TerminalName, Vocabulary};
    pub use crate::lexer::{Features, Finisher, Lexer};
    pub use crate::ll::{Descent, descend, parse as parse_ll};
    pub use crate::lr::parse as parse_lr;
    pub use crate::printing::{Printer, Value, ValueId, ValueKind, Values, spell};
    pub use crate::recovery::Recovery;
    pub use crate::reflection::Reflection;
    pub use crate::session::{Actions, Event, parse as parse_with_feedback, push_parser};
    pub use crate::source::{ExternalSource, TextSource};
    pub use crate::step::{AnyError, Notes, Recorded, Refusal, Step, act_on};
    pub use crate::symbol_spans::Spans;
    pub use crate::tree::{Matcher, Part, Passage};
    pub use crate::values::{Heights, Stack, faulty_grammar, lend, map, out_of_step, push};
    pub use alloc::{boxed::Box, string::String, vec::Vec};
    #[cfg(feature = "macro")]
    pub use grammar_macro::expand;
    pub use grammar_tables::print::{Constructor, Step as PrintStep};
    pub use grammar_tables::{
        Entry, Production, Rule, Symbol, Terminal, labels::LabelTable, lexer::LexerTable,
        ll::LlTable, lr::LrTable, recovery::RecoveryTable, shapes::ShapeTable,
    };
}
