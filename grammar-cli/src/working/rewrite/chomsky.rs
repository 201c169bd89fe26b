//! Chomsky normal form (1959): each alternative is two rules or one terminal. Only a start rule
//! that nothing uses may also be empty.

use super::rules::{Alternative, Rules};
use super::simplify::simplify;
use crate::working::Worked;
use grammar_core::analysis::Nullable;
use grammar_core::model::{RuleId, Symbol};
use std::collections::HashMap;

/// An alternative with n rules that can be empty has 2ⁿ forms without them.
const MOST_NULLABLE: usize = 6;

pub(super) fn normalise(rules: &mut Rules<'_>) -> Worked {
    // Courses simplify first. Splitting first keeps the result small where that would not.
    let grammar = rules.grammar();
    let nullable = Nullable::of(&grammar);
    let nullable_in =
        |symbols: &[Symbol]| symbols.iter().filter(|&&it| nullable.contains(it)).count();
    if grammar.live_productions().any(|(_, it)| nullable_in(&it.symbols) > MOST_NULLABLE) {
        split_into_pairs(rules)?;
    }
    simplify(rules)?;
    wrap_terminals(rules)?;
    split_into_pairs(rules)
}

/// `A → a B` becomes `A → T1 B` and `T1 → a`.
fn wrap_terminals(rules: &mut Rules<'_>) -> Worked {
    let mut helpers = Helpers::named("T", rules);
    for rule in rules.ids() {
        let mut alternatives = rules.get(rule).to_vec();
        for symbol in alternatives.iter_mut().filter(|it| it.len() > 1).flatten() {
            if symbol.terminal().is_some() {
                *symbol = helpers.standing_for(vec![*symbol], rules);
            }
        }
        rules.set(rule, alternatives);
    }
    rules.step("Give a rule to each terminal that does not stand alone".to_owned())
}

/// `A → B C D` becomes `A → B X1` and `X1 → C D`.
fn split_into_pairs(rules: &mut Rules<'_>) -> Worked {
    let mut helpers = Helpers::named("X", rules);
    for rule in rules.ids() {
        let mut alternatives = rules.get(rule).to_vec();
        for alternative in &mut alternatives {
            while alternative.len() > 2 {
                let last_two = alternative.split_off(alternative.len() - 2);
                alternative.push(helpers.standing_for(last_two, rules));
            }
        }
        rules.set(rule, alternatives);
    }
    rules.step("Split each longer alternative into pairs".to_owned())
}

/// New rules of one alternative. Equal alternatives share one.
struct Helpers {
    stem: &'static str,
    /// The rule that they are printed after.
    last: RuleId,
    known: HashMap<Alternative, RuleId>,
}

impl Helpers {
    fn named(stem: &'static str, rules: &Rules<'_>) -> Self {
        let last = rules.ids().pop().unwrap_or(rules.starts()[0]);
        Self { stem, last, known: HashMap::new() }
    }

    fn standing_for(&mut self, alternative: Alternative, rules: &mut Rules<'_>) -> Symbol {
        Symbol::Rule(*self.known.entry(alternative).or_insert_with_key(|alternative| {
            let helper = rules.add_numbered(self.stem, self.last);
            rules.set(helper, vec![alternative.clone()]);
            helper
        }))
    }
}
