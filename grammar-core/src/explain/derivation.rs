//! Derivation trees, and the expansions that examples need.

use crate::analysis::{First, Shortest};
use crate::collections::{IdVec, Map};
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most nodes that one expansion adds. Trees are walked recursively, and nobody reads more.
pub(crate) const LARGEST: usize = 1_000;

/// A derivation. A leaf may be a rule that is left unexpanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// A symbol.
    Leaf(Symbol),
    /// A production, with a child for each symbol.
    Node(ProductionId, Vec<Derivation>),
}

impl Derivation {
    /// The symbol at its root.
    pub fn root(&self, grammar: &Grammar) -> Symbol {
        match self {
            Self::Leaf(symbol) => *symbol,
            Self::Node(production, _) => Symbol::Rule(grammar.productions[*production].rule),
        }
    }

    /// Its leaves, from the left.
    pub fn leaves(&self) -> Vec<Symbol> {
        match self {
            Self::Leaf(symbol) => vec![*symbol],
            Self::Node(_, children) => children.iter().flat_map(Self::leaves).collect(),
        }
    }

    /// Replaces the end of `forest` by a node of `production`.
    pub fn reduce(forest: &mut Vec<Self>, grammar: &Grammar, production: ProductionId) {
        let children =
            forest.split_off(forest.len() - grammar.productions[production].symbols.len());
        forest.push(Self::Node(production, children));
    }

    /// The smallest subtrees that hold all the differences of two trees over the same leaves, and
    /// the number of leaves before them.
    pub(super) fn difference(mut pair: [&Self; 2]) -> ([&Self; 2], usize) {
        let mut before = 0;
        while let [Self::Node(left, lefts), Self::Node(right, rights)] = pair {
            let differing: Vec<_> =
                (0..lefts.len()).filter(|&at| left == right && lefts[at] != rights[at]).collect();
            let [at] = differing[..] else { break };
            before += lefts[..at].iter().map(|child| child.leaves().len()).sum::<usize>();
            pair = [&lefts[at], &rights[at]];
        }
        (pair, before)
    }
}

/// For each rule that can begin with some terminal, the production and the position that lead to
/// it with the fewest other symbols.
type Beginnings = IdVec<RuleId, Option<(ProductionId, usize)>>;

/// Expands symbols just far enough to show something.
pub(crate) struct Expander<'a> {
    grammar: &'a Grammar,
    pub(crate) first: First,
    pub(crate) shortest: Shortest,
    /// Where each symbol can hold the first token of a production.
    openings: Map<Symbol, Vec<(ProductionId, usize)>>,
    beginnings: RefCell<Map<TerminalId, Beginnings>>,
}

impl<'a> Expander<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let first = First::of(grammar);
        let mut openings = Map::<_, Vec<_>>::default();
        for (id, production) in grammar.live_productions() {
            for (position, &symbol) in
                first.nullable.opening(&production.symbols).iter().enumerate()
            {
                openings.entry(symbol).or_default().push((id, position));
            }
        }
        Self {
            grammar,
            first,
            shortest: Shortest::of(grammar),
            openings,
            beginnings: RefCell::default(),
        }
    }

    fn begins(&self, symbol: Symbol, terminal: TerminalId) -> bool {
        symbol.rule().map_or(symbol == Symbol::Terminal(terminal), |rule| {
            self.first.sets[rule].contains(terminal)
        })
    }

    /// The position of the first of `symbols` that can begin them with `terminal`.
    pub(crate) fn beginner(&self, symbols: &[Symbol], terminal: TerminalId) -> Option<usize> {
        self.first
            .nullable
            .opening(symbols)
            .iter()
            .position(|&symbol| self.begins(symbol, terminal))
    }

    /// `symbols`, which are nullable, with no leaf.
    pub(crate) fn empty(&self, symbols: &[Symbol]) -> Option<Vec<Derivation>> {
        self.shortest_trees(symbols, &mut { LARGEST })
    }

    /// `symbols` with only terminals as leaves, unless that takes more than `budget` nodes.
    pub(crate) fn shortest_trees(
        &self,
        symbols: &[Symbol],
        budget: &mut usize,
    ) -> Option<Vec<Derivation>> {
        let tree = |&symbol: &Symbol| {
            let Symbol::Rule(rule) = symbol else { return Some(Derivation::Leaf(symbol)) };
            *budget = budget.checked_sub(1)?;
            let production = self.shortest.production(rule)?;
            Some(Derivation::Node(
                production,
                self.shortest_trees(&self.grammar.productions[production].symbols, budget)?,
            ))
        };
        symbols.iter().map(tree).collect()
    }

    /// `symbols` with `terminal` as their first leaf.
    pub(crate) fn starting_with(
        &self,
        symbols: &[Symbol],
        terminal: TerminalId,
    ) -> Option<Vec<Derivation>> {
        let mut cache = self.beginnings.borrow_mut();
        let beginnings = cache.entry(terminal).or_insert_with(|| self.beginnings_of(terminal));
        let top = self.beginner(symbols, terminal)?;
        let step = |symbol: Symbol| beginnings[symbol.rule()?];
        let down = |&(id, position): &(ProductionId, usize)| {
            step(self.grammar.productions[id].symbols[position])
        };
        let chain: Vec<_> = std::iter::successors(step(symbols[top]), down).collect();
        let around = |symbols: &[Symbol], position: usize, inner: Derivation| {
            let after = symbols[position + 1..].iter().copied().map(Derivation::Leaf);
            Some(
                self.empty(&symbols[..position])?.into_iter().chain([inner]).chain(after).collect(),
            )
        };
        let mut tree =
            (chain.len() < LARGEST).then_some(Derivation::Leaf(Symbol::Terminal(terminal)))?;
        for &(id, position) in chain.iter().rev() {
            tree = Derivation::Node(
                id,
                around(&self.grammar.productions[id].symbols, position, tree)?,
            );
        }
        around(symbols, top, tree)
    }

    fn beginnings_of(&self, terminal: TerminalId) -> Beginnings {
        let mut beginnings = IdVec::filled(self.grammar.rules.len(), None);
        let mut pending = BinaryHeap::from([Reverse((0, Symbol::Terminal(terminal), None))]);
        while let Some(Reverse((cost, symbol, place))) = pending.pop() {
            if let Symbol::Rule(rule) = symbol {
                if beginnings[rule].is_some() {
                    continue;
                }
                beginnings[rule] = place;
            }
            for &(id, position) in self.openings.get(&symbol).into_iter().flatten() {
                let production = &self.grammar.productions[id];
                let cost = cost + production.symbols.len() - 1;
                pending.push(Reverse((cost, Symbol::Rule(production.rule), Some((id, position)))));
            }
        }
        beginnings
    }
}
