//! LR(0) items, numbered so that moving the dot adds one.

use crate::collections::{BitSet, IdVec, id};
use crate::model::{Grammar, ProductionId, Rule, RuleId, RuleKind, Symbol};
use crate::syntax::Notation;

id! {
    /// An item.
    pub ItemId
}

impl ItemId {
    /// The item with its dot one symbol further.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with its dot one symbol back.
    #[inline(always)]
    pub fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

/// A production with a dot in it.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// The number of symbols before the dot.
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
}

/// All the items of a grammar.
#[derive(Clone, Debug)]
pub struct Items {
    /// The items.
    pub all: IdVec<ItemId, Item>,
    /// The first item of each production.
    pub first: IdVec<ProductionId, ItemId>,
    /// The first items of each rule's productions.
    pub of_rule: IdVec<RuleId, Vec<ItemId>>,
}

impl Items {
    /// Numbers the items of `grammar`.
    pub fn of(grammar: &Grammar) -> Self {
        let mut all = IdVec::default();
        let mut first = IdVec::filled(grammar.productions.len(), ItemId(0));
        // Kernels are sorted by item, and a course lists `E' → E •` before the others.
        let is_course = grammar.notation != Notation::Yacc;
        let (roots, others): (Vec<_>, Vec<_>) = grammar
            .productions
            .entries()
            .partition(|(_, it)| is_course && grammar.rules[it.rule].kind == RuleKind::Accept);
        for (production, body) in roots.into_iter().chain(others) {
            let item = |dot| Item { production, dot, next: body.symbols.get(dot).copied() };
            first[production] = all.push(item(0));
            for dot in 1..=body.symbols.len() {
                all.push(item(dot));
            }
        }
        let firsts = |rule: &Rule| rule.productions.iter().map(|&id| first[id]).collect();
        let of_rule = grammar.rules.iter().map(firsts).collect();
        Self { all, first, of_rule }
    }

    /// The item in which `production` is complete.
    pub fn last(&self, grammar: &Grammar, production: ProductionId) -> ItemId {
        ItemId(self.first[production].0 + grammar.productions[production].symbols.len() as u32)
    }

    /// `kernel`, followed by the items that it predicts.
    pub fn closure(&self, kernel: &[ItemId]) -> Vec<ItemId> {
        let mut closure = kernel.to_vec();
        let mut predicted = BitSet::new(self.of_rule.len());
        let mut next = 0;
        while next < closure.len() {
            if let Some(Symbol::Rule(rule)) = self.all[closure.as_slice()[next]].next
                && predicted.insert(rule)
            {
                closure.extend_from_slice(&self.of_rule[rule]);
            }
            next += 1;
        }
        closure
    }
}
