//! What the lexer does: the tokens of an input, and the automaton of one token.

mod automaton;
mod characters;
mod lexemes;

pub(crate) use automaton::{TokenAutomaton, read_as};
pub(crate) use lexemes::lexemes;
