//! Writes random grammars as Rust, so that some go through the real macro under every algorithm.

#[expect(dead_code, reason = "the inputs are made at run time")]
#[path = "src/random.rs"]
mod random;

use grammar_core::diagnostic::Diagnostics;
use grammar_core::syntax::{self, Algorithm};
use random::{Bnf, Random};

const GRAMMARS: usize = 10;

fn is_sound(text: &str) -> bool {
    let mut diagnostics = Diagnostics::default();
    let (source, _) =
        syntax::rust::read(text.parse().unwrap(), proc_macro2::Span::call_site(), &mut diagnostics);
    grammar_core::compile(&source, &mut diagnostics);
    diagnostics.sorted().is_empty()
}

fn main() {
    let cases = (0..).filter_map(|seed| {
        let grammar = Bnf::random(&mut Random::new(seed));
        let rules = grammar.rules(|number| format!(" {{ log.push({number}); }}"));
        let body = |name: &str| format!("%algorithm {name}; %param log: &mut Vec<usize>;\n{rules}");
        if grammar.0.iter().flatten().count() < 6 || !is_sound(&body("ll1")) {
            return None;
        }
        let parsers = Algorithm::ALL.iter().filter(|(name, _)| is_sound(&body(name))).map(|(name, _)| {
            format!("(\"{name}\", {{ grammar_runtime::grammar! {{ {} }} |input, log| Parser::parse(input, log) }}),\n", body(name))
        });
        Some(format!("({seed}, &[\n{}]),\n", parsers.collect::<String>()))
    });
    let path =
        std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("random_grammars.rs");
    std::fs::write(path, format!("&[{}]", cases.take(GRAMMARS).collect::<String>())).unwrap();
    println!("cargo::rerun-if-changed=src/random.rs");
}
