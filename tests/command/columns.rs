//! Lines and columns in the command's output.

use grammar_tests::command::{grammar, scratch};

const WIDE: &str = r#"grammar! { s : "もし" 'x' | "ならば" 'y' ; }"#;

/// Texts that each take two columns: one character, an accent, and three kinds of emoji sequence.
const TWO_COLUMNS: [&str; 5] =
    ["語", "e\u{301}e", "\u{2764}\u{FE0F}", "\u{1F44D}\u{1F3FD}", "\u{1F468}\u{200D}\u{1F467}"];

#[test]
fn a_table_lines_up_under_wide_tokens() {
    let table = grammar("table", scratch("wide.rs", WIDE), &[]).out;
    let lines: Vec<_> = table.lines().take(2).collect();
    assert_eq!(lines[0], r#"state  "もし"  'x'  "ならば"  'y'  $end  s"#);
    assert_eq!(lines[1], r#"0      s1           s2                   3"#);
}

#[test]
fn grids_and_drawings_are_laid_out_as_for_letters_of_the_same_width() {
    let outputs = |text: &str| {
        let source = format!(r#"grammar! {{ s : "<<<{text}>>>" 'x' => A ; }}"#);
        let file = scratch("same-width.rs", source);
        let input = format!("<<<{text}>>> x");
        let runs = [
            grammar("table", &file, &[]),
            grammar("trace", &file, &["--input", &input]),
            grammar("trees", &file, &["--input", &input, "--svg"]),
        ];
        runs.map(|run| {
            assert_eq!(run.status, 0, "{run:?}");
            run.out.replace(text, "zz")
        })
    };
    let plain = outputs("zz");
    for text in TWO_COLUMNS {
        assert_eq!(outputs(text), plain, "{text}");
    }
}

/// The line is shown without joiners and modifiers, so that every terminal draws it alike.
#[test]
fn a_diagnostic_has_its_carets_under_the_fault() {
    let shown = [("語", 2), ("e\u{301}e", 2), ("\u{2764}", 1), ("\u{1F44D}", 2), ("👨👧", 4)];
    for (text, (shown, columns)) in TWO_COLUMNS.into_iter().zip(shown) {
        let source = format!("grammar! {{ s :\n\"{text}\" missing ; }}");
        let errors = grammar("check", scratch("carets.rs", source), &[]).errors;
        let indent = " ".repeat(columns + 3);
        let excerpt = format!("2 | \"{shown}\" missing ; }}\n  | {indent}^^^^^^^\n");
        assert!(errors.contains(&excerpt), "{errors}");
        assert!(
            errors.contains(&format!("carets.rs:2:{}\n", text.chars().count() + 4)),
            "{errors}"
        );
    }
}

#[test]
fn a_line_of_a_grammar_file_ends_with_lf_crlf_or_cr() {
    for (name, source) in [
        ("endings.y", "%token x\n%%\ne : e '+' e\n  | x ;\n"),
        ("endings.rs", "// A comment.\ngrammar! {\ne : e '+' e\n  | 'x' ;\n}\n"),
    ] {
        let outputs = |ending: &str| {
            let file = scratch(name, source.replace('\n', ending));
            (grammar("check", &file, &[]).errors, grammar("explain", &file, &["--json"]).out)
        };
        let with_line_feeds = outputs("\n");
        assert!(with_line_feeds.0.contains(&format!("{name}:3:5\n")), "{}", with_line_feeds.0);
        assert_eq!(outputs("\r\n"), with_line_feeds);
        assert_eq!(outputs("\r"), with_line_feeds);
    }
}
