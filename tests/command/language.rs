//! `transform`, `generate` and `trees` keep to the language, by the word of the Earley oracle.

use grammar_tests::command::{grammar, scratch};
use grammar_tests::earley::recognise;
use grammar_tests::loaded::load;
use grammar_tests::random::{Bnf, Random};
use std::path::PathBuf;

fn in_macro(name: &str, body: &str) -> PathBuf {
    scratch(name, format!("grammar! {{ struct Random; %type (); {body} }}"))
}

/// Random grammars that have no conflict, each in the file `name`.
fn grammars(name: &str, count: usize) -> impl Iterator<Item = (Bnf, PathBuf, Random)> {
    let sound = move |seed| {
        let mut random = Random::new(seed);
        let bnf = Bnf::random(&mut random);
        let rules = bnf.rules(|_| String::new());
        load(&format!("%type (); {rules}")).filter(|_| rules.matches('r').count() > 3)?;
        Some((bnf, in_macro(name, &rules), random))
    };
    (0..).filter_map(sound).take(count)
}

#[test]
fn a_rewritten_grammar_reads_again_and_has_the_same_sentences() {
    for (bnf, file, mut random) in grammars("rewritten.rs", 40) {
        for step in ["ebnf", "left-recursion", "left-factor", "ll1"] {
            let run = grammar("transform", &file, &["--step", step]);
            assert_eq!(run.status, 0, "{step} of {bnf:?}: {run:?}");
            let again = scratch("rewritten-again.rs", &run.out);
            for _ in 0..5 {
                let input = bnf.input(&mut random);
                let trees = grammar("trees", &again, &["--input", &input]);
                let status = i32::from(recognise(&bnf, &input).is_err());
                assert_eq!(trees.status, status, "{input:?} under {}: {trees:?}", run.out);
            }
        }
    }
}

#[test]
fn expanded_sugar_has_the_same_sentences() {
    let body = "s : 'a'? list(pair('b'), ',') ('c' | 'd')+; pair(x) : x x;";
    let run = grammar("transform", in_macro("sugar.rs", body), &["--step", "ebnf"]);
    let rules = &run.out[run.out.find("%start").unwrap()..];
    assert!(!rules.contains(['?', '+', '*']) && !rules.contains("list("), "{rules}");
    let again = scratch("sugar-again.rs", &run.out);
    for (input, status) in
        [("c", 0), ("abb,bbdc", 0), ("bbd", 0), ("abb,c", 1), ("a", 1), ("bc", 1)]
    {
        assert_eq!(grammar("trees", &again, &["--input", input]).status, status, "{input}");
    }
}

#[test]
fn generated_sentences_are_sentences() {
    for (bnf, file, _) in grammars("generated.rs", 60) {
        for mode in [&["--count", "10"][..], &["--cover"]] {
            let run = grammar("generate", &file, &[mode, &["--json"]].concat());
            let sentences = run.strings();
            assert!(!sentences.is_empty());
            for sentence in sentences {
                assert_eq!(recognise(&bnf, &sentence.replace(' ', "")), Ok(()), "{bnf:?}");
            }
        }
    }
}

#[test]
fn covering_uses_every_production() {
    let file =
        scratch("cover.y", "%%\ns : a | s ';' a; a : 'x' b | 'y'; b : %empty | '(' s ')' | 'z';");
    let traces: String = (grammar("generate", &file, &["--cover"]).out.lines())
        .map(|sentence| grammar("trace", &file, &["--input", sentence]).out)
        .collect();
    for production in
        ["s : a", "s : s ';' a", "a : 'x' b", "a : 'y'", "b : %empty", "b : '(' s ')'", "b : 'z'"]
    {
        assert!(traces.contains(&format!("reduce {production}\n")), "{production}");
    }
}
