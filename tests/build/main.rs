//! Writes random grammars as Rust, so that some go through the real macro.

mod algorithms;
mod combinations;
#[expect(dead_code, reason = "the inputs are made at run time")]
#[path = "../src/combined.rs"]
mod combined;
#[path = "../src/random.rs"]
mod random;
mod shortcuts;
#[expect(dead_code, reason = "the inputs are made at run time")]
#[path = "../src/spelled.rs"]
mod spelled;

use grammar_core::diagnostic::Diagnostics;
use grammar_core::{Compiled, syntax};
use std::path::PathBuf;

fn read(text: &str, diagnostics: &mut Diagnostics) -> syntax::Grammar {
    grammar_reader::rust::read(text.parse().unwrap(), proc_macro2::Span::call_site(), diagnostics).0
}

fn compile(text: &str) -> (Compiled, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let source = read(text, &mut diagnostics);
    (grammar_core::compile(&source, &mut diagnostics), diagnostics)
}

/// Whether `text` has neither an error nor a warning.
fn is_sound(text: &str) -> bool {
    compile(text).1.sorted().is_empty()
}

fn main() {
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for (name, cases) in [
        ("algorithms.rs", algorithms::cases()),
        ("shortcuts.rs", shortcuts::cases()),
        ("combinations.rs", combinations::cases()),
        ("own_lexers.rs", combinations::own_lexers()),
    ] {
        std::fs::write(folder.join(name), format!("&[{cases}]")).unwrap();
    }
    println!("cargo::rerun-if-changed=build");
}
