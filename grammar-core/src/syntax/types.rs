//! Rust types, as written.

use crate::collections::id;

id! {
    /// A Rust type. Types that are spelled alike share their id.
    pub TypeId
}

/// A Rust type, and as much of its structure as derived trees need.
#[derive(Clone, Debug)]
pub struct Type {
    /// Its code.
    pub id: TypeId,
    /// Its structure.
    pub outline: Outline,
    /// The names in it that Rust looks up in the scope.
    pub mentions: Vec<Mention>,
    /// Whether it may be a type only if the generic parameters in it keep their bounds.
    pub may_need_bounds: bool,
}

/// A name in a type.
#[derive(Clone, Debug)]
pub struct Mention {
    /// The name. That of a lifetime has its quote.
    pub name: String,
    /// How it is used.
    pub usage: Usage,
}

/// How a name is used in a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// `Name`, where a derived type's own generic arguments can be filled in.
    Bare,
    /// `Name<A, B>`, or a `Name` that must stay as it is.
    Complete {
        /// The number of its arguments, lifetimes apart.
        arguments: usize,
    },
    /// `Name::Item`.
    Qualifier,
    /// `self::Name`.
    InThisModule,
}

/// A generic parameter of the parser.
#[derive(Clone, Debug)]
pub struct Generic {
    /// Its name. That of a lifetime has its quote.
    pub name: String,
    /// The names in the arguments of the traits that may give it an associated type.
    pub trait_arguments: Vec<String>,
}

impl Generic {
    /// Whether it is a lifetime.
    pub fn is_lifetime(&self) -> bool {
        self.name.starts_with('\'')
    }
}

impl Type {
    /// `()`, whose code nothing looks up.
    pub fn unit() -> Self {
        let outline = Outline::Tuple(Vec::new());
        Self { id: TypeId(0), outline, mentions: Vec::new(), may_need_bounds: false }
    }
}

/// The structure of a [`Type`], judged by its spelling.
#[derive(Clone, Debug)]
pub enum Outline {
    /// `&'input str`.
    Text,
    /// `Name` or `Name<'input>`.
    Name(String),
    /// `()`, or a tuple of two or more.
    Tuple(Vec<Type>),
    /// `Option<T>`.
    Option(Box<Type>),
    /// `Vec<T>`.
    List(Box<Type>),
    /// `Box<T>`.
    Boxed(Box<Type>),
    /// A reference or a standard container, which holds what it mentions behind a pointer.
    Pointer,
    /// Anything else.
    Other,
    /// A type that could not be read.
    Broken,
}
