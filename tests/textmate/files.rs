//! Real files, with the tokens of the compiled examples.

#[allow(dead_code)]
#[path = "../../examples/json/parser.rs"]
mod json;
#[allow(dead_code)]
#[path = "../../examples/lox/syntax.rs"]
mod lox;
#[allow(dead_code)]
#[path = "../../examples/lua/syntax.rs"]
mod lua;
#[allow(dead_code)]
#[path = "../../examples/python/syntax.rs"]
mod python;

use crate::compare::{Difference, differences, listed, output};
use grammar_ide::Analysis;
use grammar_runtime::Syntax;
use grammar_tests::corpus;
use std::path::{Path, PathBuf};
use std::process::Command;

fn compare<P: Syntax>(example: &str, files: &[PathBuf], fewest: usize) -> Vec<Difference> {
    let texts = files.iter().filter_map(|file| std::fs::read_to_string(file).ok());
    let name = example.split('/').next().unwrap();
    let file = corpus::workspace().join("examples").join(example);
    differences(name, &file, texts.map(Analysis::of::<P>).collect(), fewest)
}

#[test]
#[ignore = "needs Node, and Debian's lua-penlight and luarocks"]
fn lua_files_have_the_colours_of_their_tokens() {
    let files = corpus::files(Path::new("/usr/share/lua/5.1"), "lua");
    assert_eq!(listed(&compare::<lua::Lua>("lua/syntax.rs", &files, 100)), "");
}

#[test]
#[ignore = "needs Node and GRAMMAR_CORPUS"]
fn the_corpus_of_lox_and_json_has_the_colours_of_its_tokens() {
    let files = corpus::files(&corpus::folder("lox"), "lox");
    assert_eq!(listed(&compare::<lox::Lox>("lox/syntax.rs", &files, 150)), "");
    let files = corpus::files(&corpus::folder("json"), "json");
    assert_eq!(listed(&compare::<json::Json>("json/parser.rs", &files, 90)), "");
}

#[test]
#[ignore = "needs Node, and Python 3.11 as python3"]
fn pythons_library_differs_only_in_soft_keywords() {
    let ask = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let library = PathBuf::from(output(Command::new("python3").args(["-c", ask])).trim());
    let mut files = ["json", "re", "email", "tomllib"]
        .map(|it| corpus::files(&library.join(it), "py"))
        .concat();
    // These two have `match` statements.
    files.extend(["dataclasses.py", "traceback.py"].map(|it| library.join(it)));
    let (soft, others): (Vec<_>, Vec<_>) =
        compare::<python::Python>("python/syntax.rs", &files, 40).into_iter().partition(|it| {
            ["match", "case"].contains(&&*it.token) && (it.ours, it.theirs) == ('k', 'n')
        });
    assert_eq!(listed(&others), "");
    assert!(!soft.is_empty());
}
