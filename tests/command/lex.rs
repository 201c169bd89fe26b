//! Lex files.
