//! Exercises whose answers are known.

use super::{assert_has_lines, column, file, named, trace};
use grammar_tests::browser::visit;
use grammar_tests::command::grammar;
use serde_json::json;

const EXPR: &str = "E : E '+' T | T; T : T '*' F | F; F : '(' E ')' | id;";
const EXPR_LL: &str =
    "E : T Ep; Ep : '+' T Ep | %empty; T : F Tp; Tp : '*' F Tp | %empty; F : '(' E ')' | id;";

#[test]
fn each_member_of_a_set_comes_with_its_round_and_its_production() {
    let lines = [
        "1 FIRST(Ep) '+' Ep : '+' T Ep it can begin with '+' '+'",
        "2 FIRST(T) '(' id T : F Tp it can begin with F '(' id",
        "3 FIRST(E) '(' id E : T Ep it can begin with T '(' id",
        "0 FOLLOW(E) $end it is the start $end",
        "1 FOLLOW(T) '+' E : T Ep Ep can come next '+'",
        "2 FOLLOW(T) ')' E : T Ep it can end E $end ')' '+'",
        "FIRST is complete: round 4 adds nothing.",
    ];
    assert_has_lines(&grammar("sets", file(EXPR_LL), &["--steps"]).out, &lines);
}

#[test]
fn first_of_a_string_looks_past_what_can_be_empty() {
    let first = |string| grammar("sets", file(EXPR_LL), &["--json", "--of", string]);
    assert_eq!(first("Tp Ep").json()["first"], json!(["%empty", "'*'", "'+'"]));
    assert_eq!(first("TpEp)id").json()["first"], json!(["')'", "'*'", "'+'"]));
    assert_eq!(first("").json()["first"], json!(["%empty"]));
    assert!(first("Tp Q").errors.contains("no symbol at `Q`"));
}

#[test]
fn an_unreachable_rule_is_printed_or_named() {
    let file = file("S : 'a'; B : 'd';");
    let lines = ["B", "FIRST 'd'", "FOLLOW nothing: B is unreachable"];
    assert_has_lines(&grammar("sets", &file, &[]).out, &lines);
    assert!(grammar("sets", &file, &["--json"]).errors.contains("`B` is unreachable"));
    assert!(grammar("transform", &file, &[]).errors.contains("`B` is unreachable"));
}

#[test]
fn indirect_left_recursion_goes_by_substitution() {
    let file = file("S : A 'a' | 'b'; A : A 'c' | S 'd' | %empty;");
    let lines = [
        "1. Substitute the alternatives of S where A begins with it",
        "A : A 'c' | A 'a' 'd' | 'b' 'd' | %empty",
        "2. Remove the immediate left recursion of A",
        "A : 'b' 'd' A_2 | A_2",
        "A_2 : 'c' A_2 | 'a' 'd' A_2 | %empty",
        "Result:",
    ];
    assert_has_lines(&grammar("transform", file, &["--steps"]).out, &lines);
}

#[test]
fn the_longest_prefix_is_factored_first() {
    let file = file("A : 'a' 'b' | 'a' 'b' 'c' | 'd' | 'a' 'e';");
    let lines = [
        "A : 'a' 'b' A_2 | 'd' | 'a' 'e'",
        "A_2 : 'c' | %empty",
        "A : 'a' A_3 | 'd'",
        "A_3 : 'b' A_2 | 'e'",
    ];
    assert_has_lines(
        &grammar("transform", file, &["--step", "left-factor", "--steps"]).out,
        &lines,
    );
}

#[test]
fn the_least_k_is_that_of_full_not_strong_ll() {
    let least =
        |rules| grammar("class", file(rules), &["--least-k", "--json"]).json()["least_k"].clone();
    assert_eq!(least(EXPR_LL), 1);
    assert_eq!(least("S : 'a' A 'a' 'a' | 'b' A 'b' 'a'; A : 'b' | %empty;"), 2);
    assert_eq!(least("S : id id id 'a' | id id id;"), 4);
    assert_eq!(least("S : id id id id 'a' | id id id id;"), json!(null));
    assert_eq!(least(EXPR), json!(null));
}

