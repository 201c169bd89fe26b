//! The working for a grammar in a course's notation, and the manual's page about it.

use super::{assert_has_lines, column, named};
use grammar_tests::command::{GRAMMAR, grammar, scratch};
use std::process::Command;

const EXPR: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id\n";

#[test]
fn the_page_about_a_course_shows_what_its_commands_print() {
    let page = include_str!("../../../docs/course.md");
    let blocks = |language: &'static str| {
        page.split("```").skip(1).step_by(2).filter_map(move |it| it.strip_prefix(language))
    };
    let exercise = scratch("course/lists.txt", blocks("text\n").next().unwrap());
    let calls: Vec<_> = blocks("console\n").flat_map(|it| it.split("$ grammar ").skip(1)).collect();
    assert_eq!(calls.len(), 10);
    for call in calls {
        let (line, shown) = call.split_once('\n').unwrap();
        let (line, target) = line.split_once(" > ").map_or((line, None), |(it, to)| (it, Some(to)));
        // Every other piece is in quotes.
        let pieces = line.split('\'').zip([false, true].into_iter().cycle());
        let words = pieces.flat_map(|(piece, is_quoted)| match is_quoted {
            true => vec![piece],
            false => piece.split_whitespace().collect(),
        });
        let mut command = Command::new(&*GRAMMAR);
        let output = command.args(words).current_dir(exercise.parent().unwrap()).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        match target {
            Some(target) => assert!(
                scratch(&format!("course/{target}"), out).exists() && output.status.success()
            ),
            None if shown.starts_with("note:") => assert_eq!(errors + &out, shown, "{line}"),
            None => assert_eq!(out, shown, "{line}"),
        }
    }
}

#[test]
fn new_rules_are_named_by_primes() {
    let rewritten = "E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | id\n";
    assert_eq!(grammar("transform", named("txt", EXPR), &["--step", "ll1"]).out, rewritten);
    let sets = grammar("sets", named("txt", rewritten), &[]).out;
    assert_has_lines(&sets, &["T'", "FIRST * ε", "FOLLOW + ) $"]);
}

#[test]
fn what_is_printed_is_read_again_as_the_same_rules() {
    let sources = [
        "%token ab\nS → ab S | S a | b",
        "%bnf\nS → S [ else S ] | ( + T ) * | T\nT → x",
        "<a list> ::= <a list> \",\" <x> | <x>\n<x> ::= [a-c] | \"<\" | #x20",
        "expr = term { \"+\" term } ;\nterm = [ \"-\" ] ( \"(\" expr \")\" | id ) ;",
        "S → S S | ( S ) | ε\nU → u",
    ];
    for source in sources {
        for step in ["ebnf", "ll1", "cnf"] {
            let printed = grammar("transform", named("txt", source), &["--step", step]);
            assert_eq!(printed.status, 0, "{printed:?}");
            assert_eq!(grammar("transform", named("txt", &printed.out), &[]).out, printed.out);
        }
    }
}

#[test]
fn states_merge_under_the_textbooks_numbers() {
    let merges = grammar("states", named("txt", "S → C C\nC → c C | d"), &["--merges"]).out;
    let lines = [
        "0 0 S' → • S [$] [$]",
        "3 3 6 C → c • C [c d] [$] [c d $]",
        "4 4 7 C → d • [c d] [$] [c d $]",
        "6 8 9 C → c C • [c d] [$] [c d $]",
    ];
    assert_has_lines(&merges, &lines);
}

#[test]
fn no_answer_slips_into_bisons_notation() {
    let file = named("txt", "S → a S b | ε");
    let mut calls = vec![("sets", vec!["--steps"]), ("states", vec![]), ("class", vec![])];
    for view in
        ["--handles", "--derivation=leftmost", "--method=earley", "--method=cyk", "--method=panic"]
    {
        calls.push(("trace", vec![view, "--input", "ab$"]));
    }
    for (subcommand, options) in calls {
        let run = grammar(subcommand, &file, &options);
        let slips = ["%empty", "$end", "$accept", "S :"];
        assert!(
            run.status == 0 && !slips.iter().any(|it| run.out.contains(it)),
            "{options:?}: {run:?}"
        );
    }
}

#[test]
fn a_name_from_the_grammar_overwrites_no_key() {
    let file = named("txt", "first → length follow\nfollow → length");
    let sets = grammar("sets", &file, &["--json"]).json();
    assert_eq!(sets["follow"]["first"], serde_json::json!(["$"]));
    let options = ["--method", "cyk", "--format", "json", "--input", "length length"];
    assert_eq!(column(&grammar("trace", &file, &options), "length"), ["2", "1"]);
}
