//! The front end for Lex files.
