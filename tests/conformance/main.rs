//! Tests on other people's data. They need `GRAMMAR_CORPUS`, and fail without it.

mod conflicts;
mod format;
mod json;
mod lox;
mod lua;
mod page;
mod print;
mod python;
mod rename;
mod tables;
