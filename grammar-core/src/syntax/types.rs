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
    /// The identifiers and the lifetimes in it.
    pub mentions: Vec<String>,
}

impl Type {
    /// `()`, whose code nothing looks up.
    pub fn unit() -> Self {
        Self { id: TypeId(0), outline: Outline::Tuple(Vec::new()), mentions: Vec::new() }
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
