//! The labels in messages, against the rules that Earley's recogniser predicts.

use grammar_tests::earley::{predictions, recognise};
use grammar_tests::loaded::load;
use grammar_tests::random::{Bnf, Random};
use std::collections::BTreeSet;

/// The rules of `grammar`, of which some get the label `L` and their number, and some are inline.
fn with_labels(grammar: &Bnf, random: &mut Random) -> (String, Vec<usize>) {
    let mut text = String::new();
    let mut labelled = Vec::new();
    for (rule, line) in grammar.rules(|_| String::new()).lines().enumerate() {
        if rule > 0 && random.below(4) == 0 {
            text += "%inline ";
        }
        if random.below(3) == 0 {
            text += line;
        } else {
            text += &line.replacen(" :", &format!(" as \"L{rule}\" :"), 1);
            labelled.push(rule);
        }
    }
    (text, labelled)
}

/// The names between "expected" and "found".
fn names(message: &str) -> Vec<&str> {
    let list = message.strip_prefix("expected ").and_then(|rest| rest.split(", found").next());
    list.expect(message).split(", ").flat_map(|part| part.split(" or ")).collect()
}

#[test]
fn labels_name_predicted_rules_and_stand_for_just_their_tokens() {
    let mut labels_seen = [0; 5];
    let mut with_inline_rules = 0;
    for seed in 0..2500 {
        let mut random = Random::new(seed);
        let grammar = Bnf::random(&mut random);
        let (text, labelled) = with_labels(&grammar, &mut random);
        let inputs: Vec<_> = (0..8).map(|_| grammar.input(&mut random) + "#").collect();
        for (algorithm, seen) in ["slr", "lalr", "ielr", "lr1", "ll1"].iter().zip(&mut labels_seen)
        {
            let Some(parser) = load(&format!("%algorithm {algorithm}; %type (); {text}")) else {
                continue;
            };
            for input in &inputs {
                let rejection = recognise(&grammar, input).unwrap_err();
                let mut predicted = predictions(&grammar, &input[..rejection.place]);
                predicted.retain(|rule, _| labelled.contains(rule));
                let message = parser.parse(input).unwrap_err().message();
                let case = format!("{algorithm} on {input:?} says {message:?} under\n{text}");

                let mut covered = BTreeSet::new();
                for name in names(&message) {
                    if let Some(rule) = name.strip_prefix('L') {
                        let first = predicted.get(&rule.parse().unwrap()).expect(&case);
                        covered.extend(first.iter().cloned());
                        *seen += 1;
                        with_inline_rules +=
                            usize::from(text.contains(&format!("%inline r{rule}")));
                    } else {
                        assert!(predicted.values().all(|first| !first.contains(name)), "{case}");
                        covered.insert(name.to_owned());
                    }
                }
                assert_eq!(covered, rejection.expected, "{case}");
            }
        }
    }
    assert!(labels_seen.iter().all(|&seen| seen > 500), "{labels_seen:?}");
    assert!(with_inline_rules > 100, "{with_inline_rules}");
}
