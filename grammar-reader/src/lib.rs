//! From a grammar's text to the tree that `grammar-core` takes.
//!
//! This crate is plumbing for `grammar!` and the `grammar` command, and has no stable interface.
//! Depend on `grammar-runtime` instead. It stands apart from the core so that the core need not
//! wait for its dependencies to compile.

mod regex;

#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod bison;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod lex;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod notation;
#[doc(hidden)]
pub mod rust;

#[doc(hidden)]
pub use regex_syntax::escape;

/// A fault that has been reported already.
struct Reported;

type Parsed<T> = Result<T, Reported>;
