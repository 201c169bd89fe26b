//! Forks in the command's output, and the fixes that lead to GLR.

use grammar_tests::command::{Run, grammar, run_program, scratch};

const LITERALS: &str = r#"
    %token ID = "[a-z]+";
    stmt : "if" expr '{' expr '}' ;
    expr : ID '{' ID '}' | ID ;"#;

const GENERICS: &str = r#"
    %token ID = "[a-z]+";
    %left '<' '>';
    expr : expr ('<' | '>') expr | ID '<' ID '>' '(' expr ')' /* mark */ | '(' expr ')' | ID ;"#;

const DECLARATIONS: &str = "%glr-parser
%token TYPE ID
%expect-rr 1
%%
stmt: expr ';' %dprec 1 | TYPE declarator ';' %dprec 2 ;
expr: ID | TYPE '(' expr ')' ;
declarator: ID | '(' declarator ')' ;";

fn run(subcommand: &str, name: &str, rules: &str, options: &[&str]) -> Run {
    let file = scratch(&format!("glr_{name}.rs"), format!("grammar! {{ {rules}\n}}"));
    grammar(subcommand, file, options)
}

fn under_glr(rules: &str) -> String {
    format!("%algorithm glr; {rules}")
}

#[test]
fn a_fork_that_lookahead_settles_is_shown_and_is_no_fault() {
    let rules = under_glr(LITERALS);
    let checked = run("check", "settled", &rules, &["--json"]);
    assert_eq!((checked.status, &checked.json()["forks"]), (0, &1.into()), "{checked:?}");
    let explained = run("explain", "settled", &rules, &[]);
    assert!(explained.out.contains("fork on '{': later tokens settle it"), "{explained:?}");
    let table = run("table", "settled", &rules, &[]);
    assert!(table.status == 0 && table.out.contains("is a fork"), "{table:?}");
}

#[test]
fn explain_tells_a_preference_from_a_tie() {
    for (mark, status, settlement) in [("%prefer", 0, "preference"), ("", 1, "tied")] {
        let rules = under_glr(&GENERICS.replace("/* mark */", mark));
        let explained = run("explain", settlement, &rules, &["--json"]);
        let is_told = explained.json().to_string().contains(&format!(r#""fork":"{settlement}""#));
        assert!(explained.status == status && is_told, "{explained:?}");
    }
}

#[test]
fn a_trace_shows_each_live_parse_and_then_the_winner() {
    let traced = run("trace", "traced", &under_glr(LITERALS), &["--input", "if x { y }"]);
    let mut lines = traced.out.lines();
    for [stack, action] in [
        [r#""if" ID '{' "#, "split on '{': parse 1 of 2"],
        [r#""if" expr '{' "#, "split on '{': parse 2 of 2"],
        ["", "join on $end: the winner's steps follow"],
        ["0", "reduce expr : ID"],
        ["0", "accept"],
    ] {
        let is_next = |line: &str| line.starts_with(stack) && line.ends_with(action);
        assert!(lines.any(is_next), "{action}\n{}", traced.out);
    }
}

#[test]
fn the_report_holds_the_forks_and_the_split() {
    let page = scratch("glr.html", "");
    let options = ["--input", "if x { y }", "-o", page.to_str().unwrap()];
    assert_eq!(run("report", "reported", &under_glr(LITERALS), &options).status, 0);
    let page = std::fs::read_to_string(page).unwrap();
    for text in ["forks: 1", "later tokens settle it", "parse 2 of 2"] {
        assert!(page.contains(text), "{text}");
    }
}

#[test]
fn the_special_form_is_preferred_to_the_operators_that_it_looks_like() {
    for (name, rules) in [("lalr", GENERICS.to_owned()), ("glr", under_glr(GENERICS))] {
        let fixed = run("fix", &format!("generics_{name}"), &rules, &[]);
        assert_eq!(fixed.status, 0, "{fixed:?}");
        assert!(fixed.out.contains("%algorithm glr;"), "{fixed:?}");
        assert!(fixed.out.contains("ID '<' ID '>' '(' expr ')' %prefer"), "{fixed:?}");
    }
}

#[test]
fn a_cycle_is_an_error_for_which_no_fork_is_followed() {
    let rules = "s : a 'x' | b 'x' ; a : a | 'y' ; b : 'y' | s ;";
    for (name, rules) in [("cycle", rules.to_owned()), ("forked_cycle", under_glr(rules))] {
        for subcommand in ["check", "explain", "fix"] {
            assert_eq!(run(subcommand, name, &rules, &[]).status, 1, "{subcommand} {name}");
        }
    }
}

#[test]
fn a_bison_file_keeps_its_dynamic_precedence_under_glr() {
    let file = scratch("dprec.y", DECLARATIONS);
    let traced = grammar("trace", &file, &["--algorithm", "glr", "--input", "TYPE ( ID ) ;"]);
    assert_eq!((traced.status, traced.errors.as_str()), (0, ""));
    assert!(traced.out.contains("reduce stmt : TYPE declarator ';'"), "{}", traced.out);
    let imported = grammar("import", &file, &[]).out;
    assert!(imported.contains("TYPE declarator ';' %prefer 2"), "{imported}");
    assert_eq!(grammar("check", scratch("dprec.rs", imported), &[]).errors, "");
}

#[test]
fn an_imported_merge_is_named_and_leaves_both_readings() {
    let merging = DECLARATIONS.replace("%dprec 1", "%merge <f>").replace("%dprec 2", "%merge <f>");
    let imported = grammar("import", scratch("merge.y", merging), &[]);
    assert!(imported.errors.contains("no values are merged"), "{imported:?}");
    assert!(imported.out.contains("// Left out: %merge <f>"), "{imported:?}");
    let main = r#"fn main() { print!("{}", Parser::readings("TYPE ( ID ) ;").count()); }"#;
    assert_eq!(run_program("merge", &format!("#![deny(warnings)]\n{}{main}", imported.out)), "2");
}
