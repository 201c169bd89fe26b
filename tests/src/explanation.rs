//! Checking what `grammar explain --json` claims, with no help from the code that claims it.

use crate::command::{grammar, scratch};
use serde_json::Value;
use std::collections::HashSet;
use std::path::Path;

/// Each production of a grammar in plain BNF, as its rule and then its symbols. Symbols and
/// punctuation must stand apart.
fn productions(text: &str) -> HashSet<Vec<&str>> {
    let mut words = text.rsplit("%%").next().unwrap_or(text).split_whitespace().peekable();
    let (mut all, mut current) = (HashSet::new(), Vec::new());
    while let Some(word) = words.next() {
        match word {
            _ if words.next_if_eq(&":").is_some() => current = vec![word],
            "|" | ";" if !current.is_empty() => {
                all.insert(current.clone());
                current.truncate(1);
            }
            "%prec" => _ = words.next(),
            "%empty" => {}
            symbol => current.push(symbol),
        }
    }
    all
}

fn root(tree: &Value) -> &str {
    tree.get(0).unwrap_or(tree).as_str().expect("a symbol")
}

fn leaves<'a>(tree: &'a Value, productions: &HashSet<Vec<&str>>) -> Vec<&'a str> {
    let Some(node) = tree.as_array() else { return vec![root(tree)] };
    let production: Vec<_> = node.iter().map(root).collect();
    assert!(productions.contains(&production), "{production:?} is no production");
    node[1..].iter().flat_map(|child| leaves(child, productions)).collect()
}

/// `text` with the edits of a fix made.
pub fn edited(text: &str, fix: &Value) -> String {
    let offset = |edit: &Value| {
        let [line, column] =
            ["line", "column"].map(|key| edit[key].as_u64().expect("a number") as usize - 1);
        let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
        start + text[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
    };
    let mut edits: Vec<_> = fix["edits"].as_array().expect("edits").iter().collect();
    edits.sort_by_key(|edit| offset(edit));
    let mut result = text.to_owned();
    for edit in edits.into_iter().rev() {
        let [deleted, inserted] = ["delete", "insert"].map(|key| edit[key].as_str().expect("text"));
        assert!(result[offset(edit)..].starts_with(deleted));
        result.replace_range(offset(edit)..offset(edit) + deleted.len(), inserted);
    }
    result
}

/// Checks every derivation and every fix for `file`, and returns its conflicts.
pub fn verified_conflicts(file: &Path) -> Vec<Value> {
    let text = std::fs::read_to_string(file).expect("a readable file");
    let productions = productions(&text);
    let conflicts = grammar("explain", file, &["--json"]).json()["conflicts"]
        .as_array()
        .expect("a list")
        .clone();
    for conflict in &conflicts {
        let [first, second] = &conflict["derivations"].as_array().expect("a list")[..] else {
            panic!("{conflict}")
        };
        let words = [first, second].map(|tree| leaves(tree, &productions));
        if conflict["ambiguous"] == true {
            assert!(
                first != second && root(first) == root(second) && words[0] == words[1],
                "{conflict}"
            );
        }
    }
    let count = |file: &Path| {
        let run = grammar("check", file, &["--json"]);
        assert!(
            run.errors
                .lines()
                .filter(|it| it.starts_with("error"))
                .all(|it| it.contains("conflict")),
            "{}",
            run.errors
        );
        ["shift_reduce", "reduce_reduce"]
            .map(|key| run.json()[key].as_u64().expect("a number"))
            .iter()
            .sum::<u64>()
    };
    let fixes = |conflict: &Value| {
        conflict["fixes"]
            .as_array()
            .expect("a list")
            .iter()
            .map(|fix| edited(&text, fix))
            .collect::<Vec<_>>()
    };
    let all: Vec<_> = conflicts.iter().flat_map(fixes).collect();
    let before = count(file);
    for fixed in all.iter().collect::<HashSet<_>>() {
        let cured = all.iter().filter(|&other| other == fixed).count() as u64;
        let name = format!("fixed-{}", file.file_name().expect("a name").display());
        assert!(count(&scratch(&name, fixed)) + cured <= before, "{fixed}");
    }
    conflicts
}
