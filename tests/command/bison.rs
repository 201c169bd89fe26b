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

#[test]
fn what_bison_refuses_in_a_rule_is_refused() {
    for (rule, message) in [
        ("ID = ID", "`=` may only stand before an action"),
        ("ID <value> ID", "`<…>` may only stand before an action"),
        ("ID < ID | ID > ID", "`<…>` may only stand before an action"),
        ("ID [ ',' ID ]", "one name in the brackets"),
        ("ID [a b]", "one name in the brackets"),
        ("[a] ID", "a symbol before its name"),
        ("ID [a] [b]", "a symbol before its name"),
        ("%empty ID", "has no symbol"),
        ("ID %prec ID %prec ID", "`%prec`"),
        ("ID %dprec ID", "a number"),
        ("ID %merge ID", "`<function>`"),
        ("%? ID", "a test in braces"),
    ] {
        let run =
            grammar("check", scratch("refused.y", format!("%left ID\n%%\ns : {rule} ;")), &[]);
        assert!(run.status == 1 && run.errors.contains(message), "{rule}\n{}", run.errors);
    }
}

#[test]
fn what_bison_accepts_has_its_figures_and_its_warning() {
    for (text, [states, shift_reduce, reduce_reduce], warning) in [
        ("%%\ns[top] : 'a'[ x ] <t>{ }[y] 'b' = { } ;", [5, 0, 0], ""),
        ("%%\ns : 'a' = { x } 'b' ;", [5, 0, 0], "old Yacc's start of an action"),
        ("%%\ns : 'a' , 'b' ;", [4, 0, 0], "this comma counts as a space"),
        ("%token '+' \"plus\"\n%left '+'\n%%\ne : e \"plus\" e | 'x' ;", [5, 0, 0], ""),
        (
            "%token A \"x\" B \"x\"\n%%\ns : A 'a' | \"x\" 'a' | B 'b' ;",
            [6, 0, 1],
            "the first holds",
        ),
        ("%no-default-prec\n%left '+'\n%%\ne : e '+' e | 'x' ;", [5, 1, 0], "conflict"),
        ("%no-default-prec\n%left '+'\n%%\ne : e '+' e %prec '+' | 'x' ;", [5, 0, 0], ""),
        ("%nterm later\n%%\ns : 'a' | later ;", [3, 0, 0], "`later` matches no input"),
        ("%%\ns : %?{ p } 'a' | %?{ q } 'a' 'b' ;", [7, 0, 1], "`%?`"),
        ("%start s\n%start s\n%%\ns : 'a' ;", [3, 0, 0], "given twice"),
        ("%%\ns : 'a' ;\nu : u | 'b' ;", [3, 0, 0], "`u` is never used"),
        ("%%\ns : 'a' { if (1) <% f(); } } ;", [3, 0, 0], ""),
        ("%%\ns : 'a' { // one \\\n }\n } ;", [3, 0, 0], ""),
    ] {
        let run = grammar("check", scratch("accepted.y", text), &["--json"]);
        let figures = json!({ "states": states, "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce });
        assert_eq!(run.json(), figures, "{text}\n{}", run.errors);
        assert_eq!(
            run.status,
            i32::from(shift_reduce + reduce_reduce > 0),
            "{text}\n{}",
            run.errors
        );
        let is_told = run.errors.contains(warning) && run.errors.is_empty() == warning.is_empty();
        assert!(is_told, "{text}\n{}", run.errors);
    }
    let expected = scratch("expected.y", "%%\ne : e '+' e %expect 1 | 'x' ;");
    assert_eq!(grammar("check", expected, &[]).status, 0);
}

#[test]
fn the_end_token_in_a_rule_matches_the_end_of_the_input() {
    let file = scratch("ended.y", "%token END 0\n%%\nline : 'a' ';' | 'a' END ;");
    for input in ["a", "a ;"] {
        let run = grammar("trace", &file, &["--input", input]);
        assert_eq!((run.status, run.errors.as_str()), (0, ""), "{input}");
        assert_eq!(grammar("trees", &file, &["--input", input]).status, 0, "{input}");
    }
    let imported = scratch("ended.rs", grammar("import", &file, &[]).out);
    assert_eq!(grammar("trace", imported, &["--input", "a"]).status, 0);
    let rewritten = scratch("ended-again.y", grammar("transform", &file, &[]).out);
    assert_eq!(grammar("trace", rewritten, &["--input", "a"]).status, 0);
}
