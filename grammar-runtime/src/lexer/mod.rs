//! Splitting the input into tokens by longest match.

mod fallback;
mod invalid;
mod scanner;
mod tokens;

pub(crate) use invalid::InvalidText;
pub(crate) use scanner::{Lexeme, Scanner};
pub use tokens::{Token, TokenKind, Tokens};
