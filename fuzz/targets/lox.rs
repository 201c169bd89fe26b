#![no_main]

#[allow(dead_code, reason = "only the grammar is needed")]
#[path = "../../examples/lox/syntax.rs"]
mod syntax;

grammar_fuzz::language_target!(syntax::Lox);
