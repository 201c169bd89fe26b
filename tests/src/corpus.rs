//! Finding the conformance corpus, and the programs that run on it.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of the workspace.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this package lies in the workspace")
}

/// A folder of the corpus. A relative `GRAMMAR_CORPUS` starts at the workspace's root.
pub fn folder(name: &str) -> PathBuf {
    let root = std::env::var_os("GRAMMAR_CORPUS").expect("GRAMMAR_CORPUS names the corpus folder");
    workspace().join(root).join(name)
}

/// The files under `folder` with this extension, sorted.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in
        std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()))
    {
        let path = entry.expect("a readable folder").path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// Builds an example, and returns its executable.
pub fn example(name: &str) -> PathBuf {
    build(&["--example", name])
}

pub(crate) fn build(target: &[&str]) -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    // With a test among the targets, cargo reuses the dependencies that `cargo test` has built.
    cargo
        .args(["build", "--workspace", "--test", "ui", "--quiet", "--message-format=json"])
        .args(target)
        .current_dir(workspace());
    let output = cargo.output().expect("cargo runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let executable = |line: &str| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let is_test = message["profile"]["test"] == true;
        Some(PathBuf::from(message["executable"].as_str().filter(|_| !is_test)?))
    };
    String::from_utf8_lossy(&output.stdout)
        .lines()
        .rev()
        .find_map(executable)
        .expect("an executable")
}
