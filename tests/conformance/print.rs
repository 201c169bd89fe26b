//! Real programs, parsed, printed and parsed again.

#[allow(dead_code)]
#[path = "../../examples/python/syntax.rs"]
mod python;

use crate::rename::{lox, lua};
use grammar_ide::{Style, print};
use grammar_tests::corpus;
use regex::Regex;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

fn without_spans(tree: &impl std::fmt::Debug) -> String {
    static SPAN: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"Span \{ start: \d+, end: \d+ \}").unwrap());
    SPAN.replace_all(&format!("{tree:?}"), "").into_owned()
}

/// Checks each of the files that `$parser` takes, and gives their number.
macro_rules! survivors {
    ($parser:ty, $files:expr) => {{
        let survives = |file: &&PathBuf| {
            let Ok(source) = std::fs::read_to_string(file) else { return false };
            let Ok(tree) = <$parser>::parse(&source) else { return false };
            let text = print::<$parser>(&tree, Style::default());
            let text = text.unwrap_or_else(|error| panic!("{file:?}: {error}"));
            let again = <$parser>::parse(&text).unwrap();
            assert!(without_spans(&tree) == without_spans(&again), "{file:?}\n{text}");
            true
        };
        let count = $files.iter().filter(survives).count();
        println!("{count} of {} files", $files.len());
        count
    }};
}

#[test]
#[ignore = "needs Debian's lua-penlight and luarocks"]
fn lua_files_survive_printing() {
    let files = corpus::files(Path::new("/usr/share/lua/5.1"), "lua");
    assert!(survivors!(lua::Lua, files) > 100);
}

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn lox_programs_survive_printing() {
    let files = corpus::files(&corpus::folder("lox"), "lox");
    assert!(survivors!(lox::Lox, files) > 200);
}

#[test]
#[ignore = "needs Python 3.11 as python3"]
fn modules_of_pythons_library_survive_printing() {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let output = Command::new("python3").args(["-c", script]).output().expect("python3 runs");
    let folder = String::from_utf8(output.stdout).unwrap();
    let all = corpus::files(Path::new(folder.trim()), "py");
    let files: Vec<_> = all.iter().step_by(all.len().div_ceil(40)).cloned().collect();
    assert!(survivors!(python::Python, files) > 30);
}
