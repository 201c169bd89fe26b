//! The Lex file that goes with a Bison file.

use super::Input;
use crate::outcome::Outcome;
use std::path::Path;
use thiserror::Error;

/// Why a Lex file cannot be used.
#[derive(Debug, Error)]
pub(crate) enum LexFault {}

impl Input {
    /// Takes the tokens from the Lex file at `path`.
    pub(super) fn add_lexer(&mut self, _path: &Path) -> Outcome<()> {
        Ok(())
    }
}
