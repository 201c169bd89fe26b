//! The tables and traces that every compiler course works out by hand.

use grammar_tests::command::{grammar, scratch};
use std::collections::BTreeMap;
use std::path::PathBuf;

const EXPR: &str = "%token id\n%%\nE : E '+' T | T; T : T '*' F | F; F : '(' E ')' | id;";
const EXPR_LL: &str = "%token id\n%%\nE : T Ep; Ep : '+' T Ep | %empty; T : F Tp; \
                       Tp : '*' F Tp | %empty; F : '(' E ')' | id;";
const TWO_CS: &str = "%%\nS : C C; C : 'c' C | 'd';";

type Row = BTreeMap<String, String>;

fn file(source: &str) -> PathBuf {
    let test = std::thread::current().name().unwrap().replace(':', "_");
    scratch(&format!("{test}.y"), source)
}

fn rows(subcommand: &str, source: &str, options: &[&str]) -> Vec<Row> {
    let run = grammar(subcommand, file(source), &[options, &["--format", "json"]].concat());
    serde_json::from_value(run.json()["rows"].clone()).unwrap()
}

/// A header line and then rows, with `|` between the cells.
fn known(table: &str) -> Vec<Row> {
    let mut lines = table.trim().lines().map(|line| line.split('|').map(|it| it.trim().to_owned()));
    let header: Vec<_> = lines.next().unwrap().collect();
    lines
        .map(|cells| header.iter().cloned().zip(cells).filter(|it| !it.1.is_empty()).collect())
        .collect()
}

/// Numbers the states in the order that a walk from the first meets them.
fn renumbered(table: &[Row]) -> Vec<Row> {
    let (mut order, mut result) = (vec![0], Vec::new());
    while let Some(&state) = order.get(result.len()) {
        let mut row: Row = table[state].clone();
        row.remove("state");
        for cell in row.values_mut() {
            let Ok(target) = cell.trim_start_matches('s').parse::<usize>() else { continue };
            if !order.contains(&target) {
                order.push(target);
            }
            let number = order.iter().position(|&it| it == target).unwrap();
            *cell = cell.replace(&target.to_string(), &number.to_string());
        }
        result.push(row);
    }
    assert_eq!(result.len(), table.len());
    result
}

fn assert_table(source: &str, algorithm: &str, table: &str) {
    let ours = rows("table", source, &["--algorithm", algorithm]);
    assert_eq!(renumbered(&ours), renumbered(&known(table)), "{algorithm}");
}

/// The actions of a trace, without the numbers of states.
fn actions(source: &str, options: &[&str]) -> String {
    let plain = |row: &Row| row["action"].trim_end_matches(char::is_numeric).trim().to_owned();
    rows("trace", source, options).iter().map(plain).collect::<Vec<_>>().join(", ")
}

#[test]
fn expressions_have_the_known_slr_table() {
    let table = "
        id | '+' | '*' | '(' | ')' | $end | E | T | F
        s5 |     |     | s4  |     |      | 1 | 2 | 3
           | s6  |     |     |     | acc
           | r2  | s7  |     | r2  | r2
           | r4  | r4  |     | r4  | r4
        s5 |     |     | s4  |     |      | 8 | 2 | 3
           | r6  | r6  |     | r6  | r6
        s5 |     |     | s4  |     |      |   | 9 | 3
        s5 |     |     | s4  |     |      |   |   | 10
           | s6  |     |     | s11
           | r1  | s7  |     | r1  | r1
           | r3  | r3  |     | r3  | r3
           | r5  | r5  |     | r5  | r5";
    assert_table(EXPR, "slr", table);
    assert_table(EXPR, "lalr", table);
}

#[test]
fn two_cs_have_the_known_canonical_and_merged_tables() {
    let canonical = "
        'c' | 'd' | $end | S | C
        s3  | s4  |      | 1 | 2
            |     | acc
        s6  | s7  |      |   | 5
        s3  | s4  |      |   | 8
        r3  | r3
            |     | r1
        s6  | s7  |      |   | 9
            |     | r3
        r2  | r2
            |     | r2";
    assert_table(TWO_CS, "lr1", canonical);
    let merged = "
        'c' | 'd' | $end | S | C
        s3  | s4  |      | 1 | 2
            |     | acc
        s3  | s4  |      |   | 5
        s3  | s4  |      |   | 6
        r3  | r3  | r3
            |     | r1
        r2  | r2  | r2";
    assert_table(TWO_CS, "lalr", merged);
    assert_eq!(
        actions(TWO_CS, &["--algorithm", "lr1", "--input", "c d d"]),
        "shift, shift, reduce C : 'd', reduce C : 'c' C, shift, reduce C : 'd', reduce S : C C, accept"
    );
}

#[test]
fn expressions_have_the_known_predictive_table_and_trace() {
    let table = "
        rule | id       | '+'           | '*'           | '('           | ')'         | $end
        E    | E : T Ep |               |               | E : T Ep      | sync        | sync
        Ep   |          | Ep : '+' T Ep |               |               | Ep : %empty | Ep : %empty
        T    | T : F Tp | sync          |               | T : F Tp      | sync        | sync
        Tp   |          | Tp : %empty   | Tp : '*' F Tp |               | Tp : %empty | Tp : %empty
        F    | F : id   | sync          | sync          | F : '(' E ')' | sync        | sync";
    assert_eq!(rows("table", EXPR_LL, &["--algorithm", "ll1"]), known(table));
    assert_eq!(
        actions(EXPR_LL, &["--algorithm", "ll1", "--input", "id + id * id"]),
        "predict E : T Ep, predict T : F Tp, predict F : id, match id, predict Tp : %empty, \
         predict Ep : '+' T Ep, match '+', predict T : F Tp, predict F : id, match id, \
         predict Tp : '*' F Tp, match '*', predict F : id, match id, predict Tp : %empty, \
         predict Ep : %empty, accept"
    );
}

#[test]
fn expressions_have_the_known_shift_reduce_trace_and_derivation() {
    assert_eq!(
        actions(EXPR, &["--input", "id * id + id"]),
        "shift, reduce F : id, reduce T : F, shift, shift, reduce F : id, reduce T : T '*' F, \
         reduce E : T, shift, shift, reduce F : id, reduce T : F, reduce E : E '+' T, accept"
    );
    let run = grammar("trace", file(EXPR), &["--input", "id * id", "--derivation", "rightmost"]);
    assert_eq!(run.out, "   E\n=> T\n=> T '*' F\n=> T '*' id\n=> F '*' id\n=> id '*' id\n");
}

#[test]
fn expressions_have_the_known_precedence_relations() {
    let table = r"
        top \ next | id | '+' | '*' | '(' | ')' | $end
        id         |    | ⋗   | ⋗   |     | ⋗   | ⋗
        '+'        | ⋖  | ⋗   | ⋖   | ⋖   | ⋗   | ⋗
        '*'        | ⋖  | ⋗   | ⋗   | ⋖   | ⋗   | ⋗
        '('        | ⋖  | ⋖   | ⋖   | ⋖   | ≐
        ')'        |    | ⋗   | ⋗   |     | ⋗   | ⋗
        $end       | ⋖  | ⋖   | ⋖   | ⋖";
    assert_eq!(rows("table", EXPR, &["--operator-precedence"]), known(table));
    let trace = actions(EXPR, &["--operator-precedence", "--input", "id + id * id"]);
    assert!(
        trace.ends_with("reduce T : T '*' F, '+' ⋗ $end: reduce E : E '+' T, accept"),
        "{trace}"
    );
}
