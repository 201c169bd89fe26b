//! What would never end, or never fit, is told.

use super::{file, trace};
use grammar_tests::command::{Run, grammar};

#[track_caller]
fn assert_told(run: &Run, wanted: &str) {
    assert!(run.status == 1 && run.errors.contains(wanted), "{}: {}", run.status, run.errors);
}

#[test]
fn left_recursion_is_told_even_behind_an_empty_rule() {
    for rules in ["E : E id | id;", "E : F id | id; F : E;", "E : N E id | id; N : %empty;"] {
        for method in ["descent", "backtracking", "peg"] {
            assert_told(&trace(rules, method, "id id"), "is left-recursive");
        }
    }
    assert_told(
        &trace("E : N E id | id; N : %empty;", "panic", "id"),
        "`E : N E id` is left-recursive",
    );
}

#[test]
fn exponential_backtracking_ends_at_the_limit() {
    let rules = "S : 'a' S 'b' | 'a' S 'c' | %empty;";
    for method in ["backtracking", "peg"] {
        assert_told(&trace(rules, method, &"a ".repeat(20)), "the limit is 100000 lines");
    }
}

#[test]
fn exponential_substitution_ends_at_the_limit() {
    let rule = |n: usize| format!("A{n} : A{0} 'a' | A{0} 'b';", n - 1);
    let rules = "A0 : A40 'c' | 'd';".to_owned() + &(1..=40).map(rule).collect::<String>();
    assert_told(&grammar("transform", file(&rules), &["--steps"]), "the limit is 20000000 steps");
}

#[test]
fn many_rules_that_can_be_empty_have_a_small_normal_form() {
    let uses: String = (0..30).map(|n| format!(" A{n}")).collect();
    let rules: String = (0..30).map(|n| format!("A{n} : id | %empty;")).collect();
    assert_eq!(trace(&format!("S :{uses}; {rules}"), "cyk", "id id id").status, 0);
}
