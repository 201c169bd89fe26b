//! The fixes give the language that people mean.

use grammar_cli::interpreter::Interpreter;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::model::{Model, ProductionId, TerminalKind};
use grammar_core::syntax::{Expression, Pattern};
use grammar_core::{build_parser, lexer, prepare};
use grammar_runtime::__private::Step;
use grammar_tests::command::{grammar, run_program, scratch};
use grammar_tests::corpus::{files, workspace};
use grammar_tests::explanation::edited;
use serde_json::{Value, json};
use std::ops::Range;

const TOKENS: [(&str, &str); 3] = [("ID", "[a-z]"), ("NUM", "[0-9]"), ("TYPE", "[A-Z]")];

struct Idiom {
    name: &'static str,
    /// The text of a file.
    text: String,
    inputs: Vec<&'static str>,
}

fn idioms() -> impl Iterator<Item = Idiom> {
    include_str!("idioms.txt").split("\n== ").skip(1).map(|block| {
        let (name, block) = block.split_once('\n').unwrap();
        let (inputs, rules): (Vec<_>, _) = block.lines().partition(|it| it.starts_with(['>', '<']));
        let mut text = rules.join("\n");
        if !text.contains("%%") {
            let used = TOKENS.iter().filter(|(token, _)| text.contains(token));
            let tokens: String =
                used.map(|(name, it)| format!("%token {name} = {it:?};\n")).collect();
            text = format!("grammar! {{\n%type ();\n{tokens}{text}}}");
        }
        Idiom { name, text, inputs }
    })
}

/// The parser of a file. In a Bison file, a token is spelled as its name.
pub(crate) fn load(text: &str) -> (Model, Interpreter) {
    let diagnostics = &mut Diagnostics::default();
    let body = text.strip_prefix("grammar! {").and_then(|rest| rest.strip_suffix('}'));
    let source = match body {
        Some(body) => {
            let span = proc_macro2::Span::call_site();
            grammar_reader::rust::read(body.parse().unwrap(), span, diagnostics).0
        }
        None => grammar_reader::bison::read(text, diagnostics).0,
    };
    let mut model = prepare(&source, diagnostics);
    for (id, terminal) in model.grammar.terminals.entries().filter(|_| body.is_none()) {
        if matches!(terminal.kind, TerminalKind::Named | TerminalKind::Literal(_)) {
            let name = Expression::Text(terminal.name.replace('\'', ""));
            model.lexicon.patterns.push((Pattern::of(Ok(name), terminal.origin), Some(id)));
        }
    }
    let lexer = lexer::build(&model, diagnostics).unwrap();
    let interpreter = Interpreter::new(&model, &lexer, &build_parser(&model, diagnostics).unwrap());
    (model, interpreter)
}

/// The bytes of each node of the tree of `input`.
pub(crate) fn nodes(
    (model, parser): &(Model, Interpreter),
    input: &str,
) -> Option<Vec<Range<usize>>> {
    let mut stack = Vec::<Option<Range<usize>>>::new();
    let mut nodes = Vec::new();
    for step in parser.parse(input).ok()? {
        let node = match step {
            Step::Shift(_, span) => Some(span.into()),
            Step::Reduce(production) => {
                let length =
                    model.grammar.productions[ProductionId::from(production)].symbols.len();
                let children = stack.drain(stack.len() - length..).flatten();
                children.reduce(|first, last| first.start..last.end)
            }
        };
        nodes.extend(node.clone());
        stack.push(node);
    }
    Some(nodes)
}

/// `marked` without its marks, and the bytes between each pair of them.
fn unmarked(marked: &str) -> (String, Vec<Range<usize>>) {
    let mut input = String::new();
    let mut open = Vec::new();
    let mut pairs = Vec::new();
    for character in marked.chars() {
        match character {
            '«' => open.push(input.len()),
            '»' => pairs.push(open.pop().unwrap()..input.len()),
            _ => input.push(character),
        }
    }
    (input, pairs)
}

/// What is wrong with `fixed` as a grammar for `idiom`.
fn faults(idiom: &Idiom, fixed: &str) -> Vec<String> {
    let parser = load(fixed);
    let is_misread = |line: &&&str| {
        let (input, meant) = unmarked(&line[2..]);
        match nodes(&parser, &input) {
            Some(found) => line.starts_with('<') || !meant.iter().all(|it| found.contains(it)),
            None => line.starts_with('>'),
        }
    };
    let misread = idiom.inputs.iter().filter(is_misread);
    misread.map(|line| format!("{}: {line}\n{fixed}", idiom.name)).collect()
}

#[test]
fn a_fixed_grammar_has_no_warning_and_reads_inputs_as_they_are_meant() {
    let mut failures = Vec::new();
    for idiom in idioms() {
        let run = grammar("fix", scratch("idiom", &idiom.text), &[]);
        if run.status != 0 || run.errors.contains("warning") || run.out == idiom.text {
            failures.push(format!("{}\n{}\n{}", idiom.name, run.out, run.errors));
        } else {
            failures.extend(faults(&idiom, &run.out));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn the_first_fixes_of_all_conflicts_can_be_pasted_together() {
    let mut failures = Vec::new();
    let mut tried = 0;
    for idiom in idioms() {
        let file = scratch("together", &idiom.text);
        // Overlapping operators take a second round, and a search that finds no ambiguity is long.
        let errors = grammar("check", &file, &[]).errors;
        let count = errors.matches("error:").count();
        if count < 2 || errors.contains("reduce/reduce") || errors.contains("lookahead") {
            continue;
        }
        tried += 1;
        let explained = grammar("explain", &file, &["--json"]).json();
        let conflicts = explained["conflicts"].as_array().unwrap();
        let mut edits = Vec::<&Value>::new();
        for edit in conflicts.iter().flat_map(|it| it["fixes"][0]["edits"].as_array()).flatten() {
            if !edits.contains(&edit) {
                edits.push(edit);
            }
        }
        let fixed = edited(&idiom.text, &json!({ "edits": edits }));
        match grammar("check", scratch("together", &fixed), &[]).errors.as_str() {
            "" => failures.extend(faults(&idiom, &fixed)),
            errors => failures.push(format!("{}\n{fixed}\n{errors}", idiom.name)),
        }
    }
    assert!(tried >= 10, "{tried}");
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn programs_pass_their_own_assertions_once_they_are_fixed() {
    let mut modules = String::new();
    let mut calls = String::new();
    for (number, file) in files(&workspace().join("tests/command/fixes"), "rs").iter().enumerate() {
        let fixed = grammar("fix", file, &[]).out.replace("fn main", "pub fn main");
        modules += &format!("mod case{number} {{\n{fixed}}}\n");
        calls += &format!("case{number}::main(); print!(\"{number}\");");
    }
    assert_eq!(run_program("fixed", &format!("{modules}fn main() {{ {calls} }}")), "01234");
}
