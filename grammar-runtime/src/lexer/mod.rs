//! Splitting the input into tokens by longest match.

mod fallback;
mod features;
mod invalid;
mod layout;
mod scanner;
mod tokens;

pub use features::{Features, Finisher};
pub(crate) use invalid::{InvalidText, Problem};
pub(crate) use scanner::{Lexeme, Scanner};
pub use tokens::{Token, TokenKind, Tokens};
