//! FIRST: the terminals with which a rule can begin.

use super::Nullable;
use crate::collections::{IdVec, propagate};
use crate::model::{Grammar, RuleId, Symbol, TerminalSet};

/// The FIRST sets. The empty string is not in them; `nullable` has that.
#[derive(Clone, Debug)]
pub struct First {
    /// The set of each rule.
    pub sets: IdVec<RuleId, TerminalSet>,
    /// The rules that can match nothing.
    pub nullable: Nullable,
}

impl First {
    /// Analyses `grammar`.
    pub fn of(grammar: &Grammar) -> Self {
        let nullable = Nullable::of(grammar);
        let mut sets = IdVec::filled(grammar.rules.len(), grammar.no_terminals());
        let mut begins_with = IdVec::filled(grammar.rules.len(), Vec::new());
        for (_, production) in grammar.live_productions() {
            for &symbol in nullable.opening(&production.symbols) {
                match symbol {
                    Symbol::Terminal(terminal) => drop(sets[production.rule].insert(terminal)),
                    Symbol::Rule(rule) => begins_with[production.rule].push(rule),
                }
            }
        }
        propagate(&begins_with, &mut sets);
        Self { sets, nullable }
    }

    /// Adds FIRST of `symbols` to `set`, and returns whether they can match nothing.
    pub fn add(&self, symbols: &[Symbol], set: &mut TerminalSet) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Rule(rule) => set.union_with(&self.sets[rule]),
            };
            if !self.nullable.contains(symbol) {
                return false;
            }
        }
        true
    }
}
