//! Splitting the input into tokens by longest match.
//!
//! `scanner` is the hot loop. What it cannot settle goes to a careful path: `fallback` in a plain
//! lexer, and `features` in one with modes, contexts, finishers or indentation. Both paths match
//! through `longest_match`, and keep what outlasts a token in `memory`.

mod cursor;
mod fallback;
mod features;
mod invalid;
mod layout;
mod lexeme;
mod longest_match;
mod memory;
mod scanner;

pub(crate) use features::Caller;
pub use features::{Features, Finisher};
pub(crate) use invalid::InvalidText;
pub(crate) use lexeme::Problem;
pub use lexeme::{Lexed, Lexeme};
pub(crate) use memory::Nesting;
pub use scanner::{Lexer, Scanner};
