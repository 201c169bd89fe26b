//! How each way of printing a grammar is read, what is guessed, and what is refused.

use super::piped;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::syntax::{Alternative, Repetition, Term, TermKind};
use grammar_reader::notation;
use grammar_tests::random::Random;

/// The rules on one line with EBNF in `⟦ ⟧`, or else the first error; and then each guess.
fn reading(source: &str) -> (String, String) {
    let mut diagnostics = Diagnostics::default();
    let (grammar, reading) = notation::read(source, &mut diagnostics);
    let rules = grammar.rules.iter();
    let rules = rules.map(|it| format!("{}: {}", it.name.text, choice(&it.alternatives)));
    let errors = diagnostics.sorted().into_iter();
    let errors = errors.map(|it| format!("{} @ {}", it.fault, &source[it.origin.bytes()]));
    let guesses =
        reading.guesses.iter().map(|it| format!("{it} @ {}\n", &source[it.origin.bytes()]));
    (rules.chain(errors).collect::<Vec<_>>().join(" ¦ "), guesses.collect())
}

fn choice(alternatives: &[Alternative]) -> String {
    let sequence = |it: &Alternative| it.terms.iter().map(term).collect::<Vec<_>>().join(" ");
    let or_empty = |text: String| if text.is_empty() { "ε".to_owned() } else { text };
    alternatives.iter().map(sequence).map(or_empty).collect::<Vec<_>>().join(" | ")
}

fn term(written: &Term) -> String {
    match &written.kind {
        TermKind::Atom(atom) => atom.spelling().to_owned(),
        TermKind::Group(alternatives) => format!("⟦{}⟧", choice(alternatives)),
        TermKind::Repeat(inner, Repetition::Optional) => term(inner) + "?",
        TermKind::Repeat(inner, Repetition::ZeroOrMore) => term(inner) + "*",
        TermKind::Repeat(inner, Repetition::OneOrMore) => term(inner) + "+",
        TermKind::Call(..) => unreachable!("these notations have no templates"),
    }
}

/// Each case is a file, a line `= RULES` or `! PART OF THE ERROR`, and a line `? PART` for each guess
/// that must be told.
fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("readings.txt").trim_end().split("\n\n").map(|it| it.split_once("\n>").unwrap())
}

#[test]
fn each_file_is_read_as_it_is_meant() {
    for (source, expectations) in cases() {
        assert!(notation::recognises(source), "{source}");
        let (rules, guesses) = reading(source);
        for expectation in expectations.split("\n>") {
            match expectation.split_at(2) {
                ("= ", expected) => assert_eq!(rules, expected, "{source}"),
                ("! ", error) => assert!(rules.contains(error), "{source}\n{rules}"),
                ("? ", "nothing") => assert_eq!(guesses, "", "{source}"),
                (_, guess) => assert!(guesses.contains(guess), "{source}\n{guesses}"),
            }
        }
    }
}

#[test]
fn every_arrow_empty_string_and_blank_is_one_and_the_same() {
    for arrow in ["→", "->", "-->", "⟶", "–>", "=>", "⇒", "::=", ":=", ":", "=", r"\to"] {
        for empty in ["ε", "ϵ", "∈", "Є", "λ", "Λ", "epsilon", "eps", "%empty", "''", ""] {
            for blank in [" ", "\u{A0}", "\t"] {
                let source =
                    format!("S {arrow} a S’ | {empty}\nS′ {arrow} b S").replace(' ', blank);
                assert_eq!(reading(&source).0, "S: a S' | ε ¦ S': b S", "{source}");
            }
        }
    }
}

#[test]
fn mangled_files_are_read_or_refused_at_a_place_in_them() {
    let sources: Vec<Vec<char>> = cases().map(|(source, _)| source.chars().collect()).collect();
    let mut random = Random::new(17);
    let mut refused = 0;
    for _ in 0..ROUNDS {
        let mut text = sources[random.below(sources.len())].clone();
        for _ in 0..=random.below(4) {
            let other = &sources[random.below(sources.len())];
            let start = random.below(text.len() + 1);
            let end = text.len().min(start + random.below(3));
            text.splice(
                start..end,
                other[random.below(other.len())..].iter().copied().take(random.below(4)),
            );
        }
        let source: String = text.into_iter().collect();
        let (rules, _) = std::panic::catch_unwind(|| reading(&source)).expect(&source);
        assert!(!rules.is_empty(), "{source}");
        refused += usize::from(rules.contains(" @ "));
    }
    assert!((1..ROUNDS / 2).contains(&refused), "{refused}");
}

const ROUNDS: usize = 3_000;

#[test]
fn deep_or_huge_sugar_meets_a_limit() {
    let nested = format!("s = {}'a'{} ;", "{(".repeat(2_000), ")}".repeat(2_000));
    for source in [&nested, "s = 99 * (99 * (99 * 'a')) ;", "s = 99999999999999999999999 * 'a' ;"] {
        let run = piped(source, &["check"]);
        assert!(run.status == 1 && run.errors.contains("limit"), "{run:?}");
    }
}

#[test]
fn a_sign_of_a_comment_before_a_rule_is_an_operator() {
    for (source, kept) in [
        ("unary:\n    id\n    ++ unary\n    -- unary", "-- unary"),
        ("E → E + E |\n    % E |\n    id", "% E"),
        ("Path → . // Step | Step\nStep → id", "// Step | Step"),
    ] {
        let (rules, _) = reading(source);
        assert!(rules.contains(kept), "{source}\n{rules}");
    }
    let (_, guesses) = reading("line →\n    # define id\n    text");
    assert!(guesses.contains("the start of a comment"), "{guesses}");
}

#[test]
fn an_ellipsis_between_rules_stands_for_rules() {
    let (rules, _) = reading("S → A | B | ... | D\nA → a\nB → b\nC → c\nD → d");
    assert!(rules.starts_with("S: A | B | C | D ¦"), "{rules}");
}
