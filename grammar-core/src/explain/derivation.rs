//! Derivation trees.

use crate::model::{Grammar, ProductionId, Symbol};

/// The most nodes that one expansion adds. Trees are walked recursively, and nobody reads more.
pub(crate) const LARGEST_TREE: usize = 1_000;

/// A derivation. A leaf may be a rule that is left unexpanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// A symbol.
    Leaf(Symbol),
    /// A production, with a child for each symbol.
    Node(ProductionId, Vec<Derivation>),
}

impl Derivation {
    /// A leaf for each of `symbols`.
    pub(crate) fn unexpanded(symbols: &[Symbol]) -> Vec<Self> {
        symbols.iter().copied().map(Self::Leaf).collect()
    }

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

    /// The productions of its nodes, each before those under it.
    pub(super) fn productions(&self) -> Vec<ProductionId> {
        let Self::Node(production, children) = self else { return Vec::new() };
        [*production].into_iter().chain(children.iter().flat_map(Self::productions)).collect()
    }

    /// Replaces the end of `forest` by a node of `production`.
    pub fn reduce(forest: &mut Vec<Self>, grammar: &Grammar, production: ProductionId) {
        let length = grammar.productions[production].symbols.len();
        let children = forest.split_off(forest.len() - length);
        forest.push(Self::Node(production, children));
    }

    /// The smallest subtrees that hold all the differences of two trees over the same leaves, and
    /// the number of leaves before them.
    pub(super) fn difference(mut pair: [&Self; 2]) -> ([&Self; 2], usize) {
        let mut before = 0;
        while let [Self::Node(left, left_children), Self::Node(right, right_children)] = pair
            && left == right
        {
            let differs = |&at: &usize| left_children[at] != right_children[at];
            let differing: Vec<_> = (0..left_children.len()).filter(differs).collect();
            let [only] = differing[..] else { break };
            before += left_children[..only].iter().map(|child| child.leaves().len()).sum::<usize>();
            pair = [&left_children[only], &right_children[only]];
        }
        (pair, before)
    }
}
