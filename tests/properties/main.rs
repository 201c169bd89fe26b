//! Seeded random grammars and inputs, checked against independent oracles.

mod lexer;
mod parser;
mod reader;
mod recovery;
mod sugar;
