//! Running the `grammar` command.

use crate::corpus;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// The executable.
pub static GRAMMAR: LazyLock<PathBuf> = LazyLock::new(|| corpus::build(&["--bin", "grammar"]));

/// What a run gave.
#[derive(Debug)]
pub struct Run {
    /// The exit status.
    pub status: i32,
    /// Standard output.
    pub out: String,
    /// Standard error.
    pub errors: String,
}

impl Run {
    /// Standard output as JSON.
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Standard output as one JSON string on each line.
    pub fn strings(&self) -> Vec<String> {
        self.out.lines().map(|line| serde_json::from_str(line).expect("a JSON string")).collect()
    }
}

/// Runs `grammar SUBCOMMAND FILE OPTIONS…`.
pub fn grammar(subcommand: &str, file: impl AsRef<OsStr>, options: &[&str]) -> Run {
    let output =
        Command::new(&*GRAMMAR).arg(subcommand).arg(file).args(options).output().expect("it runs");
    let text = |bytes| String::from_utf8(bytes).expect("UTF-8");
    Run {
        status: output.status.code().expect("no signal"),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

/// Writes a file among the build's scratch files.
pub fn scratch(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("OUT_DIR")).join("scratch").join(name);
    std::fs::create_dir_all(path.parent().expect("a folder")).expect("a writable folder");
    std::fs::write(&path, content).expect("a writable file");
    path
}

/// Builds a program of one file that depends on the runtime, and returns what it prints.
pub fn run_program(name: &str, source: &str) -> String {
    let runtime = corpus::workspace().join("grammar-runtime");
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n[dependencies]\ngrammar-runtime.path = {runtime:?}"
    );
    let manifest = scratch(&format!("{name}/Cargo.toml"), manifest);
    scratch(
        &format!("{name}/Cargo.lock"),
        std::fs::read(corpus::workspace().join("Cargo.lock")).expect("a lock file"),
    );
    scratch(&format!("{name}/src/main.rs"), source);
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline", "--manifest-path"]).arg(manifest);
    let output = cargo
        .arg("--target-dir")
        .arg(corpus::workspace().join("target/programs"))
        .output()
        .expect("cargo runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("UTF-8")
}
