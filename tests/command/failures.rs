//! What the command says when it stops early, and its exit status.

use grammar_tests::command::{grammar, scratch};

/// Runs `grammar SUBCOMMAND FILE OPTIONS…` on `source`. Messages call the file `FILE`.
fn failure(name: &str, source: &str, subcommand: &str, options: &[&str]) -> (i32, String) {
    let file = scratch(name, source);
    let run = grammar(subcommand, &file, options);
    (run.status, run.errors.replace(file.to_str().unwrap(), "FILE"))
}

#[test]
fn a_wrong_call_exits_with_2_and_says_why() {
    let two = "grammar! { struct A; a : 'a'; } grammar! { struct B; b : 'b'; }";
    let twins = "grammar! { struct A; a : 'a'; } grammar! { struct A; b : 'b'; }";
    let list = "grammar! { s : 'a'* ; }";
    let long = "a".repeat(5_001);
    let cases: [(_, _, &[_], _); 7] = [
        ("\0\0", "check", &[], "cannot read FILE: it is not UTF-8, UTF-16 or Windows-1252 text"),
        ("fn main() {}", "check", &["--name", "A"], "FILE holds no `grammar!`"),
        (two, "check", &[], "FILE holds several grammars; pick one with --name: A, B"),
        (two, "check", &["--name", "C"], "FILE has no grammar named C; it has A, B"),
        (
            twins,
            "check",
            &["--name", "A"],
            "FILE holds several grammars named A; give each a name of its own",
        ),
        (list, "import", &[], "FILE is not a Bison file"),
        (
            list,
            "trace",
            &["--input", &long],
            "the input is too long to show: the limit is 5000 tokens",
        ),
    ];
    for (source, subcommand, options, message) in cases {
        let expected = (2, format!("error: {message}\n"));
        assert_eq!(failure("wrong-call.rs", source, subcommand, options), expected);
    }
}

#[test]
fn a_fault_of_the_grammar_or_of_the_input_exits_with_1_and_says_where() {
    let pair = "grammar! { s : a a ; a : 'a' ; }";
    let cases: [(_, _, &[_], _); 5] = [
        (
            "\n  \"open",
            "check",
            &[],
            "FILE:2:3: this is not valid Rust: a bracket, quote or comment",
        ),
        (pair, "table", &["--operator-precedence"], "this is no operator grammar: `s : a a` is"),
        (pair, "trees", &["--input", "a ?"], "found unknown character '?'\n --> input:1:3\n"),
        (pair, "trees", &["--input", "a a a"], "no parse has this token here\n --> input:1:5\n"),
        (
            pair,
            "trees",
            &["--input", "a"],
            "no parse has the end of the input here\n --> input:1:2\n",
        ),
    ];
    for (source, subcommand, options, message) in cases {
        let (status, errors) = failure("fault.rs", source, subcommand, options);
        assert!(errors.starts_with(&format!("error: {message}")), "{errors}");
        assert_eq!(status, 1);
    }
}
