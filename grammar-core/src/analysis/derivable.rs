//! Which rules derive the empty string, and which derive any string at all. One counting
//! algorithm answers both in linear time.

use crate::collections::{BitSet, IdVec};
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// The rules that can match nothing.
#[derive(Clone, Debug)]
pub struct Nullable(BitSet<RuleId>);

impl Nullable {
    /// Analyses `grammar`.
    pub fn of(grammar: &Grammar) -> Self {
        Self(derivable(grammar, &|_| false))
    }

    /// Whether `symbol` can match nothing.
    #[inline(always)]
    pub fn contains(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Rule(rule) => self.0.contains(rule),
            Symbol::Terminal(_) => false,
        }
    }

    /// Whether all of `symbols` can.
    pub fn all(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.contains(symbol))
    }

    /// The symbols that can hold the first token: those up to the first that is not nullable.
    pub fn opening<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.contains(symbol));
        solid.map_or(symbols, |position| &symbols[..=position])
    }

    /// The symbols that can hold the last token.
    pub fn closing<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        &symbols[symbols.iter().rposition(|&symbol| !self.contains(symbol)).unwrap_or(0)..]
    }
}

/// The rules that derive a string, perhaps an empty one, of terminals that are all allowed.
pub(crate) fn derivable(
    grammar: &Grammar,
    is_allowed: &dyn Fn(TerminalId) -> bool,
) -> BitSet<RuleId> {
    let mut uses = IdVec::<RuleId, Vec<ProductionId>>::filled(grammar.rules.len(), Vec::new());
    let mut missing = IdVec::<ProductionId, usize>::filled(grammar.productions.len(), 0);
    let mut ready = Vec::new();
    for (id, production) in grammar.live_productions() {
        for symbol in &production.symbols {
            match *symbol {
                Symbol::Rule(rule) => uses[rule].push(id),
                Symbol::Terminal(terminal) if is_allowed(terminal) => continue,
                Symbol::Terminal(_) => {}
            }
            missing[id] += 1;
        }
        if missing[id] == 0 {
            ready.push(production.rule);
        }
    }
    let mut found = BitSet::new(grammar.rules.len());
    while let Some(rule) = ready.pop() {
        if found.insert(rule) {
            for &production in &uses[rule] {
                missing[production] -= 1;
                if missing[production] == 0 {
                    ready.push(grammar.productions[production].rule);
                }
            }
        }
    }
    found
}
