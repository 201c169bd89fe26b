//! The packed table format, with each table's writer beside its reader.
//!
//! This crate is plumbing for `grammar-runtime` and has no stable interface. It stands alone
//! because the runtime depends on the macro and so on the core: the core cannot depend on the
//! runtime in turn, and the runtime must not link the core.
//!
//! A table is one byte string. Readers are `const`, so a generated parser decodes its headers at
//! compile time and the optimiser sees every size and integer width as a constant. Tables never
//! outlive the build that made them, so they carry no version.

#![no_std]

extern crate alloc;

mod bytes;
pub mod features;
pub mod glr;
pub mod labels;
pub mod lexer;
pub mod ll;
pub mod lr;
pub mod marks;
pub mod matrix;
pub mod print;
pub mod recovery;
pub mod shapes;
pub mod stops;

/// A kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terminal(pub u32);

impl Terminal {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The `error` token, which no text matches.
    pub const ERROR: Self = Self(1);
    /// Text that is no token. No production holds it.
    pub const INVALID: Self = Self(2);
    /// The first of the grammar's own terminals.
    pub const FIRST_DECLARED: Self = Self(3);
}

/// A production of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Production(pub u32);

/// A rule of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule(pub u32);

/// An entry rule, numbered in the order of `%start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub u32);

/// A symbol on a parser's stack.
#[derive(Clone, Copy, Debug)]
pub enum Symbol {
    /// A token.
    Shifted(Terminal),
    /// The rule of this production.
    Reduced(Production),
}
