//! Writes random grammars as Rust, so that some go through the real macro.

mod algorithms;
mod direct;
#[path = "../src/random.rs"]
mod random;
#[expect(dead_code, reason = "the inputs are made at run time")]
#[path = "../src/spelled.rs"]
mod spelled;

use grammar_core::Compiled;
use grammar_core::diagnostic::Diagnostics;
use std::path::PathBuf;

fn compile(text: &str) -> (Compiled, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let (source, _) = grammar_reader::rust::read(
        text.parse().unwrap(),
        proc_macro2::Span::call_site(),
        &mut diagnostics,
    );
    (grammar_core::compile(&source, &mut diagnostics), diagnostics)
}

fn main() {
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for (name, cases) in [("algorithms.rs", algorithms::cases()), ("direct.rs", direct::cases())] {
        std::fs::write(folder.join(name), format!("&[{cases}]")).unwrap();
    }
    println!("cargo::rerun-if-changed=build");
}
