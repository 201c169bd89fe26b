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

#[test]
fn at_the_lox_prompt_a_function_outlives_its_entry_and_is_blamed_in_its_own_text() {
    let entries = "fun f(a) { return -a; }\nvar b = 1;\nvar a = 2;\nprint f(b) + a;\nf(nil);\n";
    let session = grammar_tests::command::scratch("outliving.lox", entries);
    let output =
        Command::new(example("lox")).stdin(std::fs::File::open(session).unwrap()).output().unwrap();
    assert_eq!(output.stdout, b"1\n");
    assert!(String::from_utf8(output.stderr).unwrap().contains("fun f(a) { return -a; }"));
}

#[test]
fn lox_reports_all_syntax_errors_and_its_repl_asks_for_more() {
    let (status, output) = run_on("lox", "two.lox", "var a = 1\nprint a;\nprint (a;\n");
    assert_eq!((status, output.matches("error:").count()), (65, 2), "{output}");
    let session = grammar_tests::command::scratch(
        "session.lox",
        "fun f(a) {\n return a\n?\n + 1; }\n)\nprint f(1);\n",
    );
    let output =
        Command::new(example("lox")).stdin(std::fs::File::open(session).unwrap()).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(printed.contains("'+'") && printed.ends_with("\n2\n"), "{printed}");
}

#[test]
fn lua_takes_a_shebang_long_brackets_and_a_call_across_lines() {
    assert_eq!(
        run_on("lua", "fine.lua", "#!/bin/lua\nlocal a = f\n(g)[==[ ]] ]==] --[[\n]]"),
        (0, String::new())
    );
    for broken in [
        "x = 3y = 1",
        "x = [=[ ]]",
        "break",
        "goto a; local b; ::a:: b = 1",
        "local a <const>; a = 1",
    ] {
        assert_eq!(run_on("lua", "broken.lua", broken).0, 1, "{broken}");
    }
}

#[test]
fn greet_runs_its_blocks() {
    assert!(run("greet", "").1.ends_with("Good night, DEAR MOON!\nThat was all.\n"));
}

#[test]
fn format_prints_the_file_or_its_errors() {
    let format = |name: &str, content: &str| {
        let path = grammar_tests::command::scratch(&format!("unformatted.{name}"), content);
        let output = Command::new(example(name)).arg("--format").arg(path).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(format("json", r#"{"a":[1,2]}"#), (0, "{ \"a\": [1, 2] }\n".to_owned()));
    assert_eq!(format("lox", "{print 1;}"), (0, "{\n    print 1;\n}\n".to_owned()));
    assert_eq!(format("lua", "do a:b{1}end"), (0, "do\n    a:b { 1 }\nend\n".to_owned()));
    assert_eq!(format("python", "if a :\n f(x = 1)"), (0, "if a:\n    f(x=1)\n".to_owned()));
    assert_eq!(
        [format("json", "[1,"), format("lox", "{")],
        [(1, String::new()), (65, String::new())]
    );
}
