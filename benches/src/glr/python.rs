//! A natural grammar that forks, against its LALR(1) rewrite, which `build.rs` makes of it.

#[path = "../../../examples/python/syntax.rs"]
mod natural;
mod rewritten {
    include!(concat!(env!("OUT_DIR"), "/python_lalr.rs"));
}

use crate::race::{self, Contestant, Selection};
use crate::tree::Tree;

pub fn race(selection: &Selection) {
    if !selection.includes("python") {
        return;
    }
    let texts = crate::programs::python();
    // The rewrite has no `match` statement, and takes `with (a, b):` for a tuple.
    let suits_both = |text: &&String| {
        let is_match = |line: &str| line.trim_start().starts_with("match ") && line.ends_with(':');
        !text.contains("with (") && !text.lines().any(is_match)
    };
    let input: String = texts.iter().filter(suits_both).flat_map(|text| [text, "\n"]).collect();
    let contestants: &[Contestant<'_, Tree<'_>>] = &[
        ("glr", |text| Tree::of(natural::Python::parse(text))),
        ("lalr", |text| Tree::of(rewritten::Python::parse(text))),
    ];
    race::race("Python", &input, contestants, selection);
}
