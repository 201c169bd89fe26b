//! What `grammar fix` does to a file, and what the fixes say of themselves.

use grammar_tests::command::{grammar, scratch};
use grammar_tests::loaded::analyse;
use std::fs;

const BEFORE: &str = "// Größen\ngrammar! {\n\t%token N = \"[0-9]+\"; // digits\n\n\t/// A sum.\n\
    \te : e '+' e => Add /* é */\n\t  | '-' e[x] => Neg\n\t  | N ;\n}\n";
const AFTER: &str = "// Größen\ngrammar! {\n\t%token N = \"[0-9]+\"; // digits\n\t%left '+';\n\
    \t%precedence '-';\n\n\t/// A sum.\n\
    \te : e '+' e => Add /* é */\n\t  | '-' e[x] => Neg\n\t  | N ;\n}\n";

/// The errors about the body of a `grammar!`, on one line.
fn errors(rules: &str) -> String {
    let errors = analyse(&format!("%type (); %token ID = \"[a-z]+\"; {rules}")).1.join(" ");
    errors.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn without_write_the_file_stays_and_the_changes_are_told() {
    let file = scratch("printed.rs", BEFORE);
    let run = grammar("fix", &file, &[]);
    assert_eq!((run.status, run.out.as_str()), (0, AFTER));
    assert!(run.errors.contains("added `%left '+';`"), "{run:?}");
    assert!(run.errors.contains("`1 + 2 + 3` reads as `(1 + 2) + 3`"), "{run:?}");
    assert_eq!(fs::read_to_string(file).unwrap(), BEFORE);
}

#[test]
fn the_encoding_the_mark_and_the_line_endings_stay() {
    let forms: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for form in forms {
        let file = scratch("encoded.rs", form(BEFORE));
        let run = grammar("fix", &file, &["--write"]);
        assert_eq!((run.status, run.out.as_str()), (0, ""));
        assert_eq!(fs::read(file).unwrap(), form(AFTER));
    }
}

#[test]
fn every_grammar_of_a_file_is_fixed_unless_one_is_named() {
    let text = "grammar! { struct A; e : e '+' e | 'x' ; }\n\
        grammar! { struct B; f : f '^' f | 'x' ; }";
    let file = scratch("several.rs", text);
    let both = grammar("fix", &file, &[]).out;
    assert!(both.contains("%left '+';") && both.contains("%right '^';"), "{both}");
    let one = grammar("fix", &file, &["--name", "B"]).out;
    assert!(!one.contains("%left '+';") && one.contains("%right '^';"), "{one}");
}

#[test]
fn what_has_no_fix_is_shown_and_makes_the_status_one() {
    let text = "%%\ne : e '+' e | a | b ;\na : 'x' ;\nb : 'x' ;\n";
    let run = grammar("fix", scratch("partly.y", text), &[]);
    assert_eq!((run.status, &run.out), (1, &format!("%left '+'\n{text}")));
    assert!(run.errors.contains("error: reduce/reduce"), "{run:?}");
    assert!(run.errors.ends_with("fixes applied: 1; errors left: 1\n"), "{run:?}");
}

#[test]
fn expected_conflicts_and_grammars_with_other_faults_are_left_alone() {
    for (text, status) in [("%expect 1\n%%\ne : e '+' e | 'x' ;", 0), ("%%\ne : e '+' e | x ;", 1)]
    {
        let run = grammar("fix", scratch("alone.y", text), &[]);
        assert_eq!((run.status, run.out.as_str()), (status, text));
    }
}

#[cfg(unix)]
#[test]
fn writing_follows_links_keeps_permissions_and_spares_a_read_only_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    _ = fs::remove_dir_all(scratch("linked/empty", "").parent().unwrap());
    let file = scratch("linked/target.rs", BEFORE);
    let link = file.with_file_name("link.rs");
    symlink("target.rs", &link).unwrap();

    fs::set_permissions(&file, fs::Permissions::from_mode(0o440)).unwrap();
    let refused = grammar("fix", &link, &["--write"]);
    assert!(refused.status == 2 && refused.errors.contains("read-only"), "{refused:?}");
    assert_eq!(fs::read_to_string(&file).unwrap(), BEFORE);

    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(grammar("fix", &link, &["--write"]).status, 0);
    assert_eq!(fs::read_to_string(&file).unwrap(), AFTER);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
    assert_eq!(fs::read_dir(file.parent().unwrap()).unwrap().count(), 2);
}

#[test]
fn each_kind_of_conflict_is_shown_with_brackets() {
    let errors = errors(r"e : e e | e '+' e | '\\' ID '.' e | ID ;");
    for bracketed in ["(x y) z", "(x y) + z", "x + (y z)", "(x + y) + z", r"\ x . (y + z)"] {
        let input = bracketed.replace(['(', ')'], "");
        assert!(errors.contains(&format!("`{input}` reads as `{bracketed}`")), "{errors}");
    }
}

#[test]
fn the_other_reading_is_offered_only_where_it_is_plausible() {
    for (rules, other) in [
        (r#"e : e "<+>" e | ID ;"#, "`x <+> (y <+> z)`"),
        (r#"e : e '+' e | "twice" e | ID ;"#, "`(twice x) + y`"),
        (r#"e : e ';' e | "while" e "do" e | ID ;"#, "`while x do (y ; z)`"),
    ] {
        let errors = errors(rules);
        assert!(errors.split("or else").nth(1).is_some_and(|it| it.contains(other)), "{errors}");
    }
    assert!(!errors("e : e '+' e | ID ;").contains("or else"));
}

#[test]
fn a_fix_that_loses_inputs_names_one() {
    let errors =
        errors(r#"%left '<'; %left "as"; e : e '<' e | e "as" t | ID ; t : ID | ID '<' t '>' ;"#);
    assert!(errors.contains("it accepts only input 2"), "{errors}");
    assert!(errors.contains("`x as y < z` no longer parses"), "{errors}");
}

#[test]
fn no_fix_is_offered_that_would_take_a_construct_away() {
    for rules in [
        r#"f : '(' list1(ID, ',') (',' "...")? ')' | '[' p ',' "..." ']' ; p : ID | ID ',' p ;"#,
        "s : r+ ; r : ID ':' ID* ;",
        "e : '1' | ID | '(' ID ')' e | '(' e ')' '!' ;",
        "%left ','; e : ID | e ',' e | '[' list1(e, ',') ']' ;",
    ] {
        let errors = errors(rules);
        assert!(errors.contains("%algorithm glr") && !errors.contains("%shift"), "{errors}");
    }
}

#[test]
fn an_error_in_a_shared_list_stands_on_the_alternative_that_takes_part() {
    let text = "grammar! {\n%type ();\nitem : '<' list1('x', ',') '>' e ;\ne : 'x'\n\
        | '(' list1('x', ',') ')' \"=>\" e\n| '(' e ')' ;\n}";
    let errors = grammar("check", scratch("shared.rs", text), &[]).errors;
    assert!(errors.contains("shared.rs:5:3") && !errors.contains("line 3"), "{errors}");
}
