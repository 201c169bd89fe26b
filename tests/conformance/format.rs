//! Real programs mean the same after `--format`, and a second time changes nothing.

use grammar_tests::command::scratch;
use grammar_tests::corpus;
use regex::Regex;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Of Python's library, one file in so many is formatted, unless `GRAMMAR_FORMAT_ALL` is set.
const PYTHON_SAMPLE: usize = 20;

/// A formatted copy of `file` under this `name`, unless that has syntax errors.
fn formatted(example: &Path, file: &Path, name: &str) -> Option<PathBuf> {
    let run = |file| Command::new(example).arg("--format").arg(file).output().unwrap();
    let once = run(file);
    let errors = String::from_utf8_lossy(&once.stderr);
    assert!(!errors.contains("would change") && !errors.contains("panicked"), "{file:?}: {errors}");
    let copy = once.status.success().then(|| scratch(name, &once.stdout))?;
    assert!(run(&copy).stdout == once.stdout, "{file:?} is not stable");
    Some(copy)
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn lua_compiles_to_the_same_instructions() {
    // The listing has the line of each instruction, the lines of each function, and addresses.
    let places = Regex::new(r"\[\d+\]|<[^>\n]*:\d+,\d+>|0x[0-9a-f]+").unwrap();
    let instructions = |file: &Path| {
        let output = Command::new("luac5.4").args(["-p", "-l", "-l"]).arg(file).output().unwrap();
        assert!(output.status.success(), "{file:?}");
        places.replace_all(&String::from_utf8_lossy(&output.stdout), "").into_owned()
    };
    let (files, example) =
        (corpus::files(Path::new("/usr/share/lua/5.1"), "lua"), corpus::example("lua"));
    assert!(files.len() > 100);
    for file in &files {
        let copy = formatted(&example, file, "formatted.lua").unwrap();
        assert!(instructions(&copy) == instructions(file), "{file:?}");
    }
}

#[test]
#[ignore = "needs Python 3.11 as python3"]
fn python_keeps_its_tree() {
    let mut files = corpus::files(Path::new("/usr/lib/python3.11"), "py");
    if std::env::var_os("GRAMMAR_FORMAT_ALL").is_none() {
        files = files.into_iter().step_by(PYTHON_SAMPLE).collect();
    }
    let example = corpus::example("python");
    let mut python = Command::new("python3");
    python.args(["-c", COMPARE_TREES]);
    for (number, file) in files.iter().enumerate() {
        let copy = formatted(&example, file, &format!("formatted/{number}.py"));
        python.arg(file).arg(copy.unwrap_or_else(|| panic!("{file:?} is refused")));
    }
    let output = python.output().unwrap();
    assert_eq!(
        String::from_utf8_lossy(&output.stdout).trim(),
        format!("{} equal", files.len()),
        "{output:?}"
    );
}

/// It takes pairs of files, and names those whose trees differ.
const COMPARE_TREES: &str = "
import ast, sys
tree = lambda path: ast.dump(ast.parse(open(path, 'rb').read()))
pairs = list(zip(sys.argv[1::2], sys.argv[2::2]))
different = [old for old, new in pairs if tree(old) != tree(new)]
print(len(pairs) - len(different), 'equal', *different)
";

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn lox_prints_the_same() {
    let example = corpus::example("lox");
    let run = |file: &Path| {
        let output = Command::new(&example).arg(file).output().unwrap();
        (output.status.code(), output.stdout)
    };
    let mut count = 0;
    for file in corpus::files(&corpus::folder("lox"), "lox") {
        match formatted(&example, &file, "formatted.lox") {
            Some(copy) => {
                assert_eq!(run(&copy), run(&file), "{file:?}");
                count += 1;
            }
            None => assert_eq!(run(&file).0, Some(65), "{file:?}"),
        }
    }
    println!("{count} programs");
    assert!(count > 200);
}

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn json_keeps_its_value() {
    let example = corpus::example("json");
    let value = |file: &Path| {
        serde_json::from_slice::<serde_json::Value>(&std::fs::read(file).unwrap()).unwrap()
    };
    let mut files = corpus::files(&corpus::folder("json"), "json");
    files.retain(|file| file.file_name().unwrap().as_encoded_bytes().starts_with(b"y_"));
    assert!(files.len() > 90);
    for file in files {
        assert_eq!(value(&formatted(&example, &file, "formatted.json").unwrap()), value(&file));
    }
}
