//! The output that the manual shows is what the command prints, and its examples are tested.

use grammar_tests::command::{grammar, scratch};
use grammar_tests::corpus::{files, workspace};

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn each_grammar_on_the_page_about_conflicts_gives_the_error_under_it() {
    let blocks = blocks(include_str!("../../docs/conflicts.md"), "text");
    assert_eq!(blocks.len(), 16);
    for &[source, shown] in blocks.as_chunks().0 {
        let printed = grammar("check", scratch("manual.rs", source), &[]).errors;
        let mut printed_lines = printed.lines().map(str::trim);
        for line in shown.lines().map(str::trim).filter(|line| !line.starts_with("-->")) {
            assert!(printed_lines.any(|it| it == line), "{line}\nis not in\n{printed}");
        }
    }
}

#[test]
fn the_page_about_the_command_shows_its_table_and_its_trace() {
    let file = scratch("manual.y", "%token id\n%%\nE : E '+' id | id ;");
    let printed = format!(
        "$ grammar table sum.y\n{}$ grammar trace sum.y --input 'id + id'\n{}",
        grammar("table", &file, &[]).out,
        grammar("trace", &file, &["--input", "id + id"]).out
    );
    assert_eq!(blocks(include_str!("../../docs/cli.md"), "console"), [printed]);
}

#[test]
fn each_page_with_rust_examples_is_among_the_doc_tests_once() {
    let doc_tests = include_str!("../src/lib.rs");
    for page in files(&workspace().join("docs"), "md") {
        let name = page.file_name().unwrap().to_str().unwrap();
        if std::fs::read_to_string(&page).unwrap().contains("```rust") {
            assert_eq!(doc_tests.matches(&format!("/docs/{name}\"")).count(), 1, "{name}");
        }
    }
}
