//! Grammars as courses print them: what is answered, and how the command is called.

mod readings;

use grammar_tests::command::{GRAMMAR, Run, grammar, run_program, scratch};
use grammar_tests::corpus::workspace;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

const NUMBERED: &str = "1. E -> E+T\n2. E -> T\n3. T -> T*F\n4. T -> F\n5. F -> (E)\n6. F -> id";
const BRACKETS: &str = "<E> ::= <E> + <T>\n  | <T>\n<T> ::= <T> * <F> | <F>\n<F> ::= ( <E> ) | id";
const PRIMES: &str = "E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | id";
const TWO_CS: &str = "S → CC\nC → cC | d";
const ISO: &str = r#"expr = term { "+" term } ;
term = factor { "*" factor } ;
factor = [ "-" ] ( "(" expr ")" | id ) ;"#;
const W3C: &str = "expr ::= term ('+' term)*\nterm ::= factor ('*' factor)*
factor ::= '-'? ('(' expr ')' | id)";

/// Runs `grammar ARGUMENTS…` with `source` on the standard input.
fn piped(source: &str, arguments: &[&str]) -> Run {
    let mut command = Command::new(&*GRAMMAR);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A wrong call is refused before anything is read.
    _ = child.stdin.take().unwrap().write_all(source.as_bytes());
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().expect("no signal"),
        out: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
    }
}

/// FIRST and FOLLOW, spelled in one way for every notation.
fn plain_sets(source: &str) -> Vec<(String, Vec<String>)> {
    let plain = |name: &str| {
        let name = name.replace("$end", "$").replace("%empty", "ε");
        name.replace("E'", "Ep").replace("T'", "Tp").replace(['\'', '"', '<', '>'], "")
    };
    let json = piped(source, &["sets", "--json"]).json();
    let sets = ["first", "follow"].into_iter().flat_map(|key| json[key].as_object().unwrap());
    let entry = |(rule, set): (&String, &Value)| {
        let members = set.as_array().unwrap().iter().map(|it| plain(it.as_str().unwrap()));
        let mut members: Vec<_> = members.collect();
        members.sort();
        (plain(rule), members)
    };
    sets.map(entry).collect()
}

#[test]
fn a_grammar_has_the_sets_classes_and_states_of_its_twin() {
    let expr = "%token id\n%%\nE : E '+' T | T; T : T '*' F | F; F : '(' E ')' | id;";
    let expr_ll = "%token id\n%%\nE : T Ep; Ep : '+' T Ep | %empty; T : F Tp; \
                   Tp : '*' F Tp | %empty; F : '(' E ')' | id;";
    let two_cs = "%%\nS : C C; C : 'c' C | 'd';";
    for (source, twin) in
        [(NUMBERED, expr), (BRACKETS, expr), (PRIMES, expr_ll), (TWO_CS, two_cs), (ISO, W3C)]
    {
        assert_eq!(plain_sets(source), plain_sets(twin), "{source}");
        for call in ["class --json", "check --json", "check --json --algorithm clr"] {
            let call: Vec<_> = call.split(' ').collect();
            let run = piped(source, &call);
            assert_eq!((run.status, run.json()), (0, piped(twin, &call).json()), "{source}");
        }
    }
}

fn rows(source: &str, algorithm: &str) -> Vec<String> {
    let run = piped(source, &["table", "--algorithm", algorithm, "--format", "csv"]);
    run.out.lines().map(str::to_owned).collect()
}

#[test]
fn states_have_the_numbers_of_the_textbook() {
    let expressions = "state,id,'+,*,(,),$,E,T,F 0,s5,,,s4,,,1,2,3 1,,s6,,,,acc,,, \
        2,,r2,s7,,r2,r2,,, 3,,r4,r4,,r4,r4,,, 4,s5,,,s4,,,8,2,3 5,,r6,r6,,r6,r6,,, \
        6,s5,,,s4,,,,9,3 7,s5,,,s4,,,,,10 8,,s6,,,s11,,,, 9,,r1,s7,,r1,r1,,, \
        10,,r3,r3,,r3,r3,,, 11,,r5,r5,,r5,r5,,,";
    assert_eq!(rows(NUMBERED, "SLR").join(" "), expressions);
    for augmented in ["0. E' -> E", "0. S' -> E $"] {
        assert_eq!(rows(&format!("{augmented}\n{NUMBERED}"), "SLR").join(" "), expressions);
    }
    let canonical = "state,c,d,$,S,C 0,s3,s4,,1,2 1,,,acc,, 2,s6,s7,,,5 3,s3,s4,,,8 4,r3,r3,,, \
        5,,,r1,, 6,s6,s7,,,9 7,,,r3,, 8,r2,r2,,, 9,,,r2,,";
    assert_eq!(rows(TWO_CS, "LR(1)").join(" "), canonical);
    let merged = "state,c,d,$,S,C 0,s3,s4,,1,2 1,,,acc,, 2,s3,s4,,,5 3,s3,s4,,,6 4,r3,r3,r3,, \
        5,,,r1,, 6,r2,r2,r2,,";
    assert_eq!(rows(TWO_CS, "LALR(1)").join(" "), merged);
}

