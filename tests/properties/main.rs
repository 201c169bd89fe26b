//! Seeded random grammars and inputs, checked against independent oracles.

mod combinations;
mod direct;
mod glr;
mod labels;
mod lexer;
mod parser;
mod reader;
mod recovery;
mod sugar;
