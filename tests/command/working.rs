//! The working that a course asks for.

mod course;
mod known;
mod limits;
mod random;

use grammar_tests::command::{Run, grammar, scratch};
use std::path::PathBuf;

/// A Bison file with these rules, named after the test.
fn file(rules: &str) -> PathBuf {
    named("y", &format!("%token id\n%%\n{rules}"))
}

fn named(extension: &str, text: &str) -> PathBuf {
    let test = std::thread::current().name().unwrap().replace(':', "_");
    scratch(&format!("{test}.{extension}"), text)
}

fn trace(rules: &str, method: &str, input: &str) -> Run {
    grammar("trace", file(rules), &["--method", method, "--input", input, "--format", "json"])
}

/// One column of a table in JSON.
fn column(run: &Run, title: &str) -> Vec<String> {
    let cell = |row: &serde_json::Value| row[title].as_str().unwrap_or_default().to_owned();
    run.json()["rows"].as_array().unwrap().iter().map(cell).collect()
}

/// The lines of `text`, with single spaces between their words.
fn squeezed(text: &str) -> Vec<String> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[track_caller]
fn assert_has_lines(text: &str, wanted: &[&str]) {
    let mut lines = squeezed(text).into_iter();
    for wanted in wanted {
        assert!(lines.any(|line| line == *wanted), "{wanted}\nis not in\n{text}");
    }
}
