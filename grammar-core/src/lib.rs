//! From a grammar's text to its tables and diagnostics.
//!
//! This crate is plumbing for `grammar!` and the `grammar` command, and has no stable interface.
//! Depend on `grammar-runtime` instead. `compile` lists the passes.

mod lint;
mod pipeline;

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod ll;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod lr;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod pack;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod storage;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod transform;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod workbench;

#[doc(hidden)]
pub use grammar_tables as tables;
#[doc(hidden)]
pub use pipeline::{Compiled, Parser, build_parser, compile, prepare};
