//! Every definition of real programs gets another name, and the programs must mean the same.

#[path = "../../examples/lox/syntax.rs"]
pub(crate) mod lox;
#[expect(dead_code, reason = "only the grammar is needed")]
#[path = "../../examples/lua/syntax.rs"]
pub(crate) mod lua;

use grammar_ide::{Analysis, Edit, RenameError};
use grammar_tests::corpus;
use regex::Regex;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A new name is the old one, this, and a number.
const SUFFIX: &str = "__renamed";

/// Each rename parses its file again, so the larger files take minutes in a debug build. They are
/// left out unless `GRAMMAR_RENAME_ALL` is set.
const MOST_LUA_BYTES: u64 = 10_000;

#[derive(Default)]
struct Tally {
    renamed: usize,
    refusals: Vec<RenameError>,
}

impl Tally {
    /// The text of `file` with a name of its own for each definition that is written.
    fn rename_all(&mut self, file: &Analysis) -> String {
        let mut edits = Vec::new();
        let written = file.names().definitions().iter().filter(|it| !it.span.is_empty());
        for (number, definition) in written.enumerate() {
            match file
                .rename(definition.span.start, &format!("{}{SUFFIX}{number}", definition.name))
            {
                Ok(own) => {
                    self.renamed += 1;
                    edits.extend(own);
                }
                Err(refusal) => self.refusals.push(refusal),
            }
        }
        edits.sort_by_key(|edit| edit.span.start);
        Edit::apply(file.text(), &edits)
    }
}

fn saved(name: &str, text: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    path
}

fn luac(flags: &[&str], file: &Path) -> Vec<u8> {
    let output = Command::new("luac5.4").args(flags).arg(file).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn lua_compiles_to_the_same_code_with_every_local_renamed() {
    let mut files = corpus::files(Path::new("/usr/share/lua/5.1"), "lua");
    if std::env::var_os("GRAMMAR_RENAME_ALL").is_none() {
        files.retain(|file| file.metadata().unwrap().len() <= MOST_LUA_BYTES);
    }
    // A line of the compiler's list of locals: a number, the name, and where it lives.
    let local = Regex::new(r"(?m)^\t\d+\t([A-Za-z_]\w*)\t\d+\t\d+$").unwrap();
    let mut tally = Tally::default();
    let mut listed = 0;
    let mut changed = Vec::new();
    for file in &files {
        let analysis = Analysis::of::<lua::Lua>(std::fs::read_to_string(file).unwrap());
        let renamed = saved("renamed.lua", &tally.rename_all(&analysis));
        let stripped = |path| luac(&["-s", "-o", "-"], path);
        if stripped(file) != stripped(&renamed) {
            changed.push(file);
        }

        // A local that the marks miss altogether would leave the code the same too.
        let listing = luac(&["-p", "-l", "-l"], &renamed);
        let listing = String::from_utf8_lossy(&listing);
        let lists =
            listing.split("\nlocals (").skip(1).filter_map(|it| it.split_once("upvalues ("));
        for found in lists.flat_map(|(list, _)| local.captures_iter(list)) {
            assert!(found[1].contains(SUFFIX) || &found[1] == "self", "{file:?}: {}", &found[1]);
            listed += 1;
        }
    }
    println!("{} files, {} names, {listed} locals listed by luac", files.len(), tally.renamed);
    assert_eq!(tally.refusals, []);
    assert!(changed.is_empty(), "{changed:?}");
    assert!(listed > 1_000);
}

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn lox_prints_the_same_with_every_name_changed() {
    let folder = corpus::folder("lox");
    let files = corpus::files(&folder, "lox");
    let interpreter = corpus::example("lox");
    let suffix = Regex::new(&format!(r"{SUFFIX}\d+")).unwrap();
    let run = |file: &Path| {
        let output = Command::new(&interpreter).arg(file).output().unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        (output.status.code(), suffix.replace_all(&printed, "").into_owned())
    };
    let mut tally = Tally::default();
    let mut changed = Vec::new();
    for file in &files {
        let analysis = Analysis::of::<lox::Lox>(std::fs::read_to_string(file).unwrap());
        if run(file) != run(&saved("renamed.lox", &tally.rename_all(&analysis))) {
            changed.push(file.strip_prefix(&folder).unwrap());
        }
    }
    println!("{} files, {} names, {} refused", files.len(), tally.renamed, tally.refusals.len());
    assert!(tally.refusals.iter().all(|it| *it == RenameError::SyntaxErrors));
    assert!(tally.renamed > 300);
    assert_eq!(changed, DEFINED_TWICE.map(Path::new));
}

/// The one fault of these programs is a name that a scope defines twice, so renaming mends them.
const DEFINED_TWICE: [&str; 3] = [
    "variable/collide_with_parameter.lox",
    "variable/duplicate_local.lox",
    "variable/duplicate_parameter.lox",
];
