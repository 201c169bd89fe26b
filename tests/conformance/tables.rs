use grammar_core::model::Symbol;
use grammar_core::workbench::Sentences;
use grammar_tests::command::{grammar, run_program};
use grammar_tests::corpus;
use grammar_tests::loaded::analyse;
use serde_json::{Value, json};
use std::path::Path;

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn the_textbook_grammars_have_the_known_sets_classes_and_states() {
    let folder = corpus::folder("textbook");
    let expected: Value =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    assert_eq!(expected.as_object().unwrap().len(), 28);
    for (name, expected) in expected.as_object().unwrap() {
        let file = folder.join(format!("{name}.y"));
        let states = |algorithm| {
            grammar("check", &file, &["--json", "--algorithm", algorithm]).json()["states"].clone()
        };
        let mut found = grammar("sets", &file, &["--json"]).json();
        found["classes"] = grammar("class", &file, &["--json"]).json();
        found["states"] = json!({ "lalr": states("lalr"), "lr1": states("lr1") });
        assert_eq!(&found, expected, "{name}");
    }
}

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn real_languages_have_bisons_states_and_conflicts() {
    let folder = corpus::folder("languages");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert_eq!(table.lines().count(), 27);
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        for (algorithm, expected) in [("lalr", &row[2..5]), ("ielr", &row[5..8])] {
            let found = grammar(
                "check",
                folder.join(format!("{}.y", row[0])),
                &["--json", "--algorithm", algorithm],
            )
            .json();
            let found =
                ["states", "shift_reduce", "reduce_reduce"].map(|key| found[key].to_string());
            assert_eq!(found, expected, "{} under {algorithm}", row[0]);
        }
    }
}

#[test]
#[ignore = "needs Debian's bison"]
fn bisons_own_examples_have_the_states_that_it_reports() {
    let folder = Path::new("/usr/share/doc/bison/examples");
    let files = [corpus::files(folder, "y"), corpus::files(folder, "yy")].concat();
    assert!(files.len() >= 10);
    for file in files {
        let report = grammar_tests::command::scratch("bison/report", "");
        let mut bison = std::process::Command::new("bison");
        bison
            .arg("--report=state")
            .arg("--report-file=report")
            .arg(&file)
            .current_dir(report.parent().unwrap());
        bison.output().unwrap();
        let is_state = |line: &&str| {
            line.strip_prefix("State ").is_some_and(|rest| rest.parse::<u32>().is_ok())
        };
        let states = std::fs::read_to_string(report).unwrap().lines().filter(is_state).count();
        let run = grammar("check", &file, &["--json"]);
        assert_eq!(
            (run.status, &run.json()["states"]),
            (0, &json!(states - 1)),
            "{file:?}: {run:?}"
        );
    }
}

#[test]
#[ignore = "needs GRAMMAR_CORPUS"]
fn imported_languages_compile_and_parse_their_sentences() {
    for name in ["c3lang", "ruby", "postgres16"] {
        let module =
            grammar("import", corpus::folder("languages").join(format!("{name}.y")), &[]).out;
        let body = &module
            [module.find("grammar! {").unwrap() + "grammar! {".len()..module.rfind('}').unwrap()];
        let model = analyse(body).0.model;
        let mut source = Sentences::new(&model.grammar, 1);
        let word = |terminal| {
            model
                .grammar
                .name(Symbol::Terminal(terminal))
                .replace("\\n", "\n")
                .replace("\\\\", "\\")
        };
        let unquoted = |word: String| {
            if word.starts_with(['\'', '"']) { word[1..word.len() - 1].to_owned() } else { word }
        };
        let sentences: Vec<_> =
            (model.grammar.productions.ids().filter_map(|id| source.using(id, 0)))
                .map(|tokens| {
                    tokens.into_iter().map(word).map(unquoted).collect::<Vec<_>>().join("\t")
                })
                .collect();
        let main = format!(
            "fn main() {{ print!(\"{{}}\", {sentences:?}.iter().filter(|it| Parser::parse(it).is_ok()).count()); }}"
        );
        let parsed: usize =
            run_program(name, &format!("#![deny(warnings)]\n{module}\n{main}")).parse().unwrap();
        // Precedence rules out a few sentences that the bare rules derive.
        assert!(
            sentences.len() > 500 && parsed * 100 >= sentences.len() * 97,
            "{name}: {parsed} of {}",
            sentences.len()
        );
    }
}
