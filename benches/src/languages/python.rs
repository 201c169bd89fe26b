//! Python: every fourth file of its library, one after another.

#[path = "../../../examples/python/syntax.rs"]
mod syntax;
mod in_arena {
    include!(concat!(env!("OUT_DIR"), "/python_arena.rs"));
}

use crate::programs;
use crate::race::{self, Contestant, Selection};
use grammar_runtime::Bump;
use rustpython_parser::Mode;
use std::hint::black_box;
use syntax::Python;

pub fn race(selection: &Selection) {
    if !selection.includes("python") {
        return;
    }
    let input: String = programs::python().iter().flat_map(|text| [text, "\n"]).collect();
    // Each drops its tree before its time is taken.
    let parsers: &[Contestant<'_, ()>] = &[
        ("ruff", |text| black_box(ruff_python_parser::parse_module(text)).ok().map(drop)),
        ("parse", |text| black_box(Python::parse(text)).ok().map(drop)),
        ("parse, %arena", |text| {
            black_box(in_arena::Python::parse(text, &Bump::new())).ok().map(drop)
        }),
        ("recover", |text| black_box(Python::recover(text)).1.is_empty().then_some(())),
        ("syntax_tree", |text| {
            black_box(Python::syntax_tree(text)).errors().is_empty().then_some(())
        }),
        ("rustpython-parser", |text| {
            rustpython_parser::parse(text, Mode::Module, "").ok().map(drop)
        }),
        ("tokens", |text| {
            Python::tokens(text).try_for_each(|token| black_box(token).ok().map(drop))
        }),
    ];
    race::race("Python", &input, parsers, selection);
}
