//! FOLLOW: the terminals that can come after a rule in some sentence.

use super::{First, reachable_productions};
use crate::collections::{IdVec, propagate};
use crate::model::{Grammar, RuleId, Symbol, TerminalId, TerminalSet};

/// The FOLLOW set of each rule.
pub fn follow(grammar: &Grammar, first: &First) -> IdVec<RuleId, TerminalSet> {
    let mut sets = IdVec::filled(grammar.rules.len(), grammar.no_terminals());
    let mut ends = IdVec::filled(grammar.rules.len(), Vec::new());
    for entry in &grammar.entries {
        sets[grammar.productions[entry.accept].rule].insert(TerminalId::END);
    }
    for (_, production) in reachable_productions(grammar) {
        for (position, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Rule(rule) = *symbol
                && first.add(&production.symbols[position + 1..], &mut sets[rule])
            {
                ends[rule].push(production.rule);
            }
        }
    }
    propagate(&ends, &mut sets);
    sets
}