#[test]
fn the_augmented_rule_has_a_prime_and_comes_first() {
    let states = piped(NUMBERED, &["states", "--algorithm", "lr0"]).out;
    let kernels = states.lines().filter_map(|line| line.trim().strip_prefix("kernel"));
    let kernels: Vec<_> = kernels.map(str::trim).take(4).collect();
    assert_eq!(kernels, ["E' -> • E", "E' -> E •", "E -> E • + T", "E -> T •"]);
    assert!(piped(PRIMES, &["states"]).out.contains("E'' → • E"));
}

#[test]
fn an_input_needs_no_spaces_and_may_end_with_a_dollar() {
    let status = |source, input| piped(source, &["trace", "--input", input]).status;
    for input in ["id+id*id", "id + id $", "(id)$\n"] {
        assert_eq!((status(PRIMES, input), status(ISO, input)), (0, 0), "{input}");
    }
    assert_eq!(status("S → aSb | ε", "aabb$"), 0);
    assert_eq!(status("S → aSb | ε", "$"), 0);
    assert_eq!(status("Z → S #\nS → aS | b", "ab #"), 0);
    assert_eq!(status("S → $ S | a $", "$ a $"), 0);
    assert_eq!(status("<s> ::= <number> <number>", "number <number>"), 0);
    assert_eq!(status(PRIMES, "id $ + id"), 1);
    assert_eq!(piped(PRIMES, &["trees", "--input", "id $"]).out.matches('ε').count(), 2);
}

#[test]
fn the_standard_input_is_read_once_and_never_written() {
    for call in [&["trace"][..], &["trees", "-", "--input-file", "-"], &["fix", "--write"]] {
        let run = piped(TWO_CS, call);
        assert!(run.status == 2 && run.errors.contains("the standard input"), "{run:?}");
    }
}

#[test]
fn bison_and_rust_are_told_from_a_course_s_notation() {
    let states = |source| piped(source, &["check", "--json"]).json()["states"].clone();
    assert_eq!(states("grammar! {\ns\n-> u8 : 'a' { 1 } ; }"), 3);
    assert_eq!(states("%token a %% s : a ;"), 3);
    assert_eq!(states("/*\ns -> a a\n*/\n%%\ns : 'a' { p\n->q } ;"), 3);
    assert_eq!(states("My grammar!\ns -> a $$"), 3);
    for broken in ["%token a\ns : a ;", "%union { int n; }\ns : a ;", "s : a { $$ = 1; } ;"] {
        assert!(piped(broken, &["check"]).errors.contains("`%%` before the rules"), "{broken}");
    }
    let run = grammar("check", scratch("arrows.y", "s -> a"), &[]);
    assert!(run.status == 1 && run.errors.contains("end in .txt"), "{run:?}");
}

#[test]
fn a_fix_is_written_in_a_form_that_is_read_again() {
    for source in [
        "Sums\n[1] E → E+E | E*E | -E\n[2] E → (E) | id\n",
        "S → iEtS | iEtSeS | a\nE → b",
        "e : e '+' e | e '|' e | ID ;",
        "<e> ::= <e> <e> | <e> or <e> | x",
        "S → aAd | bBd | aBe | bAe\nA → c\nB → c",
    ] {
        assert_eq!(piped(source, &["check"]).status, 1, "{source}");
        let fixed = piped(source, &["fix"]);
        assert_eq!(piped(&fixed.out, &["check"]).status, 0, "{fixed:?}");
        assert_eq!(plain_sets(&fixed.out), plain_sets(source));
    }
}

#[test]
fn imported_grammars_compile_and_parse() {
    let awkward = "<type> ::= <type list>' if S₁ | <self> | error\n<type list>' ::= <name> | Self
        S₁ ::= \"\\\" | [0-9]+ | x-ray\n<self> ::= $ 12";
    let cases = [(PRIMES, "id+(id)"), (ISO, "-id*id"), (TWO_CS, "cdd"), (awkward, "Self if 42")];
    let mut program = String::new();
    let mut calls = String::new();
    for (number, (source, input)) in cases.into_iter().enumerate() {
        let run = piped(source, &["import"]);
        assert_eq!(run.status, 0, "{run:?}");
        program += &format!("mod m{number} {{\n{}}}\n", run.out);
        for input in [input, &input[1..input.len() - 1]] {
            calls += &format!("print!(\"{{}} \", m{number}::Parser::parse({input:?}).is_ok());");
        }
    }
    let printed = run_program("imported-courses", &format!("{program}fn main() {{ {calls} }}"));
    assert_eq!(printed, "true false ".repeat(cases.len()));
}

