use grammar_tests::corpus::example;
use std::process::Command;

/// The exit status and the output of an example on one argument.
fn run(name: &str, argument: impl AsRef<std::ffi::OsStr>) -> (i32, String) {
    let output = Command::new(example(name)).arg(argument).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn run_on(name: &str, file_name: &str, content: impl AsRef<[u8]>) -> (i32, String) {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(file_name);
    std::fs::write(&path, content).unwrap();
    run(name, path)
}

#[test]
fn calc_prints_the_value_or_the_error() {
    assert_eq!(run("calc", "2 * (3 + 4)"), (0, "14\n".to_owned()));
    assert_eq!(run("calc", "1 / 0").0, 1);
}

#[test]
fn json_accepts_a_byte_order_mark_and_names_other_encodings() {
    assert_eq!(
        run_on("json", "marked.json", "\u{FEFF}{\"\\u00e9\": [1, null]}\r\n"),
        (0, "valid JSON; values: 4\n".to_owned())
    );
    let (status, message) = run_on("json", "wide.json", b"\xFF\xFE1\0");
    assert!(status == 1 && message.contains("UTF-16"), "{message}");
}

#[test]
fn lox_exits_with_the_kind_of_its_error() {
    assert_eq!(
        run_on("lox", "fine.lox", "fun f(n) { return n + 1; } print f(1);"),
        (0, "2\n".to_owned())
    );
    assert_eq!(run_on("lox", "static.lox", "1 + a = 2;").0, 65);
    assert_eq!(run_on("lox", "deep.lox", format!("print 1{};", "+1".repeat(1_000_000))).0, 65);
    assert_eq!(run_on("lox", "endless.lox", "class A { init() { A(); } } A();").0, 70);
}
