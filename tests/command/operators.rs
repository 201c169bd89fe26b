//! Random choices of the usual operators, in random order and with some of their levels given. Once
//! fixed, each must read random inputs as precedence climbing does.

use crate::idioms::{load, nodes};
use grammar_tests::command::{grammar, scratch};
use grammar_tests::random::Random;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
enum Fixity {
    Left,
    Right,
    Prefix,
    Postfix,
}

#[derive(Clone, Copy)]
struct Operator {
    /// Juxtaposition has none.
    text: &'static str,
    fixity: Fixity,
    level: usize,
}

/// From the loosest to the tightest.
const USUAL: [(&str, Fixity); 13] = [
    ("fun", Fixity::Prefix),
    (":=", Fixity::Right),
    ("->", Fixity::Right),
    ("or", Fixity::Left),
    ("and", Fixity::Left),
    ("<", Fixity::Left),
    ("::", Fixity::Right),
    ("+", Fixity::Left),
    ("*", Fixity::Left),
    ("~", Fixity::Prefix),
    ("**", Fixity::Right),
    ("", Fixity::Left),
    ("!", Fixity::Postfix),
];

fn source(operators: &[Operator], random: &mut Random) -> String {
    let mut levels = String::new();
    let mut alternatives = vec!["'x'".to_owned()];
    for &Operator { text, fixity, .. } in operators {
        let token = if text.is_empty() { String::new() } else { format!("{text:?}") };
        let (alternative, keyword) = match fixity {
            Fixity::Left => (format!("e {token} e"), "%left"),
            Fixity::Right => (format!("e {token} e"), "%right"),
            Fixity::Prefix => (format!("{token} e"), "%precedence"),
            Fixity::Postfix => (format!("e {token}"), "%precedence"),
        };
        alternatives.insert(random.below(alternatives.len() + 1), alternative);
        // A prefix's own level would also decide how it begins an argument.
        let is_argument = fixity == Fixity::Prefix && operators.iter().any(|it| it.text.is_empty());
        if !text.is_empty() && !is_argument && random.below(3) == 0 {
            levels += &format!("{keyword} {token};\n");
        }
    }
    format!("grammar! {{\n%type ();\n{levels}e : {} ;\n}}", alternatives.join(" | "))
}

/// Makes an input, and parses it as it goes. Each word has a space after it.
struct Climber<'a> {
    operators: &'a [Operator],
    random: &'a mut Random,
    input: String,
    nodes: Vec<Range<usize>>,
    /// The operator after the last operand, once it has been chosen.
    next: Option<Operator>,
}

impl Climber<'_> {
    fn any(&mut self) -> Operator {
        self.operators[self.random.below(self.operators.len())]
    }

    fn write(&mut self, word: &str) {
        self.input += &format!("{word} ");
    }

    /// An expression whose operators have at least the level `lowest`.
    fn expression(&mut self, lowest: usize) {
        let start = self.input.len();
        let opener = self.any();
        if opener.fixity == Fixity::Prefix && start < 40 {
            self.write(opener.text);
            self.expression(opener.level);
        } else {
            self.write("x");
            self.choose_next();
        }
        self.nodes.push(start..self.input.len() - 1);
        while let Some(operator) = self.next.filter(|operator| operator.level >= lowest) {
            self.write(operator.text);
            match operator.fixity {
                Fixity::Left => self.expression(operator.level + 1),
                Fixity::Right => self.expression(operator.level),
                _ => self.choose_next(),
            }
            self.nodes.push(start..self.input.len() - 1);
        }
    }

    fn choose_next(&mut self) {
        self.next =
            Some(self.any()).filter(|it| it.fixity != Fixity::Prefix && self.input.len() < 40);
    }
}

#[test]
fn fixed_operators_read_inputs_as_precedence_climbing_does() {
    for seed in 0..40 {
        let random = &mut Random::new(seed);
        let all = (0..).zip(USUAL).map(|(level, (text, fixity))| Operator { text, fixity, level });
        let operators: Vec<_> = all.filter(|it| it.text == "+" || random.below(2) == 0).collect();
        let run = grammar("fix", scratch("operators.rs", source(&operators, random)), &[]);
        assert!(run.status == 0 && !run.errors.contains("warning"), "{run:?}");
        let parser = load(&run.out);
        for _ in 0..50 {
            let input = String::new();
            let mut climber =
                Climber { operators: &operators, random, input, nodes: Vec::new(), next: None };
            climber.expression(0);
            let found = nodes(&parser, &climber.input).unwrap_or_default();
            let agrees = climber.nodes.iter().all(|node| found.contains(node));
            assert!(agrees, "{}\n{}", climber.input, run.out);
        }
    }
}
