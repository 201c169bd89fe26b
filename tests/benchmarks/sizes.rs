//! The sizes of packed tables beside Bison's, and the cost of a lexer with Unicode names.
//!
//! It is built without optimisation, as the macro is.

use grammar_core::diagnostic::Diagnostics;
use grammar_core::{lexer, pack};
use grammar_tests::command::scratch;
use grammar_tests::{corpus, loaded};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const BISON_ARRAYS: [&str; 8] =
    ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck", "yyr1", "yyr2"];

fn main() {
    println!("| grammar | bytes | Bison's bytes | ratio |\n|---|--:|--:|--:|");
    for file in corpus::files(&corpus::folder("languages"), "y") {
        let (ours, theirs) = (ours(&file), bison(&file));
        let name = file.file_stem().unwrap_or_default().display();
        println!("| {name} | {ours} | {theirs} | {:.2} |", ours as f64 / theirs as f64);
    }
    let words = "and as async await break case catch class const continue def default do elif else \
                 enum export false finally for from global if import in is lambda let match new \
                 not null or pass raise return switch true try while";
    let keywords: String = words.split(' ').map(|word| format!("| {word:?}")).collect();
    let name = r#"%token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";"#;
    let model = loaded::analyse(&format!("%type (); {name} s : NAME {keywords};")).0.model;
    let start = Instant::now();
    let dfa = lexer::build(&model, &mut Diagnostics::default()).expect("a lexer");
    let bytes = pack::pack_lexer(&model, &dfa).len();
    println!("\nUnicode names and 40 keywords: {bytes} bytes in {:.0?}", start.elapsed());
}

fn ours(file: &Path) -> usize {
    let source = std::fs::read(file).expect("a readable file");
    let diagnostics = &mut Diagnostics::default();
    let (grammar, _) = grammar_reader::bison::read(&String::from_utf8_lossy(&source), diagnostics);
    let model = grammar_core::prepare(&grammar, diagnostics);
    let table = grammar_core::build_parser(&model, diagnostics).expect("a table").lr;
    pack::pack_whole_lr(&model, &table).bytes.len()
}

fn bison(file: &Path) -> usize {
    let output = scratch("sizes.c", "");
    let run = Command::new("bison").arg("-o").arg(&output).arg(file).output();
    assert!(run.expect("bison is installed").status.success());
    let code = std::fs::read_to_string(output).expect("C code");
    let size = |name| {
        let (before, after) = code.split_once(&format!(" {name}[] =")).expect("the array");
        let width = if before.ends_with('8') {
            1
        } else if before.ends_with("16") {
            2
        } else {
            4
        };
        width * after[..after.find('}').expect("its end")].split(',').count()
    };
    BISON_ARRAYS.into_iter().map(size).sum()
}
