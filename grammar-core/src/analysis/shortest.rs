//! The shortest text of each rule (Knuth, "A generalization of Dijkstra's algorithm", 1977).

use crate::collections::IdVec;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each rule that derives any text, the length of the shortest and the production for it.
#[derive(Debug)]
pub struct Shortest(IdVec<RuleId, Option<(usize, ProductionId)>>);

/// What the `error` token counts for, so that a text which can be typed is preferred.
const UNTYPABLE: usize = 1 << 16;

impl Shortest {
    /// Analyses `grammar`.
    pub fn of(grammar: &Grammar) -> Self {
        let mut shortest = Self(IdVec::filled(grammar.rules.len(), None));
        let mut uses = IdVec::<RuleId, Vec<ProductionId>>::filled(grammar.rules.len(), Vec::new());
        let mut missing = IdVec::<ProductionId, usize>::filled(grammar.productions.len(), 0);
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.live_productions() {
            for rule in production.symbols.iter().filter_map(|symbol| symbol.rule()) {
                uses[rule].push(id);
                missing[id] += 1;
            }
            ready.extend(
                (missing[id] == 0).then(|| Reverse((shortest.length(&production.symbols), id))),
            );
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let rule = grammar.productions[id].rule;
            if shortest.0[rule].is_none() {
                shortest.0[rule] = Some((length, id));
                for &user in &uses[rule] {
                    missing[user] -= 1;
                    if missing[user] == 0 {
                        ready.push(Reverse((
                            shortest.length(&grammar.productions[user].symbols),
                            user,
                        )));
                    }
                }
            }
        }
        shortest
    }

    /// The number of tokens in the shortest text of `symbols`.
    pub fn length(&self, symbols: &[Symbol]) -> usize {
        let of_one = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(TerminalId::ERROR) => UNTYPABLE,
            Symbol::Terminal(_) => 1,
            Symbol::Rule(rule) => self.0[rule].map_or(usize::MAX, |(length, _)| length),
        };
        symbols.iter().map(of_one).fold(0, usize::saturating_add)
    }

    /// The production with which `rule` derives its shortest text.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.0[rule].map(|(_, production)| production)
    }

    /// The shortest text of `symbols`. It can be exponentially long, so take only what is needed.
    pub fn text<'a>(
        &'a self,
        grammar: &'a Grammar,
        symbols: &[Symbol],
    ) -> impl Iterator<Item = TerminalId> + use<'a> {
        let mut pending: Vec<_> = symbols.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Symbol::Terminal(terminal) => return Some(terminal),
                    Symbol::Rule(rule) => {
                        if let Some((1.., id)) = self.0[rule] {
                            pending.extend(grammar.productions[id].symbols.iter().rev());
                        }
                    }
                }
            }
        })
    }
}
