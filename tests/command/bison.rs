use grammar_tests::command::{grammar, run_program, scratch};
use serde_json::json;

const MESSY: &str = include_str!("messy.y");

#[test]
fn a_messy_file_reads_the_same_in_every_encoding() {
    let crlf = MESSY.replace('\n', "\r\n");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let variants = [
        MESSY.into(),
        format!("\u{FEFF}{crlf}").into_bytes(),
        MESSY.replace('\n', "\r").into_bytes(),
        MESSY.chars().map(|character| character as u8).collect(),
        utf16(&format!("\u{FEFF}{crlf}"), u16::to_le_bytes),
        utf16(MESSY, u16::to_be_bytes),
    ];
    for (index, bytes) in variants.iter().enumerate() {
        let run = grammar("check", scratch(&format!("encoded{index}.y"), bytes), &["--json"]);
        assert_eq!(
            (run.status, run.json()),
            (0, json!({ "states": 26, "shift_reduce": 0, "reduce_reduce": 0 })),
            "{run:?}"
        );
    }
}

#[test]
fn an_imported_file_compiles_without_warnings_and_parses() {
    let run = grammar("import", scratch("messy.y", MESSY), &[]);
    assert!(
        run.status == 0 && run.out.contains(r#"// { printf ("}%d\n", $value); /* } */ }"#),
        "{run:?}"
    );
    let main = r#"fn main() { for text in ["NUM + - NUM minus NUM\n IF NUM LATE type <x> x \"+\" '", "IF ID"] { println!("{}", Parser::parse(text).is_ok()); } }"#;
    assert_eq!(
        run_program("messy", &format!("#![deny(warnings)]\n{}\n{main}", run.out)),
        "true\nfalse\n"
    );
}

#[test]
fn import_expects_the_conflicts_that_there_are() {
    let imported =
        grammar("import", scratch("conflicts.y", "%%\ne: e '+' e | a | b; a: 'x'; b: 'x';"), &[])
            .out;
    assert!(imported.contains("%expect 1;") && imported.contains("%expect_rr 2;"), "{imported}");
    assert_eq!(grammar("check", scratch("conflicts.rs", imported), &[]).status, 0);
}

#[test]
fn what_cannot_be_honoured_is_named() {
    let run = grammar(
        "check",
        scratch("glr.y", "%glr-parser\n%%\ns: 'a' %dprec 1 | 'b' %merge <pick> | %?{ ok } 'c';"),
        &[],
    );
    assert_eq!(run.status, 0);
    for feature in ["`%glr-parser`", "`%dprec`", "`%merge`", "`%?`"] {
        assert!(run.errors.contains(feature), "{}", run.errors);
    }
}

#[test]
fn a_broken_file_gets_one_error_at_its_place() {
    for (text, message, place) in [
        ("%%\ns: 'a' { oops ;", "this `{` is never closed", ":2:8"),
        ("%tokn A\n%%\ns: A;", "did you mean `%token`", ":1:1"),
        ("s: 'a';", "`%%` before the rules", ":1:1"),
        ("%%\ns: 'a';\nt 'b';", "expected `:`", ":3:3"),
        ("%%\ns: NUM;", "named `NUM`", ":2:4"),
        ("%%\ns: '\\q';", "an escape", ":2:5"),
        ("%%\ns: s 'a';", "matches no input", ":2:1"),
        ("", "the end of the file", ":1:1"),
    ] {
        let run = grammar("check", scratch("broken.y", text), &[]);
        let is_right = run.errors.matches("error").count() == 1
            && run.errors.contains(message)
            && run.errors.contains(place);
        assert!(run.status == 1 && is_right, "{text}\n{}", run.errors);
    }
}
