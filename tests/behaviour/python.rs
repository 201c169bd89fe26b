//! The Python example. Every verdict here is that of `ast.parse` in Python 3.11.

use grammar_tests::command::scratch;
use grammar_tests::corpus::example;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

static PYTHON: LazyLock<PathBuf> = LazyLock::new(|| example("python"));

/// The exit status and the errors for a file with this text.
fn check(file_name: &str, text: &str) -> (i32, String) {
    let output = Command::new(&*PYTHON).arg(scratch(file_name, text)).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn forms_that_need_more_than_one_token_of_lookahead_are_accepted() {
    for text in [
        "(a, [b, *c]), d.e[f] = g = (a, [b, *c]), d.e[f]",
        "(a): int = 1; (a.b) += 1; del (a), [b, c.d], ()",
        "with (a as b, c as d,): pass\nwith (a, b): pass\nwith (a, b) as c, (d): pass",
        "match = case = 1\nmatch(x)\nmatch[x]: int\nmatch -x, (y):\n  case -1 + 2j | a.b: case(1)",
        "match (x):\n  case [a, *_] if a: pass\n  case {'k': C(b, c=(d as e)), **f}: pass",
        "f(x for x in y if (z := x))[a:b, ::2, *c](lambda a, /, b=1, *, c, **d: a if b else c)",
    ] {
        assert_eq!(check("natural.py", text), (0, String::new()), "{text}");
    }
}

#[test]
fn odd_layout_and_long_forms_are_accepted() {
    for text in [
        "",
        "\u{FEFF}if a:\r\n\tb = 1 + \\\r\n 2\r\n\x0C\r\n\tc = '''\\'''\r\n''' # é",
        &format!("x = {}1{}", "[(".repeat(90), ",)]".repeat(90)),
        &format!("x = 1{}", " + 1".repeat(2_000)),
        &format!("x = a{}", " or a".repeat(20_000)),
        &format!("x = [{}]", "a, ".repeat(20_000)),
    ] {
        assert_eq!(check("odd.py", text), (0, String::new()), "{text}");
    }
}

#[test]
fn an_error_is_shown_at_its_place() {
    for (text, place) in [
        ("f() = 1", "1:5"),
        ("a, b += 1", "1:6"),
        ("a + not b", "1:5"),
        ("if a:\npass", "2:1"),
        ("try: a\nexcept* B: b\nexcept C: c", "3:8"),
        ("x = '''a'", "1:5"),
        ("def f(a=1, b): pass", "1:12"),
        ("lambda *, **a: 1", "1:8"),
        ("f(a=1, b)", "1:8"),
        ("f(**a, *b)", "1:8"),
        ("del a, (b, *c)", "1:8"),
        ("'a' b'c'", "1:5"),
        ("'\\x4'", "1:1"),
        ("match a:\n  case C(b=1, c): pass", "2:15"),
        ("match a:\n  case b as _: pass", "2:13"),
    ] {
        let (status, errors) = check("wrong.py", text);
        assert!(status == 1 && errors.contains(&format!("wrong.py:{place}\n")), "{text}\n{errors}");
    }
}
