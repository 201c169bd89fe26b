//! The front end for Lex files. It writes the declarations of a `grammar!` whose lexer cuts a text
//! into the same tokens as the program that flex would generate.
//!
//! ```text
//! file -> scanner -> walk -> entries -> write
//! ```
//!
//! `file` reads the rules, with `pattern`. `scanner` gives each its meaning, with `action` and `c`.
//! `walk` follows the scanner over all texts, on its `automaton`, and `entries` makes patterns of what it finds, with
//! `eliminate` where the pattern of a rule will not do as it is.

mod action;
mod automaton;
mod c;
mod effect;
mod eliminate;
mod entries;
mod fault;
mod file;
mod modes;
mod pattern;
mod print;
mod regex;
mod scanner;
mod value;
mod vocabulary;
mod walk;
mod write;

pub use fault::{Gap, LexError, Obstacle, Problem, Source};

use crate::bison::CPart;
use grammar_core::model::{Model, TerminalId};

/// The mode of the tokens that the Lex file never returns. Nothing enters it.
pub const UNREACHED_MODE: &str = "unreached";

/// A Lex file in the syntax of `grammar!`.
#[derive(Debug)]
pub struct Translation {
    /// The declarations, with the Lex file's rules as comments among them.
    pub lines: Vec<Line>,
    /// The named terminals that they declare.
    pub declared: Vec<TerminalId>,
    /// What could not be translated, in the order of the Lex file and then of the Bison file.
    pub gaps: Vec<Gap>,
}

/// A line of a [`Translation`].
#[derive(Debug, PartialEq)]
pub enum Line {
    /// A declaration, or a part of one.
    Code(String),
    /// Text that may hold any character.
    Comment(String),
    /// Nothing.
    Blank,
}

/// Translates the Lex file `source`, which goes with a Bison file's `c_part` and `model`.
pub fn translate(source: &str, c_part: &CPart, model: &Model) -> Result<Translation, LexError> {
    let file = file::read(source)?;
    let vocabulary = vocabulary::Vocabulary::of(c_part, model);
    let mut scanner = scanner::Scanner::of(&file, &vocabulary);
    let lexer = entries::of(&mut scanner)?;
    write::translation(&file, &scanner, &vocabulary, lexer)
}
