//! Earley's recogniser, written for obviousness: each set is closed by repeating until nothing
//! changes. Every rule of the grammar must derive some text.

use crate::random::{Bnf, Letter};
use std::collections::{BTreeMap, BTreeSet};

/// Where an input goes wrong, and what could have come there.
#[derive(Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The number of tokens that are fine.
    pub place: usize,
    /// The tokens, spelled as `ParseError::expected` spells them.
    pub expected: BTreeSet<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rule: usize,
    alternative: usize,
    dot: usize,
    start: usize,
}

impl Item {
    fn next(&self, grammar: &Bnf) -> Option<Letter> {
        grammar.0[self.rule][self.alternative].get(self.dot).copied()
    }
}

/// The sets of items for `input` as the rule `root`: one before each token that is fine, and one more.
fn chart(grammar: &Bnf, root: usize, input: &str) -> Vec<BTreeSet<Item>> {
    let predict = |rule: usize, start| {
        (0..grammar.0[rule].len()).map(move |alternative| Item { rule, alternative, dot: 0, start })
    };
    let advance = |set: &BTreeSet<Item>, over: Letter| -> Vec<Item> {
        set.iter()
            .filter(|item| item.next(grammar) == Some(over))
            .map(|&item| Item { dot: item.dot + 1, ..item })
            .collect()
    };
    let mut sets = vec![predict(root, 0).collect::<BTreeSet<_>>()];
    let mut tokens = input.chars();
    loop {
        let place = sets.len() - 1;
        let mut size = 0;
        while std::mem::replace(&mut size, sets[place].len()) < sets[place].len() {
            for item in sets[place].clone() {
                let implied = match item.next(grammar) {
                    Some(Letter::Rule(rule)) => predict(rule, place).collect(),
                    Some(Letter::Token(_)) => Vec::new(),
                    None => advance(&sets[item.start], Letter::Rule(item.rule)),
                };
                sets[place].extend(implied);
            }
        }
        match tokens.next().map(|token| advance(&sets[place], Letter::Token(token))) {
            Some(scanned) if !scanned.is_empty() => sets.push(scanned.into_iter().collect()),
            _ => return sets,
        }
    }
}

/// The tokens that the items of `set` wait for.
fn awaited(grammar: &Bnf, set: &BTreeSet<Item>) -> BTreeSet<String> {
    let token = |item: &Item| match item.next(grammar) {
        Some(Letter::Token(token)) => Some(format!("'{token}'")),
        _ => None,
    };
    set.iter().filter_map(token).collect()
}

/// The verdict on `input`, of which each character is a token.
pub fn recognise(grammar: &Bnf, input: &str) -> Result<(), Rejection> {
    let sets = chart(grammar, 0, input);
    let place = sets.len() - 1;
    let is_whole = |item: &Item| item.rule == 0 && item.start == 0 && item.next(grammar).is_none();
    let may_end = sets[place].iter().any(is_whole);
    if may_end && place == input.chars().count() {
        return Ok(());
    }
    let mut expected = awaited(grammar, &sets[place]);
    expected.extend(may_end.then(|| "end of input".to_owned()));
    Err(Rejection { place, expected })
}

/// The rules that can begin after `prefix`, each with the tokens that it can begin with.
pub fn predictions(grammar: &Bnf, prefix: &str) -> BTreeMap<usize, BTreeSet<String>> {
    let sets = chart(grammar, 0, prefix);
    let predicted = sets[sets.len() - 1].iter().filter(|item| item.dot == 0);
    predicted.map(|item| (item.rule, awaited(grammar, &chart(grammar, item.rule, "")[0]))).collect()
}

/// The product's verdict in the oracle's terms.
pub fn verdict<T>(outcome: Result<T, grammar_runtime::ParseError>) -> Result<(), Rejection> {
    outcome.map(drop).map_err(|error| Rejection {
        place: error.span().start,
        expected: error.expected().iter().map(|&token| token.to_owned()).collect(),
    })
}
