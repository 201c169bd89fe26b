//! Splitting the input into tokens by longest match.

mod cursor;
mod fallback;
mod features;
mod invalid;
mod layout;
mod scanner;
mod tokens;

pub use cursor::Cursor;
pub use features::{Features, Finisher};
pub(crate) use invalid::{InvalidText, Problem};
pub use scanner::{Lexeme, Scanner};
pub use tokens::{Token, TokenKind, Tokens};
