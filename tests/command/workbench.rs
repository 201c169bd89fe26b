//! The subcommands that show a grammar at work.

use grammar_tests::command::{GRAMMAR, grammar, scratch};
use grammar_tests::corpus::workspace;
use std::process::{Command, Stdio};

const MARKUP: &str =
    r#"grammar! { struct S; %type (); s : "<b>" "\"" "=1+1" "a|b" "</script>" '\\'; }"#;
const MARKUP_INPUT: &str = r#"<b> " =1+1 a|b </script> \"#;

#[test]
fn tokens_stay_text_in_every_format() {
    let file = scratch("markup.rs", MARKUP);
    let svg = grammar("trees", &file, &["--svg", "--input", MARKUP_INPUT]).out;
    assert!(svg.contains("&lt;b&gt;") && !svg.contains("<b>"), "{svg}");
    let markdown = grammar("table", &file, &["--format", "markdown"]).out;
    assert!(
        !markdown.replace(r"\<", "").contains("<b>") && !markdown.contains("a|b"),
        "{markdown}"
    );
    let csv = grammar("table", &file, &["--format", "csv"]).out;
    assert!(csv.contains(r#","""\""""","""=1+1""","#), "{csv}");
    let dot = grammar("states", &file, &["--dot"]).out;
    assert!(dot.contains(r#"label="\"\\\"\"""#), "{dot}");
}

#[test]
fn an_ambiguous_input_has_all_its_trees_up_to_the_cap() {
    let file = scratch("catalan.y", "%%\ne : e '+' e | 'n';");
    let trees = |most| {
        let run = grammar("trees", &file, &["--input", "n + n + n + n", "--most", most]);
        run.out.matches("Tree ").count()
    };
    assert_eq!((trees("100"), trees("3")), (5, 3));
    let cyclic = scratch("cyclic.y", "%%\ne : e | e e | %empty | 'n';");
    assert!(grammar("trees", cyclic, &["--input", "n n"]).out.contains("Tree 1"));
}

#[test]
fn a_trace_shows_recovery_and_fails() {
    let run = grammar(
        "trace",
        workspace().join("examples/lox/syntax.rs"),
        &["--input", "print 1 print 2;"],
    );
    assert_eq!(run.status, 1);
    assert!(run.out.contains("error: insert ';'") && run.out.ends_with("accept\n"), "{run:?}");
}

#[test]
fn states_show_items_lookaheads_and_a_prefix() {
    let run = grammar("states", scratch("states.y", "%%\nS : C C; C : 'c' C | 'd';"), &[]);
    for line in ["after 'c' C", "kernel  S : C • C   [$end]", "closure C : • 'd'   ['c' 'd']"] {
        assert!(run.out.contains(line), "{line} in {}", run.out);
    }
}

#[test]
fn sentences_follow_the_seed_and_parse() {
    for language in ["lox", "lua"] {
        let file = workspace().join(format!("examples/{language}/syntax.rs"));
        let generate = |seed| {
            grammar("generate", &file, &["--json", "--count", "4", "--seed", seed]).strings()
        };
        let sentences = generate("1");
        assert_eq!(sentences, generate("1"));
        assert_ne!(sentences, generate("2"));
        for sentence in &sentences {
            let run = grammar("trace", &file, &["--input", sentence]);
            assert_eq!(run.status, 0, "{sentence}: {}", run.errors);
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut command = Command::new(&*GRAMMAR);
    command.arg("states").arg(workspace().join("examples/lua/syntax.rs"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
