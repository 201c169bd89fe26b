//! Earley's recogniser, written for obviousness: each set is closed by repeating until nothing
//! changes. Every rule of the grammar must derive some text.

use crate::random::{Bnf, Letter};
use std::collections::BTreeSet;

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

/// The verdict on `input`, of which each character is a token.
pub fn recognise(grammar: &Bnf, input: &str) -> Result<(), Rejection> {
    let next = |item: &Item| grammar.0[item.rule][item.alternative].get(item.dot).copied();
    let predict = |rule: usize, start| {
        (0..grammar.0[rule].len()).map(move |alternative| Item { rule, alternative, dot: 0, start })
    };
    let advance = |set: &BTreeSet<Item>, over: Letter| -> Vec<Item> {
        set.iter()
            .filter(|item| next(item) == Some(over))
            .map(|&item| Item { dot: item.dot + 1, ..item })
            .collect()
    };
    let mut sets = vec![predict(0, 0).collect::<BTreeSet<_>>()];
    let mut tokens = input.chars();
    loop {
        let place = sets.len() - 1;
        let mut size = 0;
        while std::mem::replace(&mut size, sets[place].len()) < sets[place].len() {
            for item in sets[place].clone() {
                let implied = match next(&item) {
                    Some(Letter::Rule(rule)) => predict(rule, place).collect(),
                    Some(Letter::Token(_)) => Vec::new(),
                    None => advance(&sets[item.start], Letter::Rule(item.rule)),
                };
                sets[place].extend(implied);
            }
        }
        let expected = sets[place].iter().filter_map(|item| match next(item) {
            Some(Letter::Token(token)) => Some(format!("'{token}'")),
            None if item.rule == 0 && item.start == 0 => Some("end of input".to_owned()),
            _ => None,
        });
        let expected: BTreeSet<_> = expected.collect();
        match tokens.next().map(|token| advance(&sets[place], Letter::Token(token))) {
            None if expected.contains("end of input") => return Ok(()),
            Some(scanned) if !scanned.is_empty() => sets.push(scanned.into_iter().collect()),
            _ => return Err(Rejection { place, expected }),
        }
    }
}

/// The product's verdict in the oracle's terms.
pub fn verdict<T>(outcome: Result<T, grammar_runtime::ParseError>) -> Result<(), Rejection> {
    outcome.map(drop).map_err(|error| Rejection {
        place: error.span().start,
        expected: error.expected().iter().map(|&token| token.to_owned()).collect(),
    })
}