#[test]
fn json_says_that_a_file_was_not_read() {
    let files = [
        (scratch("unread.y", "%%\ns : + ;"), 1, "unread.y:2:5: "),
        (scratch("unread.txt", "S → a\nb c"), 1, "unread.txt:2:1: "),
        (scratch("unread.rs", "grammar! { s : 'a' = ; }"), 1, "unread.rs:1:"),
        ("no-such-file.y".into(), 2, "cannot read no-such-file.y"),
    ];
    for (file, status, message) in files {
        let with_flag = ["check", "explain", "sets", "class", "generate"].map(|it| (it, "--json"));
        let with_format = ["table", "trace"].map(|it| (it, "--format=json"));
        for (subcommand, option) in with_flag.into_iter().chain(with_format) {
            let run = grammar(subcommand, &file, &[option]);
            let json = run.json();
            assert!(json["error"].as_str().unwrap().contains(message), "{subcommand}: {run:?}");
            assert_eq!((run.status, &json["states"]), (status, &Value::Null));
        }
    }
}

#[test]
fn a_name_of_the_grammar_overwrites_no_key() {
    let source = "%token id\n%%\nmachine : machine state | state ; state : id ;";
    let table = piped(source, &["table", "--format", "json"]).json();
    assert_eq!(table["columns"], json!(["state", "id", "$end", "machine", "state (2)"]));
    let first = json!({ "state": "0", "id": "s1", "machine": "2", "state (2)": "3" });
    assert_eq!(table["rows"][0], first);
    let table = piped("S → rule", &["table", "--algorithm", "ll1", "--format", "json"]).json();
    assert_eq!(table["rows"][0], json!({ "rule": "S", "rule (2)": "S → rule", "$": "sync" }));
}

#[test]
fn the_manual_shows_what_is_printed() {
    let page = std::fs::read_to_string(workspace().join("docs/notation.md")).unwrap();
    let (_, block) = page.split_once("```console\n$ printf '").unwrap();
    let (source, rest) = block.split_once("' | grammar ").unwrap();
    let (call, shown) = rest.split_once("```").unwrap().0.split_once('\n').unwrap();
    let run = piped(&source.replace("\\n", "\n"), &call.split(' ').collect::<Vec<_>>());
    assert_eq!(run.errors + &run.out, shown);
}

#[test]
fn the_rules_that_ll1_adds_have_primes() {
    for (source, production) in [(NUMBERED, "E' -> + T E'"), (BRACKETS, "<E'> ::= + <T> <E'>")] {
        let table = piped(source, &["table", "-", "--algorithm", "LL(1)"]).out;
        assert!(table.contains(production), "{table}");
    }
}

#[test]
fn import_keeps_a_top_down_algorithm() {
    let run = piped(&format!("%algorithm ll1\n{PRIMES}"), &["import", "-"]);
    assert!(run.out.contains("%algorithm ll1;"), "{}", run.errors);
}

#[test]
fn a_rewritten_grammar_keeps_terminals_that_look_like_notation() {
    for (source, sentence) in [("P → a . | a P", "a a ."), ("E → λ x . E | x", "λ x . x")] {
        let rewritten = piped(source, &["transform", "-", "--step", "cnf"]).out;
        assert_eq!(
            piped(&rewritten, &["trees", "-", "--input", sentence]).status,
            0,
            "{rewritten}"
        );
    }
}

#[test]
fn epsilon_is_the_empty_input() {
    assert_eq!(piped("S → aSb | ε", &["trace", "-", "--input", "ε"]).status, 0);
}

#[test]
fn a_table_of_rewritten_rules_says_so() {
    let run = piped(NUMBERED, &["table", "-", "--algorithm", "ll1"]);
    assert!(run.errors.contains("`--as-written`"), "{}", run.errors);
}

#[test]
fn a_rule_that_is_left_out_is_named_with_the_true_reason() {
    let errors = piped("S → a | B\nB → b B\nC → c", &["transform", "-", "--step", "cnf"]).errors;
    assert!(errors.contains("`B` derives no sentence"), "{errors}");
    assert!(errors.contains("`C` is unreachable"), "{errors}");
}

#[test]
fn the_handles_of_a_repaired_input_are_called_so() {
    let note = |input| piped(NUMBERED, &["trace", "-", "--handles", "--input", input]).errors;
    assert!(note("id + + id").contains("for its repair"));
    assert!(!note("id + id").contains("for its repair"));
}

#[test]
fn the_classes_of_ebnf_are_said_to_be_those_of_its_plain_rules() {
    let source = "list = 'a' { ',' 'a' } ;";
    assert!(piped(source, &["class", "-"]).errors.contains("`check --algorithm ll1`"));
    assert_eq!(piped(source, &["check", "-", "--algorithm", "ll1"]).status, 0);
    assert!(!piped(PRIMES, &["class", "-"]).errors.contains("plain rules"));
}
