use grammar_tests::command::scratch;
use grammar_tests::corpus;
use std::process::Command;

const SEED: usize = 1;
const FILES: usize = 300;
const COPIES: usize = 600;

#[test]
#[ignore = "needs Python 3.11 as python3"]
fn the_python_example_agrees_with_ast_parse_on_real_files_and_on_broken_ones() {
    let script = scratch("python/oracle.py", include_str!("python.py"));
    let mut python = Command::new("python3");
    python.arg(&script).arg(script.parent().unwrap());
    python.args([SEED, FILES, COPIES].map(|number| number.to_string()));
    let oracle = python.output().expect("python3 runs");
    assert!(oracle.status.success(), "{}", String::from_utf8_lossy(&oracle.stderr));
    let verdicts = String::from_utf8(oracle.stdout).unwrap();
    assert_eq!(verdicts.lines().count(), FILES + COPIES);
    assert!(verdicts.matches("copy invalid").count() > COPIES / 2);

    let program = corpus::example("python");
    let mut disagreements = Vec::new();
    for line in verdicts.lines() {
        let (kind, rest) = line.split_once(' ').unwrap();
        let (verdict, path) = rest.split_once(' ').unwrap();
        let own = Command::new(&program).arg(path).output().unwrap();
        assert!(matches!(own.status.code(), Some(0 | 1)), "{line}\n{own:?}");
        if own.status.success() != (verdict == "valid") {
            assert_eq!(kind, "copy", "{}", String::from_utf8_lossy(&own.stderr));
            disagreements.push(line);
        }
    }
    assert!(disagreements.len() <= COPIES / 100, "{disagreements:#?}");
}
