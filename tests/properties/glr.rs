//! GLR on random grammars with every kind of conflict, against an enumeration of their trees.

use grammar_runtime::__private::Step;
use grammar_tests::loaded::load;
use grammar_tests::random::{Bnf, Letter, Random};
use std::collections::HashMap;

/// A tree, as the numbers of its alternatives in the order in which they are completed.
type Tree = Vec<usize>;

/// Inputs with more trees than this are passed over.
const MOST_TREES: usize = 300;

/// Finds all trees by trying every way to cut the input. It knows nothing of LR.
struct Enumeration<'a> {
    grammar: &'a Bnf,
    input: Vec<char>,
    /// The trees of a rule from one place to another.
    known: HashMap<(usize, usize, usize), Vec<Tree>>,
}

impl Enumeration<'_> {
    fn of(grammar: &Bnf, input: &str) -> Option<Vec<Tree>> {
        let input: Vec<_> = input.chars().collect();
        let length = input.len();
        let mut all = Enumeration { grammar, input, known: HashMap::new() };
        // Shorter stretches first. Within one, a rule can depend on each other one at most once.
        for width in 0..=length {
            for start in 0..=length - width {
                for rule in (0..grammar.0.len()).cycle().take(grammar.0.len().pow(2)) {
                    let trees = all.of_rule(rule, start, start + width);
                    if trees.len() > MOST_TREES {
                        return None;
                    }
                    all.known.insert((rule, start, start + width), trees);
                }
            }
        }
        all.known.remove(&(0, 0, length))
    }

    fn of_rule(&self, rule: usize, start: usize, end: usize) -> Vec<Tree> {
        let first_number = self.grammar.0[..rule].iter().map(Vec::len).sum();
        let mut trees = Vec::new();
        for (number, alternative) in (first_number..).zip(&self.grammar.0[rule]) {
            for children in self.of_letters(alternative, start, end) {
                trees.push([children, vec![number]].concat());
            }
        }
        trees
    }

    fn of_letters(&self, letters: &[Letter], start: usize, end: usize) -> Vec<Tree> {
        match letters {
            [] if start == end => vec![Vec::new()],
            [Letter::Token(token), rest @ ..] if start < end && self.input[start] == *token => {
                self.of_letters(rest, start + 1, end)
            }
            [Letter::Rule(rule), rest @ ..] => {
                let mut trees = Vec::new();
                for middle in start..=end {
                    for first in self.known.get(&(*rule, start, middle)).into_iter().flatten() {
                        let others = self.of_letters(rest, middle, end);
                        trees.extend(others.iter().map(|other| [&first[..], other].concat()));
                    }
                }
                trees
            }
            _ => Vec::new(),
        }
    }
}

fn tree_of(steps: Vec<Step>) -> Tree {
    let number = |step| if let Step::Reduce(it) = step { Some(it.0 as usize) } else { None };
    steps.into_iter().filter_map(number).collect()
}

#[test]
fn the_readings_are_exactly_the_trees_that_no_preference_beats() {
    let (mut refused, mut single, mut tied, mut beaten) = (0, 0, 0, 0);
    for seed in 0..700 {
        let mut random = Random::new(seed);
        let grammar = Bnf::random(&mut random);
        let choices: &[i32] = if seed % 2 == 0 { &[0] } else { &[0, 0, 0, 1, 2, -1] };
        let preferences: Vec<_> =
            grammar.0.iter().flatten().map(|_| *random.pick(choices)).collect();
        let rules = grammar.rules(|number| match preferences[number] {
            0 => String::new(),
            amount @ 1.. => format!(" %prefer {amount}"),
            _ => " %avoid".to_owned(),
        });
        let text = format!("%algorithm glr; %ambiguous; %type (); {rules}");
        let Some(parser) = load(&text) else { continue };
        for _ in 0..12 {
            let input: String = grammar.input(&mut random).chars().take(7).collect();
            let Some(mut trees) = Enumeration::of(&grammar, &input) else { continue };
            let score = |tree: &Tree| tree.iter().map(|&it| preferences[it]).sum::<i32>();
            let (count, best) = (trees.len(), trees.iter().map(score).max());
            trees.retain(|tree| Some(score(tree)) == best);
            trees.sort();

            let context = format!("{input:?} under {text}");
            let readings: Vec<_> = parser.readings(&input).collect();
            let mut found: Vec<_> = readings.iter().flatten().cloned().map(tree_of).collect();
            found.sort();
            assert_eq!(found, trees, "{context}");
            assert_eq!(readings.len(), trees.len().max(1), "{context}");
            match (parser.parse(&input), trees.as_slice()) {
                (Ok(steps), [only]) => assert_eq!(&tree_of(steps), only, "{context}"),
                (Err(error), [_, _, ..]) => assert!(error.message().starts_with("ambiguous")),
                (Err(_), []) => {}
                (outcome, _) => panic!("{outcome:?} for {context}"),
            }
            *[&mut refused, &mut single, &mut tied][trees.len().min(2)] += 1;
            beaten += usize::from(trees.len() < count);
        }
    }
    assert!(
        refused > 500 && single > 500 && tied > 100 && beaten > 30,
        "{refused} {single} {tied} {beaten}"
    );
}
