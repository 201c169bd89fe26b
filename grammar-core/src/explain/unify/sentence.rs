//! From the way to equal stacks to the two derivations.
//!
//! The search kept states, not trees. So each parser's edges are played again on the symbols that
//! turned out to lie before the conflict, and its stack is then completed to a whole sentence.

use super::configuration::Side;
use super::{Ambiguity, Edge, ReachedId, Search};
use crate::explain::context::Prefix;
use crate::explain::derivation::{Derivation, LARGEST_TREE};

impl Search<'_> {
    /// The ambiguity that the equal stacks of `id` show, unless its trees are too large or the
    /// same.
    pub(super) fn ambiguity(&self, id: ReachedId) -> Option<Ambiguity> {
        let edges = self.edges_to(id)?;
        let prefix = self.prefix(id, &edges)?;
        let has_shifted = self.reached[id].configuration.has_shifted;
        let sentence = |side| {
            let forest = self.replay(&prefix, &edges, side);
            // Stacks that met by reductions alone have yet to show the conflict's token.
            if !has_shifted {
                let terminal = Some(self.conflict.terminal);
                let with_token =
                    self.context.complete(prefix.start, forest.clone(), None, terminal);
                if with_token.is_some() {
                    return with_token;
                }
            }
            self.context.complete(prefix.start, forest, None, None)
        };
        let [first, second] = [Side::First, Side::Second].map(sentence);
        let sentences = [first?, second?];
        (sentences[0] != sentences[1]).then_some(Ambiguity { sentences, dot: prefix.symbols.len() })
    }

    /// The edges from the start to `id`, unless they would make too large a tree.
    fn edges_to(&self, mut id: ReachedId) -> Option<Vec<Edge>> {
        let mut edges = Vec::new();
        while let Some((earlier, edge)) = self.reached[id].came_from {
            edges.push(edge);
            if edges.len() == LARGEST_TREE {
                return None;
            }
            id = earlier;
        }
        edges.reverse();
        Some(edges)
    }

    /// All the symbols before the conflict: a shortest way to the bottom of `id`, and then those
    /// that its `edges` discovered. The later one was discovered, the deeper it lay.
    fn prefix(&self, id: ReachedId, edges: &[Edge]) -> Option<Prefix> {
        let mut symbols = Vec::new();
        for edge in edges.iter().rev() {
            if let Edge::Reduce { production, discovered, .. } = *edge {
                symbols.extend(&self.context.grammar.productions[production].symbols[..discovered]);
            }
        }
        let bottom = self.bottoms.members(self.reached[id].configuration.bottom);
        let nearest = bottom.iter().min_by_key(|&&it| self.context.routes.back_from(it).count())?;
        Some(self.context.prefix(*nearest, symbols))
    }

    /// The trees on the stack of one parser, after `prefix` and `edges`.
    fn replay(&self, prefix: &Prefix, edges: &[Edge], own_side: Side) -> Vec<Derivation> {
        let mut forest = Derivation::unexpanded(&prefix.symbols);
        for edge in edges {
            match *edge {
                Edge::Shift(symbol) => forest.push(Derivation::Leaf(symbol)),
                Edge::Reduce { side, production, .. } if side == own_side => {
                    Derivation::reduce(&mut forest, self.context.grammar, production);
                }
                Edge::Reduce { .. } => {}
            }
        }
        forest
    }
}
