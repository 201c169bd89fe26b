use grammar_tests::command::{grammar, scratch};
use serde_json::json;

const TWO: &str = r#"#!/usr/bin/env run
// grammar! { not : this }
macro_rules! nor { () => { grammar! { this : $it } } }
grammar! { struct Sums; e : e '+' t | t ; %inline t : 'x' '!'? ; }
fn main() { grammar_runtime::grammar! { struct Broken; s : "é" missing ; } }
"#;

#[test]
fn a_name_picks_one_of_several_grammars() {
    let file = scratch("two.rs", TWO);
    let unnamed = grammar("check", &file, &[]);
    assert!(unnamed.status == 2 && unnamed.errors.contains("--name: Sums, Broken"), "{unnamed:?}");
    assert_eq!(grammar("check", &file, &["--name", "Sums"]).status, 0);
    let broken = grammar("check", &file, &["--name", "Broken"]);
    assert!(broken.status == 1 && broken.errors.contains("two.rs:5:64"), "{}", broken.errors);
}

#[test]
fn sets_are_spelled_as_in_the_grammar() {
    let sets = grammar("sets", scratch("sets.rs", TWO), &["--name", "Sums", "--json"]).json();
    assert_eq!(
        sets,
        json!({ "first": { "e": ["'x'"], "t": ["'x'"] }, "follow": { "e": ["$end", "'+'"], "t": ["$end", "'+'"] } })
    );
}

#[test]
fn classes_ignore_precedence_and_say_why_not() {
    let file = scratch("classes.y", "%left '+'\n%%\ne: e '+' e | 'x';");
    assert_eq!(
        grammar("class", &file, &["--json"]).json(),
        json!({ "ll1": false, "lr0": false, "slr": false, "lalr": false, "lr1": false })
    );
    assert!(
        grammar("class", &file, &[])
            .out
            .contains("LR(1)    no: shift/reduce conflict on '+' after `e '+' e`")
    );
}

#[test]
fn an_unreadable_file_or_a_wrong_call_exits_with_2() {
    assert_eq!(grammar("check", "no-such-file.y", &[]).status, 2);
    assert_eq!(grammar("check", scratch("binary.y", [0, 0, 1, 2]), &[]).status, 2);
    assert_eq!(grammar("check", scratch("plain.rs", "fn main() {}"), &[]).status, 2);
    assert_eq!(
        grammar("check", scratch("fine.y", "%%\ns: ;"), &["--algorithm", "earley"]).status,
        2
    );
    assert_eq!(grammar("check", scratch("unmatched.rs", "grammar! { s : ( ; }"), &[]).status, 1);
}

#[test]
fn an_input_keeps_its_line_ends_and_a_guessed_encoding_is_named() {
    let rules = r#"grammar! { %keep_whitespace; line : "12" '€' "\r\n" ; }"#;
    let file = scratch("priced.rs", rules);
    for (bytes, note) in [("12€\r\n".as_bytes(), ""), (b"12\x80\r\n", "Windows-1252")] {
        let input = scratch("priced.txt", bytes);
        let run = grammar("trees", &file, &["--input-file", input.to_str().unwrap()]);
        assert!(run.status == 0 && run.errors.contains(note), "{run:?}");
    }
}

#[test]
fn one_stray_byte_is_named_and_garbles_nothing() {
    let bytes = [b"/* Ren\xE9 */\n%%\n", "s : s \"→\" s | 'x' ;\n".as_bytes()].concat();
    let file = scratch("stray.y", &bytes);
    let run = grammar("sets", &file, &[]);
    assert!(run.out.contains('→') && run.errors.contains("0xE9 on line 1"), "{run:?}");
    assert_eq!(grammar("fix", &file, &["--write"]).status, 0);
    assert!(std::fs::read(file).unwrap().starts_with(b"/* Ren\xE9 */\n"));
}

#[test]
fn patterns_mean_what_their_brackets_and_escapes_say() {
    let in_class = r#"grammar! { %fragment D = "[0-9]"; %token T = "[]{D}]"; s : T ; }"#;
    assert_eq!(grammar("trace", scratch("in_class.rs", in_class), &["--input", "D"]).status, 0);
    let escaped = scratch("escaped.rs", r#"grammar! { %token T = r"\<="; s : T ; }"#);
    assert!(grammar("check", escaped, &[]).errors.contains("write just `<`"));
}
