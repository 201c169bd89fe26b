//! Expanding the symbols of an example just far enough to show something: that they can be empty,
//! or that they can begin with a certain token. All else stays a leaf, which keeps examples short.

use super::derivation::{Derivation, LARGEST_TREE};
use crate::analysis::{First, Shortest};
use crate::collections::{IdVec, Map};
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A grammar, prepared for expanding.
pub(crate) struct Expander<'a> {
    grammar: &'a Grammar,
    pub(crate) first: First,
    pub(crate) shortest: Shortest,
    /// Where each symbol is a corner.
    corners: Map<Symbol, Vec<Corner>>,
    /// Those of each terminal that has been asked for so far.
    beginnings: RefCell<Map<TerminalId, Beginnings>>,
}

/// A place that can hold the first token of its production, since all before it can be empty.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Corner {
    production: ProductionId,
    position: usize,
}

/// For each rule that can begin with a certain terminal, the corner that leads down to it with the
/// fewest other symbols.
type Beginnings = IdVec<RuleId, Option<Corner>>;

impl<'a> Expander<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let first = First::of(grammar);
        let mut corners = Map::<_, Vec<_>>::default();
        for (production, body) in grammar.live_productions() {
            for (position, &symbol) in first.nullable.opening(&body.symbols).iter().enumerate() {
                corners.entry(symbol).or_default().push(Corner { production, position });
            }
        }
        let shortest = Shortest::of(grammar);
        Self { grammar, first, shortest, corners, beginnings: RefCell::default() }
    }

    /// The position of the first of `symbols` that can begin them with `terminal`.
    pub(crate) fn beginner(&self, symbols: &[Symbol], terminal: TerminalId) -> Option<usize> {
        self.first.nullable.opening(symbols).iter().position(|&symbol| match symbol {
            Symbol::Terminal(own) => own == terminal,
            Symbol::Rule(rule) => self.first.sets[rule].contains(terminal),
        })
    }

    /// Trees for `symbols`, which are nullable, with no leaf.
    pub(crate) fn empty(&self, symbols: &[Symbol]) -> Option<Vec<Derivation>> {
        let mut budget = LARGEST_TREE;
        self.shortest_trees(symbols, &mut budget)
    }

    /// Trees for `symbols` with only terminals as leaves, unless that takes more than `budget`
    /// nodes.
    pub(crate) fn shortest_trees(
        &self,
        symbols: &[Symbol],
        budget: &mut usize,
    ) -> Option<Vec<Derivation>> {
        let tree = |&symbol: &Symbol| {
            let Symbol::Rule(rule) = symbol else { return Some(Derivation::Leaf(symbol)) };
            *budget = budget.checked_sub(1)?;
            let production = self.shortest.production(rule)?;
            let children = self.shortest_trees(self.symbols_of(production), budget)?;
            Some(Derivation::Node(production, children))
        };
        symbols.iter().map(tree).collect()
    }

    /// Trees for `symbols` with `terminal` as their first leaf.
    pub(crate) fn starting_with(
        &self,
        symbols: &[Symbol],
        terminal: TerminalId,
    ) -> Option<Vec<Derivation>> {
        let beginner = self.beginner(symbols, terminal)?;
        let mut known = self.beginnings.borrow_mut();
        let beginnings = known.entry(terminal).or_insert_with(|| self.beginnings_of(terminal));

        // Go down from corner to corner to the terminal, and build the tree on the way back up.
        let mut descent = Vec::new();
        let mut symbol = symbols[beginner];
        while let Symbol::Rule(rule) = symbol
            && let Some(corner) = beginnings[rule]
        {
            descent.push(corner);
            symbol = self.symbols_of(corner.production)[corner.position];
        }
        if descent.len() >= LARGEST_TREE {
            return None;
        }
        let mut tree = Derivation::Leaf(Symbol::Terminal(terminal));
        for &Corner { production, position } in descent.iter().rev() {
            let children = self.with_first_tree(self.symbols_of(production), position, tree)?;
            tree = Derivation::Node(production, children);
        }
        self.with_first_tree(symbols, beginner, tree)
    }

    /// Trees for `symbols`: empty ones before `position`, `tree` at it, and leaves after it.
    fn with_first_tree(
        &self,
        symbols: &[Symbol],
        position: usize,
        tree: Derivation,
    ) -> Option<Vec<Derivation>> {
        let mut trees = self.empty(&symbols[..position])?;
        trees.push(tree);
        trees.extend(Derivation::unexpanded(&symbols[position + 1..]));
        Some(trees)
    }

    /// Dijkstra's algorithm, upwards from `terminal` through the corners.
    fn beginnings_of(&self, terminal: TerminalId) -> Beginnings {
        let mut beginnings = IdVec::filled(self.grammar.rules.len(), None);
        let mut pending = BinaryHeap::from([Reverse((0, Symbol::Terminal(terminal), None))]);
        while let Some(Reverse((other_symbols, symbol, corner))) = pending.pop() {
            if let Symbol::Rule(rule) = symbol {
                if beginnings[rule].is_some() {
                    continue;
                }
                beginnings[rule] = corner;
            }
            for &corner in self.corners.get(&symbol).into_iter().flatten() {
                let production = &self.grammar.productions[corner.production];
                let other_symbols = other_symbols + production.symbols.len() - 1;
                pending.push(Reverse((other_symbols, Symbol::Rule(production.rule), Some(corner))));
            }
        }
        beginnings
    }

    fn symbols_of(&self, production: ProductionId) -> &'a [Symbol] {
        &self.grammar.productions[production].symbols
    }
}