#[test]
fn merging_is_blamed_for_the_conflicts_that_it_causes() {
    let rules = "S : 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'; A : 'c'; B : 'c';";
    let out = grammar("states", file(rules), &["--merges"]).out;
    assert!(out.contains("14 LR(1) states merge into 13"), "{out}");
    assert_eq!(out.matches("Merging causes the reduce/reduce conflict").count(), 2, "{out}");
}

#[test]
fn a_viable_prefix_has_its_items_and_another_string_an_error() {
    let items = |prefix| grammar("states", file(EXPR), &["--algorithm", "slr", "--prefix", prefix]);
    let lines = ["kernel T : T '*' • F", "closure F : • '(' E ')'", "closure F : • id"];
    assert_has_lines(&items("E+T*").out, &lines);
    let refused = items("E + E");
    assert_eq!(refused.status, 1);
    assert!(refused.errors.contains("no viable prefix: after `E '+'`"), "{refused:?}");
}

#[test]
fn each_sentential_form_has_its_handle() {
    let run =
        grammar("trace", file(EXPR), &["--handles", "--input", "id * id", "--format", "json"]);
    let forms = ["⟦id⟧ '*' id", "⟦F⟧ '*' id", "T '*' ⟦id⟧", "⟦T '*' F⟧", "⟦T⟧", "E"];
    assert_eq!(column(&run, "sentential form"), forms);
}

#[test]
fn panic_mode_skips_and_synchronises() {
    let run = trace(EXPR_LL, "panic", ") id * + id");
    let mut actions = column(&run, "action");
    actions.retain(|action| action.contains("error"));
    assert_eq!(actions, ["error: skip ')'", "error: M[F, '+'] is sync, pop F", "end; errors: 2"]);
    assert_eq!(run.status, 1);
}

#[test]
fn backtracking_returns_into_a_rule_and_ordered_choice_does_not() {
    let rules = "S : 'c' A 'd'; A : 'a' | 'a' 'b';";
    let calls = [
        "call S : 'c' A 'd'",
        "  match 'c'",
        "  call A : 'a'",
        "    match 'a'",
        "  return from A",
        "  fail: expected 'd', found 'b'",
        "  retry A : 'a' 'b'",
        "    match 'a'",
        "    match 'b'",
        "  return from A",
        "  match 'd'",
        "return from S",
        "accept",
    ];
    assert_eq!(column(&trace(rules, "backtracking", "c a b d"), "action"), calls);
    let ordered = column(&trace(rules, "peg", "c a b d"), "action");
    assert_eq!(ordered, [&calls[..6], &["fail: S has no alternative left", "reject"]].concat());
}

#[test]
fn a_repetition_is_no_left_recursion() {
    let file = named("rs", "grammar! { %type (); s : '[' list('x', ',') ']' 'y'*; }");
    for method in ["descent", "backtracking", "peg", "panic"] {
        let run = grammar("trace", &file, &["--method", method, "--input", "[x,x,x]yy"]);
        assert_eq!(run.status, 0, "{method}: {run:?}");
    }
}

#[test]
fn cyk_fills_the_known_table() {
    let rules = "S : A B | B C; A : B A | 'a'; B : C C | 'b'; C : A B | 'a';";
    let run = trace(rules, "cyk", "b a a b a");
    assert_eq!(column(&run, "1: 'b'"), ["S A C", "∅", "∅", "S A", "B"]);
    assert_eq!(column(&run, "2: 'a'"), ["", "S A C", "B", "B", "A C"]);
}

#[test]
fn earleys_chart_names_each_operation() {
    let run = trace("S : S 'a' | 'b';", "earley", "b a");
    let causes = [
        "start",
        "predict",
        "predict",
        "scan 'b'",
        "complete S from 0",
        "complete S from 0",
        "scan 'a'",
    ];
    assert_eq!(column(&run, "by")[..7], causes);
    assert_eq!(column(&run, "set"), ["0", "0", "0", "1", "1", "1", "2", "2", "2"]);
}

