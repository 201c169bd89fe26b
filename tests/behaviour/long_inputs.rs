//! Inputs so long that `recover` acts on their start before it has seen their end.

use grammar_runtime::{Span, grammar};

/// Statements of four tokens or more. So many are past the reach of any repair.
const LINES: usize = 16_000;

grammar! {
    struct Counter;
    %param seen: &mut Vec<Span>;
    %type ();
    %token NAME = "[a-z]+";
    block : stmt* ;
    stmt : NAME '=' value ';' { seen.push(@$); } | '{' block '}' { seen.push(@$); } ;
    value : sum ;
    sum : sum '+' atom | atom ;
    atom : NAME | '!' { return Err("no") } | '?' { $report(@1, "odd"); } ;
}

fn lines(count: usize) -> String {
    "  a = b;\n".repeat(count)
}

/// The spans that the actions saw, whether the parse was completed, and its errors.
fn recovered(input: &str) -> (Vec<Span>, bool, Vec<String>) {
    let mut seen = Vec::new();
    let (value, errors) = Counter::recover(input, &mut seen);
    (seen, value.is_some(), errors.iter().map(ToString::to_string).collect())
}

#[test]
fn each_action_runs_once_and_in_order_whether_or_not_an_error_comes_late() {
    let valid = format!("{{\n{}  a = b + c;\n}}", lines(LINES));
    let mut expected = Vec::new();
    Counter::parse(&valid, &mut expected).unwrap();
    assert_eq!(recovered(&valid), (expected.clone(), true, vec![]));
    let (seen, is_complete, errors) = recovered(&valid.replace('+', " "));
    assert!(seen == expected && is_complete && errors.len() == 1, "{errors:?}");
}

#[test]
fn a_bracket_is_blamed_however_long_ago_it_was_opened() {
    let (seen, _, errors) = recovered(&format!("{{\n{}", lines(LINES)));
    assert_eq!(seen.len(), LINES + 1);
    assert!(errors.len() == 1 && errors[0].contains("1:1"), "{errors:?}");

    grammar! { %type (); list : open 'x'* ')' ; open : '(' ; }
    let errors = Parser::recover(&format!("({}", "x".repeat(4 * LINES))).1;
    assert!(errors.len() == 1 && errors[0].message().contains("1:1"), "{errors:?}");
}

#[test]
fn a_missing_closer_is_put_back_thousands_of_tokens_before_its_error() {
    let unindented = "a = b;\n".repeat(3_000);
    let blocks = "{\n  a = b;\n}\n".repeat(LINES);
    let errors = recovered(&format!("{blocks}{{\n  a = b;\n{unindented}")).2;
    let line = 3 * LINES + 2;
    let is_there = |line| errors[0].starts_with(&format!("{line}:"));
    assert!(errors.len() == 1 && (is_there(line) || is_there(line + 1)), "{errors:?}");
}

#[test]
fn an_action_that_fails_early_has_its_own_place_and_is_the_last() {
    let (seen, is_complete, errors) =
        recovered(&format!("{}a = b + !;{}", lines(2_000), lines(LINES)));
    assert_eq!((seen.len(), is_complete, errors), (2_000, false, vec!["2001:9: no".to_owned()]));
}

#[test]
fn reports_are_kept_up_to_the_limit_on_errors() {
    let (seen, _, errors) = recovered(&format!("a = ?;{} a = ?;", lines(LINES)));
    assert_eq!((seen.len(), errors.len()), (LINES + 2, 2));
    let (seen, _, errors) = recovered(&"a = ?;\n".repeat(LINES));
    assert!(seen.len() <= 101 && errors.len() == 101, "{} {}", seen.len(), errors.len());
    assert!(errors[100].contains("too many errors"), "{errors:?}");
}

#[test]
fn blocks_forks_and_contextual_tokens_go_on_where_the_head_start_ends() {
    grammar! {
        %algorithm glr;
        %indent NEWLINE INDENT DEDENT;
        %token NAME = "[a-z]+";
        %token PATH = "/[a-z]+/";
        %contextual PATH;
        file -> usize : stmt* { $1.iter().sum() } ;
        stmt -> usize : target '=' PATH NEWLINE { 1 } | value '=' '=' NAME '/' NAME NEWLINE { 1 }
                      | "if" NAME ':' NEWLINE INDENT file DEDENT { $6 } ;
        target -> () : NAME ;
        value -> () : NAME ;
    }
    let body = "  a = /b/\n  a == b /c\n".repeat(LINES / 2);
    for (last, errors) in [("  a = /b/\n", 0), ("  a /b/\n", 1)] {
        let (count, found) = Parser::recover(&format!("if a:\n{body}{last}a = /c/\n"));
        assert_eq!((count, found.len()), (Some(LINES + 2), errors), "{found:?}");
    }
}

#[test]
fn every_node_of_a_wide_tree_knows_its_parent() {
    for input in [lines(LINES), lines(LINES) + "a = ;"] {
        let tree = Counter::syntax_tree(&input);
        assert!(tree.root().parent().is_none() && tree.text() == input);
        for node in tree.root().descendants() {
            let is_own = |parent: grammar_runtime::SyntaxNode<'_, '_, _>| {
                (parent.kind(), parent.span()) == (node.kind(), node.span())
            };
            assert!(node.children().all(|child| child.parent().is_some_and(is_own)));
        }
    }
}
