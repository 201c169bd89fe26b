//! Seeded random grammars and inputs, checked against independent oracles.

mod combinations;
mod glr;
mod labels;
mod lexer;
mod parser;
mod reader;
mod recovery;
mod shortcuts;
mod sugar;