const WORDS: &str = r#"grammar! { %type ();
    %token ABB = r"(a|b)*abb"; %token TEXT = r"<[^>]*>"; s : (ABB | TEXT | "abb")*; }"#;

fn words() -> std::path::PathBuf {
    named("rs", WORDS)
}

#[test]
fn tokens_come_with_their_places_and_lexemes() {
    let run =
        grammar("trace", words(), &["--tokens", "--format", "json", "--input", "abb <é\n> babb"]);
    assert_eq!(column(&run, "at"), ["1:1", "1:5", "2:3"]);
    assert_eq!(column(&run, "token"), ["\"abb\"", "TEXT", "ABB"]);
    assert_eq!(column(&run, "lexeme"), ["abb", "<é\n>", "babb"]);
}

#[test]
fn a_pattern_has_its_smallest_automaton_whatever_keywords_it_holds() {
    let table = [
        "state accepts on to",
        "0 no a 1",
        "0 no b 0",
        "1 no a 1",
        "1 no b 2",
        "2 no a 1",
        "2 no b 3",
        "3 yes a 1",
        "3 yes b 0",
    ];
    assert_eq!(super::squeezed(&grammar("states", words(), &["--token", "ABB"]).out), table);
    let svg = grammar("states", words(), &["--token", "TEXT", "--svg"]).out;
    assert!(svg.contains(">[^&gt;]</text>") && svg.contains(">&lt;</text>"), "{svg}");
    let dot = grammar("states", words(), &["--token", "TEXT", "--dot"]).out;
    assert!(
        dot.contains("1 -> 1 [label=\"[^>]\"]") && dot.contains("2 [shape=doublecircle]"),
        "{dot}"
    );
    assert_eq!(grammar("states", words(), &["--token", "s"]).status, 1);
}

#[test]
fn a_token_of_a_lex_file_has_the_automaton_of_all_its_rules() {
    let rules = "%%\n[0-9]+ return id;\nx return 'x';\n[x-z] return id;\n";
    let lexer = named("l", rules);
    let lexer = lexer.to_str().unwrap();
    let file = file("S : id 'x';");
    let table = grammar("states", &file, &[lexer, "--token", "id"]).out;
    assert_has_lines(&table, &["0 no [0-9] 1", "0 no [x-z] 2", "1 yes [0-9] 1", "2 yes"]);
    let run = grammar("trace", &file, &[lexer, "--tokens", "--format", "json", "--input", "12xy"]);
    assert_eq!(column(&run, "token"), ["id", "'x'", "id"]);
    let page = named("html", "");
    grammar("report", &file, &[lexer, "-o", page.to_str().unwrap()]);
    assert!(std::fs::read_to_string(page).unwrap().contains(">[x-z]</text>"));
}

#[test]
fn the_report_has_each_part_of_the_working() {
    let page = named("html", "");
    grammar("report", words(), &["--input", "aabb <b>", "-o", page.to_str().unwrap()]);
    let page = std::fs::read_to_string(page).unwrap();
    assert_eq!(page.matches("<details>").count(), 15);
    assert!(page.contains("&lt;b&gt;") && !page.contains("<b>") && !page.contains("Not shown"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_reader_asks_the_report_about_a_string() {
    let script = "
        await follow('nav a[href=\"#working\"]');
        press('/');
        return ['Tp Ep', 'T+', 'T ?'].map((string) => (type(string), text('#answers dd')));";
    let seen = visit("questions", &file(EXPR_LL), &[], script);
    let answer = |index: usize| seen[index].as_str().unwrap();
    assert!(answer(0).starts_with("'*' '+' %empty|None"), "{seen}");
    assert!(answer(1).contains("Ep : '+' • T Ep T : • F Tp"), "{seen}");
    assert_eq!(answer(2), "?");
}
